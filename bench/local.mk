# "make bench" runs every section; "make bench SECTIONS='force reader'" only those.
bench_programs = bench/dragging bench/limits bench/panning bench/rays bench/reader
EXTRA_PROGRAMS += $(bench_programs)
bench_dragging_LDADD = $(library_libs)
bench_limits_SOURCES = bench/limits.c $(startup_sources)
bench_limits_LDADD = $(library_libs)
bench_panning_LDADD = $(library_libs)
bench_rays_SOURCES = bench/rays.c $(startup_sources)
bench_rays_LDADD = libsupport.a $(library_libs)
bench_reader_SOURCES = bench/reader.c $(startup_sources)
bench_reader_LDADD = $(library_libs)

.PHONY: bench
bench: graphspread-cli $(bench_programs)
	$(PYTHON) -B $(srcdir)/bench/run.py . $(SECTIONS)

EXTRA_DIST += \
	bench/corrections.py \
	bench/crossings.py \
	bench/drawings.py \
	bench/eigsh.py \
	bench/graphs.py \
	bench/harness.py \
	bench/igraph_job.py \
	bench/orderings.py \
	bench/peers.py \
	bench/run.py

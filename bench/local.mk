# "make bench" runs every section; "make bench SECTIONS='force reader'" only those.
bench_programs = bench/limits bench/panning bench/rays bench/reader
EXTRA_PROGRAMS += $(bench_programs)
bench_limits_LDADD = $(library_libs)
bench_panning_LDADD = $(library_libs)
bench_rays_LDADD = libsupport.a $(library_libs)
bench_reader_LDADD = $(library_libs)

.PHONY: bench
bench: graphspread-cli $(bench_programs)
	$(PYTHON) -B $(srcdir)/bench/run.py . $(SECTIONS)

# Each tests/*/test-*.c is a GLib test program and each test_*.py a pytest file; both speak TAP.
libsupport_a_SOURCES = \
	tests/support/graphs.c \
	tests/support/reading.c \
	tests/support/running.c \
	tests/support/support.h
LDADD = libsupport.a $(library_libs)

check_PROGRAMS = \
	tests/analysis/test-bfs \
	tests/analysis/test-leiden \
	tests/analysis/test-transitive-reduction \
	tests/app/test-locale-format \
	tests/app/test-timeline \
	tests/core/test-csr \
	tests/core/test-graph \
	tests/core/test-priority-queue \
	tests/density/test-devices \
	tests/density/test-fallback \
	tests/density/test-multigrid-solver \
	tests/density/test-optimal-map \
	tests/geometry/test-grid \
	tests/geometry/test-kd-tree \
	tests/geometry/test-procrustes \
	tests/geometry/test-sweep \
	tests/io/test-circuit \
	tests/io/test-dot \
	tests/io/test-style \
	tests/layout/test-components \
	tests/layout/test-force \
	tests/layout/test-graphviz \
	tests/layout/test-keep \
	tests/layout/test-layered-features \
	tests/layout/test-layered-geometry \
	tests/layout/test-layered-search \
	tests/layout/test-layered \
	tests/layout/test-spectral \
	tests/layout/test-stress \
	tests/measure/test-measure \
	tests/numeric/test-aggregation \
	tests/numeric/test-cholesky \
	tests/numeric/test-eigen \
	tests/numeric/test-poisson \
	tests/order/test-costs \
	tests/order/test-orderings \
	tests/order/test-steps \
	tests/overlap/test-boxes \
	tests/overlap/test-dots \
	tests/recipe/test-degenerate-graphs \
	tests/recipe/test-memory \
	tests/recipe/test-query \
	tests/route/test-bundle \
	tests/route/test-route \
	tests/scene/test-display-list \
	tests/scene/test-export \
	tests/scene/test-gl-renderer \
	tests/scene/test-map \
	tests/scene/test-occupancy-grid \
	tests/scene/test-raster \
	tests/scene/test-scene \
	tests/scene/test-screen \
	tests/scene/test-selection \
	tests/unclutter/test-auto \
	tests/unclutter/test-communities \
	tests/unclutter/test-multigrid \
	tests/unclutter/test-warping

python_tests = \
	tests/app/test_compare.py \
	tests/app/test_displays.py \
	tests/app/test_explore.py \
	tests/app/test_focus.py \
	tests/app/test_persistence.py \
	tests/app/test_random_actions.py \
	tests/app/test_selection.py \
	tests/app/test_tables.py \
	tests/app/test_translated.py \
	tests/app/test_unclutter.py \
	tests/app/test_work.py \
	tests/cli/test_commands.py \
	tests/cli/test_queries.py \
	tests/cli/test_safety.py \
	tests/compat/test_interface.py \
	tests/compat/test_version_1.py \
	tests/compat/test_version_2.py \
	tests/io/test_dot.py \
	tests/io/test_dot_pictures.py \
	tests/io/test_edge_list.py \
	tests/io/test_matrix_market.py \
	tests/io/test_network_formats.py \
	tests/io/test_tables.py \
	tests/measure/test_measures.py \
	tests/scene/test_formats.py \
	tests/test_installed.py \
	tests/test_translation.py \
	tests/unclutter/test_multigrid_samples.py

EXTRA_DIST += $(python_tests)
EXTRA_DIST += \
	tests/app/conftest.py \
	tests/app/desktop.py \
	tests/app/drawings.py \
	tests/app/program.py \
	tests/app/wayland.py \
	tests/compat/interface.py \
	tests/compat/version-1/actions.json \
	tests/compat/version-1/clusters.csv \
	tests/compat/version-1/clusters.gv \
	tests/compat/version-1/commands.json \
	tests/compat/version-1/dots.gv \
	tests/compat/version-1/exit-codes.json \
	tests/compat/version-1/inputs/adder.bench \
	tests/compat/version-1/inputs/ladder.mtx \
	tests/compat/version-1/inputs/pinned.gv \
	tests/compat/version-1/inputs/pipeline.gv \
	tests/compat/version-1/inputs/rectangular.mtx \
	tests/compat/version-1/json-keys.json \
	tests/compat/version-1/methods.json \
	tests/compat/version-1/order.txt \
	tests/compat/version-1/permuted.mtx \
	tests/compat/version-1/pins.gv \
	tests/compat/version-1/saved-info.json \
	tests/compat/version-1/settings.json \
	tests/compat/version-1/settings.keyfile \
	tests/compat/version-2/actions.json \
	tests/compat/version-2/commands.json \
	tests/compat/version-2/corrected.gv \
	tests/compat/version-2/inputs/edges.csv \
	tests/compat/version-2/inputs/packages.gv \
	tests/compat/version-2/json-keys.json \
	tests/compat/version-2/laid-out.gv \
	tests/compat/version-2/methods.json \
	tests/compat/version-2/part.gv \
	tests/compat/version-2/work.graphspread \
	tests/conftest.py \
	tests/fuzz/seeds/adjacency-list \
	tests/fuzz/seeds/adjacency-list-multiline \
	tests/fuzz/seeds/adjacency-matrix \
	tests/fuzz/seeds/arrow-list \
	tests/fuzz/seeds/bench \
	tests/fuzz/seeds/blif \
	tests/fuzz/seeds/dimacs \
	tests/fuzz/seeds/dot \
	tests/fuzz/seeds/dot-entities \
	tests/fuzz/seeds/dot-styles \
	tests/fuzz/seeds/dot-table \
	tests/fuzz/seeds/edge-list-ids \
	tests/fuzz/seeds/edge-list-markdown \
	tests/fuzz/seeds/edge-list-plain \
	tests/fuzz/seeds/edge-list-table \
	tests/fuzz/seeds/edge-list-tuples \
	tests/fuzz/seeds/gexf \
	tests/fuzz/seeds/gml \
	tests/fuzz/seeds/graphml \
	tests/fuzz/seeds/harwell-boeing \
	tests/fuzz/seeds/hmetis \
	tests/fuzz/seeds/json \
	tests/fuzz/seeds/json-cytoscape \
	tests/fuzz/seeds/json-d3 \
	tests/fuzz/seeds/konect \
	tests/fuzz/seeds/matrix-array \
	tests/fuzz/seeds/matrix-coordinate \
	tests/fuzz/seeds/metis \
	tests/fuzz/seeds/pajek \
	tests/fuzz/seeds/sif \
	tests/leaks.supp \
	tests/races/glib-annotations.c \
	tests/scene/pictures.h

TESTS = $(python_tests) $(check_PROGRAMS)
TEST_EXTENSIONS = .py
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/autotools/tap-driver.sh
PY_LOG_DRIVER = $(LOG_DRIVER)
PY_LOG_COMPILER = $(PYTHON) -B -m pytest -p no:terminal -p no:cacheprovider --tap

# Tests run side by side, so a thread that waits must not spin.
AM_TESTS_ENVIRONMENT = \
	export G_TEST_SRCDIR='$(abs_srcdir)' G_TEST_BUILDDIR='$(abs_builddir)' LC_ALL=C.UTF-8 \
	OMP_WAIT_POLICY=passive G_SLICE=always-malloc \
	LSAN_OPTIONS='suppressions=$(abs_srcdir)/tests/leaks.supp:print_suppressions=0';

# Built by build-aux/fuzz, with clang.
EXTRA_PROGRAMS += tests/fuzz/reader
tests_fuzz_reader_SOURCES = tests/fuzz/reader.c
tests_fuzz_reader_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_reader_LDADD = $(library_libs)

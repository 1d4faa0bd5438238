# Each tests/*/test-*.c is a GLib test program and each test_*.py a pytest file; both speak TAP.
libsupport_a_SOURCES = $(support_sources)
LDADD = libsupport.a $(library_libs)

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
tests_fuzz_reader_SOURCES = tests/fuzz/reader.c $(reader_sources)
tests_fuzz_reader_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_reader_LDADD = $(dependency_libs)

AC_PREREQ([2.69])
AC_INIT([Graphspread], [0.1.0], [], [graphspread])
AC_CONFIG_SRCDIR([src/core/graph.h])
AC_CONFIG_AUX_DIR([build-aux/autotools])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK

AC_DEFUN([SPREAD_MISSING],
  [AC_MSG_ERROR([$1 is missing. On Debian and Ubuntu, install the package $2.])])

dnl SPREAD_PROGRAM(VARIABLE, program, Debian package)
AC_DEFUN([SPREAD_PROGRAM],
  [AC_PATH_PROG([$1], [$2])
   AS_IF([test -z "$$1"], [SPREAD_MISSING([$2], [$3])])])

dnl SPREAD_LIBRARY(pkg-config module, Debian package) adds the module to $modules.
AC_DEFUN([SPREAD_LIBRARY],
  [PKG_CHECK_EXISTS([$1], [modules="$modules $1"], [SPREAD_MISSING([$1], [$2])])])

PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [SPREAD_MISSING([pkg-config], [pkg-config])])
SPREAD_PROGRAM([GLIB_COMPILE_RESOURCES], [glib-compile-resources], [libglib2.0-dev])
SPREAD_PROGRAM([GLIB_COMPILE_SCHEMAS], [glib-compile-schemas], [libglib2.0-bin])
SPREAD_PROGRAM([MSGFMT], [msgfmt], [gettext])
SPREAD_PROGRAM([XGETTEXT], [xgettext], [gettext])
SPREAD_PROGRAM([MSGMERGE], [msgmerge], [gettext])

dnl The system's Python comes first: it is the one that sees the packaged modules the tests use.
AC_PATH_PROG([PYTHON], [python3], [], [/usr/bin$PATH_SEPARATOR$PATH])
AS_IF([test -z "$PYTHON"], [SPREAD_MISSING([python3], [python3])])

AC_CHECK_HEADER([bzlib.h], [], [SPREAD_MISSING([libbz2], [libbz2-dev])])

modules=
SPREAD_LIBRARY([gio-unix-2.0 >= 2.74], [libglib2.0-dev])
SPREAD_LIBRARY([zlib], [zlib1g-dev])
SPREAD_LIBRARY([libarchive], [libarchive-dev])
SPREAD_LIBRARY([expat], [libexpat1-dev])
SPREAD_LIBRARY([json-glib-1.0], [libjson-glib-dev])
SPREAD_LIBRARY([pangocairo], [libpango1.0-dev])
SPREAD_LIBRARY([cairo-pdf], [libcairo2-dev])
SPREAD_LIBRARY([epoxy], [libepoxy-dev])
SPREAD_LIBRARY([gdk-pixbuf-2.0], [libgdk-pixbuf-2.0-dev])
PKG_CHECK_MODULES([BASE], [$modules])

dnl Only graphspread-shapes links to Graphviz.
modules=
SPREAD_LIBRARY([libcgraph], [libgraphviz-dev])
SPREAD_LIBRARY([libgvc], [libgraphviz-dev])
SPREAD_LIBRARY([pango], [libpango1.0-dev])
PKG_CHECK_MODULES([SHAPES], [$modules])

modules=
SPREAD_LIBRARY([gtk4 >= 4.8], [libgtk-4-dev])
SPREAD_LIBRARY([libadwaita-1 >= 1.2], [libadwaita-1-dev])
PKG_CHECK_MODULES([GTK], [$modules])

dnl Newer libraries then neither offer later functions nor warn of later deprecations.
AC_DEFINE([GLIB_VERSION_MIN_REQUIRED], [GLIB_VERSION_2_74], [The oldest GLib supported.])
AC_DEFINE([GLIB_VERSION_MAX_ALLOWED], [GLIB_VERSION_2_74], [The newest GLib interface used.])
AC_DEFINE([GDK_VERSION_MIN_REQUIRED], [GDK_VERSION_4_8], [The oldest GTK supported.])
AC_DEFINE([GDK_VERSION_MAX_ALLOWED], [GDK_VERSION_4_8], [The newest GTK interface used.])
AC_DEFINE([ADW_VERSION_MIN_REQUIRED], [ADW_VERSION_1_2], [The oldest libadwaita supported.])
AC_DEFINE([ADW_VERSION_MAX_ALLOWED], [ADW_VERSION_1_2], [The newest libadwaita interface used.])

dnl SuiteSparse has had a pkg-config file only since version 7.
PKG_CHECK_MODULES([CHOLMOD], [CHOLMOD], [], [CHOLMOD_LIBS=-lcholmod])
saved_CPPFLAGS=$CPPFLAGS
CPPFLAGS="$CPPFLAGS $CHOLMOD_CFLAGS"
AC_CHECK_HEADERS([suitesparse/cholmod.h cholmod.h], [have_cholmod=yes; break])
AS_IF([test "$have_cholmod" != yes], [SPREAD_MISSING([CHOLMOD], [libsuitesparse-dev])])
CPPFLAGS=$saved_CPPFLAGS

dnl Since version 13, Graphviz has a setter of its own for HTML-like values.
saved_LIBS=$LIBS
LIBS="$LIBS $SHAPES_LIBS"
AC_CHECK_FUNCS([agxset_html])
LIBS=$saved_LIBS

AC_OPENMP
AS_IF([test "$ac_cv_prog_c_openmp" = unsupported], [SPREAD_MISSING([OpenMP], [gcc or libomp-dev])])

dnl The call is in another file than the definition, because clang 14 links only within one.
AC_MSG_CHECKING([whether vector code can be chosen at run time])
have_target_clones=no
AC_COMPILE_IFELSE(
  [AC_LANG_SOURCE([[int twice(int x);
                    __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
                    int twice(int x) { return 2 * x; }]])],
  [cp conftest.$OBJEXT confclones.$OBJEXT
   saved_LIBS=$LIBS
   LIBS="confclones.$OBJEXT $LIBS"
   AC_LINK_IFELSE([AC_LANG_PROGRAM([[int twice(int x);]], [[return twice(0);]])],
     [have_target_clones=yes])
   LIBS=$saved_LIBS
   rm -f confclones.$OBJEXT])
AC_MSG_RESULT([$have_target_clones])
AS_IF([test "$have_target_clones" = yes],
  [AC_DEFINE([HAVE_TARGET_CLONES], [1], [Kernels can be cloned by target.])])

WARNING_CFLAGS="-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 \
-Wpointer-arith -Wvla -Wfloat-conversion -Wno-unused-parameter -Wno-missing-field-initializers"

dnl SPREAD_DROP_WARNING(name, statements) turns the warning off if this correct code provokes it.
AC_DEFUN([SPREAD_DROP_WARNING],
  [AC_MSG_CHECKING([whether -W$1 accepts correct code])
   saved_CFLAGS=$CFLAGS
   CFLAGS="$CFLAGS -Werror=$1"
   AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[void release(int *x); double number(void);]], [[$2]])],
     [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); WARNING_CFLAGS="$WARNING_CFLAGS -Wno-$1"])
   CFLAGS=$saved_CFLAGS])
dnl clang 14 objects to a variable that only its cleanup uses, as a lock, and to a number as a test.
SPREAD_DROP_WARNING([unused-variable], [__attribute__((cleanup(release))) int x = 0;])
SPREAD_DROP_WARNING([float-conversion], [return !number();])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers], [build with ASan and UBSan])])
AS_IF([test "$enable_sanitizers" = yes],
  [SANITIZER_CFLAGS="-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
-fno-omit-frame-pointer"])
AC_SUBST([SANITIZER_CFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

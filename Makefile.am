bin_PROGRAMS = graphspread graphspread-cli
pkglibexec_PROGRAMS = graphspread-shapes
noinst_LIBRARIES = libspread.a
check_LIBRARIES = libsupport.a
EXTRA_PROGRAMS =
BUILT_SOURCES =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = COPYING README.md .clang-format .clang-tidy

# Dependencies' headers count as system headers, so that the warnings are about this code alone.
library_cflags = $(patsubst -I%,-isystem %,$(BASE_CFLAGS) $(SHAPES_CFLAGS) $(CHOLMOD_CFLAGS))
gtk_cflags = $(patsubst -I%,-isystem %,$(GTK_CFLAGS))

AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests $(library_cflags) \
	-DLOCALEDIR='"$(localedir)"' -DPKGLIBEXECDIR='"$(pkglibexecdir)"' -DG_LOG_DOMAIN='"Graphspread"'
# Without the two math flags, loops that take square roots or divide are not vectorised.
AM_CFLAGS = -std=gnu11 $(WARNING_CFLAGS) $(OPENMP_CFLAGS) $(SANITIZER_CFLAGS) \
	-fno-math-errno -fno-trapping-math
ARFLAGS = cr
dependency_libs = $(BASE_LIBS) $(CHOLMOD_LIBS) -lbz2 -lm
library_libs = libspread.a $(dependency_libs)

libspread_a_SOURCES =
nodist_libspread_a_SOURCES = shaders-resource.c

# The library runs this program, so whatever links to the library needs it.
EXTRA_libspread_a_DEPENDENCIES = graphspread-shapes$(EXEEXT)
graphspread_shapes_LDADD = $(SHAPES_LIBS) -lm

graphspread_cli_SOURCES = $(startup_sources)
graphspread_cli_LDADD = $(library_libs)

graphspread_SOURCES = $(startup_sources)
nodist_graphspread_SOURCES = ui-resource.c
graphspread_CPPFLAGS = $(AM_CPPFLAGS) $(gtk_cflags)
graphspread_LDADD = $(library_libs) $(GTK_LIBS)

# Resources: each file under shaders/ and ui/, and each sample, at its path below the prefix.
resource_prefix = /org/graphspread/Graphspread
list_resources = printf '<gresources><gresource prefix="$(resource_prefix)">%s</gresource></gresources>\n' \
	"$$(printf '<file>%s</file>' $(1))"
compile_resources = $(GLIB_COMPILE_RESOURCES) --sourcedir=. --sourcedir=$(srcdir) \
	--generate-source --target=$@

shaders-resource.c: $(shader_files) Makefile
	$(AM_V_GEN)$(call list_resources,$(shader_files)) >shaders.gresource.xml && \
	$(compile_resources) --c-name=spread_shaders shaders.gresource.xml

ui-resource.c: $(ui_files) $(samples) Makefile
	$(AM_V_GEN)$(call list_resources,$(ui_files) $(samples)) >ui.gresource.xml && \
	$(compile_resources) --c-name=spread_ui ui.gresource.xml

EXTRA_DIST += $(shader_files) $(ui_files)
CLEANFILES += shaders-resource.c shaders.gresource.xml ui-resource.c ui.gresource.xml

include $(srcdir)/src/local.mk
include $(srcdir)/shaders/local.mk
include $(srcdir)/ui/local.mk
include $(srcdir)/build-aux/local.mk
include $(srcdir)/data/samples/local.mk
include $(srcdir)/data/schema/local.mk
include $(srcdir)/data/local.mk
include $(srcdir)/po/local.mk
include $(srcdir)/tests/local.mk
include $(srcdir)/bench/local.mk
include $(srcdir)/docs/local.mk

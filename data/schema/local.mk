# The settings schema. The program finds the compiled copy beside it in the build tree.
schemadir = $(datadir)/glib-2.0/schemas
schema_DATA = data/schema/org.graphspread.Graphspread.gschema.xml

data/schema/gschemas.compiled: $(schema_DATA)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
	$(GLIB_COMPILE_SCHEMAS) --strict --targetdir=$(@D) $(srcdir)/data/schema

EXTRA_graphspread_DEPENDENCIES = data/schema/gschemas.compiled
CLEANFILES += data/schema/gschemas.compiled

# A package's own scripts compile the schemas of a staged installation.
install-data-hook:
	test -n "$(DESTDIR)" || $(GLIB_COMPILE_SCHEMAS) "$(schemadir)"

uninstall-hook:
	test -n "$(DESTDIR)" || test ! -d "$(schemadir)" || $(GLIB_COMPILE_SCHEMAS) "$(schemadir)"

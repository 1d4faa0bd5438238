# Catalogues are built as po/LANGUAGE/LC_MESSAGES/graphspread.mo, so that GRAPHSPREAD_LOCALEDIR can
# point a program that is not installed at them. "make update-po" renews the template and them.
languages = $(shell cat $(srcdir)/po/LINGUAS)
translations = $(languages:%=$(srcdir)/po/%.po)
catalogues = $(languages:%=po/%/LC_MESSAGES/$(PACKAGE).mo)

po/%/LC_MESSAGES/$(PACKAGE).mo: po/%.po
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(MSGFMT) --check -o $@ $<

all-local: $(catalogues)
CLEANFILES += $(catalogues)

install-data-local: $(catalogues)
	for language in $(languages); do \
	$(MKDIR_P) "$(DESTDIR)$(localedir)/$$language/LC_MESSAGES" && \
	$(INSTALL_DATA) "po/$$language/LC_MESSAGES/$(PACKAGE).mo" \
		"$(DESTDIR)$(localedir)/$$language/LC_MESSAGES" || exit; done

uninstall-local:
	rm -f $(languages:%='$(DESTDIR)$(localedir)/%/LC_MESSAGES/$(PACKAGE).mo')

.PHONY: update-po
update-po:
	$(srcdir)/build-aux/extract-messages >$(srcdir)/po/$(PACKAGE).pot
	for file in $(translations); do \
	$(MSGMERGE) -q --update --backup=off --no-wrap "$$file" $(srcdir)/po/$(PACKAGE).pot || exit; done

EXTRA_DIST += \
	po/LINGUAS \
	po/POTFILES.in \
	po/de.po \
	po/graphspread.pot

# What makes the programs part of a desktop.
app_id = org.graphspread.Graphspread

desktopdir = $(datadir)/applications
metainfodir = $(datadir)/metainfo
nodist_desktop_DATA = data/$(app_id).desktop
nodist_metainfo_DATA = data/$(app_id).metainfo.xml

data/$(app_id).desktop: data/$(app_id).desktop.in $(translations)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(MSGFMT) --desktop --template=$< -d $(srcdir)/po -o $@

data/$(app_id).metainfo.xml: data/$(app_id).metainfo.xml.in $(translations)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(MSGFMT) --xml --template=$< -d $(srcdir)/po -o $@

mimedir = $(datadir)/mime/packages
mime_DATA = data/mime/$(app_id).xml

icondir = $(datadir)/icons/hicolor/scalable/apps
symbolicdir = $(datadir)/icons/hicolor/symbolic/apps
icon_DATA = ui/icons/scalable/apps/$(app_id).svg
symbolic_DATA = ui/icons/symbolic/apps/$(app_id)-symbolic.svg

completiondir = $(datadir)/bash-completion/completions
completion_DATA = data/completion/graphspread-cli

man_MANS = data/man/graphspread.1 data/man/graphspread-cli.1

CLEANFILES += $(nodist_desktop_DATA) $(nodist_metainfo_DATA)

# A package manager keeps the desktop's caches itself. Without one, a cache is brought up to date
# where it exists and none is made, so that uninstalling leaves nothing behind.
install-data-hook uninstall-hook: update-desktop-caches

.PHONY: update-desktop-caches
update-desktop-caches:
	@test -n '$(DESTDIR)' || { \
	test ! -f '$(datadir)/mime/mime.cache' || update-mime-database '$(datadir)/mime'; \
	test ! -f '$(desktopdir)/mimeinfo.cache' || update-desktop-database -q '$(desktopdir)'; \
	test ! -f '$(datadir)/icons/hicolor/icon-theme.cache' || \
		gtk4-update-icon-cache -qtf '$(datadir)/icons/hicolor'; } || true

EXTRA_DIST += \
	data/completion/graphspread-cli \
	data/man/graphspread-cli.1 \
	data/man/graphspread.1 \
	data/mime/org.graphspread.Graphspread.xml \
	data/org.graphspread.Graphspread.desktop.in \
	data/org.graphspread.Graphspread.metainfo.xml.in \
	data/samples/bread.gv \
	data/samples/generate.py \
	data/samples/samples.ini \
	data/samples/shop.gv \
	data/schema/org.graphspread.Graphspread.gschema.xml

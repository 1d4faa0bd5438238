ui_files = \
	ui/columns-dialog.ui \
	ui/compare-bar.ui \
	ui/control-bar.ui \
	ui/export-dialog.ui \
	ui/filter-dialog.ui \
	ui/focus-bar.ui \
	ui/graph-page.ui \
	ui/history-page.ui \
	ui/icons/scalable/apps/org.graphspread.Graphspread.svg \
	ui/icons/symbolic/apps/org.graphspread.Graphspread-symbolic.svg \
	ui/inspector.ui \
	ui/measure-table.ui \
	ui/method-chooser.ui \
	ui/node-table.ui \
	ui/pane.ui \
	ui/range-chooser.ui \
	ui/search-bar.ui \
	ui/style.css \
	ui/timeline-bar.ui \
	ui/view-page.ui \
	ui/welcome-page.ui \
	ui/window.ui

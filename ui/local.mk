ui_files = \
	ui/activity.ui \
	ui/chooser.ui \
	ui/compare-bar.ui \
	ui/control-bar.ui \
	ui/export-dialog.ui \
	ui/finder.ui \
	ui/graph-page.ui \
	ui/gtk/help-overlay.ui \
	ui/history.ui \
	ui/icons/scalable/apps/org.graphspread.Graphspread.svg \
	ui/icons/symbolic/apps/org.graphspread.Graphspread-symbolic.svg \
	ui/inspector.ui \
	ui/measures.ui \
	ui/pane.ui \
	ui/style.css \
	ui/timeline-bar.ui \
	ui/view-page.ui \
	ui/welcome.ui \
	ui/window.ui

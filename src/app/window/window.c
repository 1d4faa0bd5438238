#include "app/window/window.h"

#include "app/actions/actions.h"
#include "app/model/signal.h"
#include "app/shortcuts.h"
#include "app/widget-utils.h"
#include "app/widgets/filter-dialog.h"
#include "app/widgets/help-window.h"
#include "app/widgets/node-table.h"
#include "app/widgets/welcome-page.h"
#include "app/widgets/workspace-widgets.h"
#include "app/window/canvas-events.h"
#include "app/window/file-loader.h"
#include "app/window/menus.h"
#include "app/workspace/commands.h"
#include "app/workspace/persistence.h"

#include <glib/gi18n.h>

/* A narrower window opens without the sidebar, which would take over a quarter of it. */
#define MIN_WIDTH_WITH_SIDEBAR 1100

struct _SpreadWindow {
    AdwApplicationWindow parent_instance;

    SpreadWorkspace *workspace;
    SpreadControlBar *control_bar;
    SpreadTimelineBar *timeline_bar;
    SpreadCompareBar *compare_bar;
    SpreadMeasureTable *measure_table;
    SpreadNodeTable *node_table;
    SpreadSearchBar *search_bar;
    SpreadFocusBar *focus_bar;
    SpreadViewPage *view_page;
    SpreadInspector *inspector;
    SpreadGraphPage *graph_page;
    SpreadHistoryPage *history_page;
    AdwWindowTitle *title;
    AdwFlap *flap;
    GtkStack *pages, *sidebar_pages;
    GtkMenuButton *recent_button, *compare_button, *save_button, *main_button;
    GtkWidget *edit_tools, *graph_tools;

    GSettings *settings; /* the application's; may be NULL */
    SpreadNotifier notifier;
    SpreadFileSaver *saver;
    SpreadCloseConfirmation *confirmation;
    SpreadFileLoader *loader;
    gboolean comparing; /* at the last update; a change shows or hides the table of measures */
};

G_DEFINE_FINAL_TYPE(SpreadWindow, spread_window, ADW_TYPE_APPLICATION_WINDOW)

static void show_details(SpreadWindow *self)
{
    gtk_stack_set_visible_child_name(self->sidebar_pages, "details");
    adw_flap_set_reveal_flap(self->flap, TRUE);
}

static void on_picked(SpreadWindow *self)
{
    if (spread_workspace_get_selection(self->workspace))
        show_details(self);
}

static void on_banner_response(SpreadWindow *self)
{
    gtk_info_bar_set_revealed(self->notifier.banner, FALSE);
}

static void on_notice(SpreadWindow *self, const char *message)
{
    spread_notifier_toast(&self->notifier, message, NULL, NULL);
}

static void on_failed(SpreadWindow *self, const char *message)
{
    spread_notifier_banner(&self->notifier, GTK_MESSAGE_ERROR, message);
}

static void on_gl_failed(SpreadWindow *self, const char *reason)
{
    static gboolean reported; /* once for all windows */
    if (!reported) {
        reported = TRUE;
        g_debug("No OpenGL: %s", reason);
        spread_notifier_persistent_toast(
            &self->notifier, _("OpenGL is not available, so the CPU draws the picture"));
    }
}

static void connect_pane(SpreadWindow *self, SpreadPane *pane)
{
    SpreadPaneModel *models[] = {spread_pane_get_drawings(pane), spread_pane_get_orderings(pane)};
    for (gsize k = 0; k < G_N_ELEMENTS(models); k++) {
        spread_listen(models[k], "notice", on_notice, self);
        spread_listen(models[k], "failed", on_failed, self);
    }
    SpreadCanvas *canvas = spread_pane_get_canvas(pane);
    spread_connect_canvas_events(self->workspace, canvas);
    spread_listen(canvas, "picked", on_picked, self);
    spread_listen(canvas, "gl-failed", on_gl_failed, self);
    spread_workspace_connect_editing(self->workspace, pane);
}

static void on_dark_changed(SpreadWindow *self)
{
    SpreadSceneOptions *style = &spread_workspace_get_options(self->workspace)->style;
    style->dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    spread_workspace_update(self->workspace);
}

static void update_title(SpreadWindow *self, const SpreadDocument *document)
{
    g_autofree char *counts = document ? spread_describe_counts(document->graph) : NULL;
    if (spread_workspace_shows_earlier_version(self->workspace)) {
        g_autofree char *plain = counts;
        /* Translators: %s is "4 nodes, 5 edges". */
        counts = g_strdup_printf(_("%s (before the file changed)"), plain);
    }
    g_autofree char *title =
        g_strconcat(spread_workspace_first_unsaved(self->workspace) >= 0 ? "• " : "",
                    document ? document->title : _("Graphspread"), NULL);
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, counts ? counts : "");
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
}

static void update(SpreadWindow *self)
{
    const char *loading = spread_file_loader_get_status(self->loader);
    const char *saving = spread_file_saver_get_status(self->saver);
    if (!loading)
        loading = spread_workspace_get_status(self->workspace);
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    gtk_stack_set_visible_child_name(self->pages, document  ? "graph"
                                                  : loading ? "blank"
                                                            : "welcome");
    gtk_widget_set_visible(self->edit_tools, document != NULL);
    gtk_widget_set_visible(self->graph_tools, document != NULL);
    spread_notifier_busy(&self->notifier, saving ? saving : loading);

    gboolean comparing = spread_workspace_n_panes(self->workspace) > 1 ||
                         spread_workspace_get_picture(self->workspace) != SPREAD_VIEW_GRAPH;
    if (comparing != self->comparing)
        gtk_widget_set_visible(GTK_WIDGET(self->measure_table), comparing);
    self->comparing = comparing;

    update_title(self, document);
    spread_actions_update(G_ACTION_MAP(self), self->workspace,
                          loading || spread_node_table_is_busy(self->node_table), saving != NULL);
}

static void on_cancel(SpreadWindow *self)
{
    if (spread_file_loader_get_status(self->loader) || spread_file_saver_get_status(self->saver)) {
        spread_file_loader_cancel(self->loader);
        spread_file_saver_cancel(self->saver);
    } else if (spread_workspace_get_status(self->workspace)) {
        spread_workspace_cancel_column(self->workspace);
    } else if (spread_node_table_is_busy(self->node_table)) {
        spread_node_table_cancel(self->node_table);
    } else {
        spread_pane_model_cancel(spread_workspace_get_model(self->workspace));
    }
}

/* Stops choosing a region or a node, or else cancels, or else deselects. */
static void on_escape(SpreadWindow *self)
{
    SpreadWorkspaceOptions *options = spread_workspace_get_options(self->workspace);
    if (options->selecting_region || options->path_source) {
        options->selecting_region = FALSE;
        spread_selection_assign(&options->path_source, NULL);
        spread_workspace_update(self->workspace);
    } else if (g_action_group_get_action_enabled(G_ACTION_GROUP(self), "cancel")) {
        on_cancel(self);
    } else {
        spread_workspace_select(self->workspace, NULL, FALSE);
    }
}

static void on_measures(SpreadWindow *self, GVariant *value)
{
    gtk_widget_set_visible(GTK_WIDGET(self->measure_table), g_variant_get_boolean(value));
}

static GVariant *measures_state(gpointer data)
{
    SpreadWindow *self = data;
    return g_variant_new_boolean(gtk_widget_get_visible(GTK_WIDGET(self->measure_table)));
}

static void on_sidebar(SpreadWindow *self)
{
    adw_flap_set_reveal_flap(self->flap, !adw_flap_get_reveal_flap(self->flap));
}

static void on_graph_details(SpreadWindow *self)
{
    spread_workspace_select(self->workspace, NULL, FALSE);
    show_details(self);
}

static void on_filter_dialog(SpreadWindow *self)
{
    spread_show_filter_dialog(GTK_WINDOW(self), self->workspace);
}

/* Without a path, it asks for one. */
static void on_save_table(SpreadWindow *self, GVariant *path)
{
    const SpreadNodeRows *rows = spread_node_table_get_rows(self->node_table);
    if (rows)
        spread_file_saver_save_table(self->saver, rows,
                                     path ? g_variant_get_string(path, NULL) : NULL);
}

static const SpreadAction actions[] = {
    {"save-table", SPREAD_IF_CAN_SAVE, G_CALLBACK(on_save_table)},
    {"write-table", SPREAD_IF_CAN_SAVE, G_CALLBACK(on_save_table), "s"},
    {"help", SPREAD_ALWAYS, G_CALLBACK(spread_show_help)},
    {"filter-dialog", SPREAD_IF_CAN_FOCUS, G_CALLBACK(on_filter_dialog)},
    {"cancel", SPREAD_IF_BUSY, G_CALLBACK(on_cancel)},
    {"escape", SPREAD_ALWAYS, G_CALLBACK(on_escape)},
    {"measures", SPREAD_IF_DOCUMENT, G_CALLBACK(on_measures), NULL, measures_state},
    {"sidebar", SPREAD_IF_DOCUMENT, G_CALLBACK(on_sidebar)},
    {"graph-details", SPREAD_IF_DOCUMENT, G_CALLBACK(on_graph_details)},
    {0},
};

/* Whether the window is narrow, or the screen will make it so. */
static gboolean is_narrow(SpreadWindow *self)
{
    int width;
    int height;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self)));
    int widest = 0;
    for (guint k = 0; k < g_list_model_get_n_items(monitors); k++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, k);
        GdkRectangle geometry;
        gdk_monitor_get_geometry(monitor, &geometry);
        widest = MAX(widest, geometry.width);
    }
    if (widest > 0 && (widest < width || gtk_window_is_maximized(GTK_WINDOW(self))))
        width = widest;
    return width < MIN_WIDTH_WITH_SIDEBAR;
}

static void restore_state(SpreadWindow *self, GSettings *settings)
{
    gtk_window_set_default_size(GTK_WINDOW(self), g_settings_get_int(settings, "window-width"),
                                g_settings_get_int(settings, "window-height"));
    if (g_settings_get_boolean(settings, "window-maximised"))
        gtk_window_maximize(GTK_WINDOW(self));
    adw_flap_set_reveal_flap(self->flap,
                             g_settings_get_boolean(settings, "show-sidebar") && !is_narrow(self));
}

static void save_state(SpreadWindow *self, GSettings *settings)
{
    int width;
    int height;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set_int(settings, "window-width", width);
    g_settings_set_int(settings, "window-height", height);
    g_settings_set_boolean(settings, "window-maximised", gtk_window_is_maximized(GTK_WINDOW(self)));
    if (!is_narrow(self))
        g_settings_set_boolean(settings, "show-sidebar", adw_flap_get_reveal_flap(self->flap));
}

static gboolean spread_window_close_request(GtkWindow *window)
{
    SpreadWindow *self = SPREAD_WINDOW(window);
    if (self->settings)
        save_state(self, self->settings);
    if (!spread_file_saver_get_status(self->saver) &&
        spread_workspace_first_unsaved(self->workspace) < 0)
        return GTK_WINDOW_CLASS(spread_window_parent_class)->close_request(window);

    spread_close_confirmation_request(self->confirmation, NULL);
    return GDK_EVENT_STOP;
}

gboolean spread_window_is_empty(SpreadWindow *self)
{
    return !spread_file_loader_get_status(self->loader) &&
           !spread_workspace_get_document(self->workspace);
}

void spread_window_open(SpreadWindow *self, GFile *file, GFile *companion)
{
    spread_file_loader_open(self->loader, file, companion);
}

/* Other references may keep the window alive, so its work is stopped here and not in dispose. */
static void spread_window_unrealize(GtkWidget *widget)
{
    SpreadWindow *self = SPREAD_WINDOW(widget);
    /* The loader saves the workspace's state, so it goes first. */
    g_object_run_dispose(G_OBJECT(self->loader));
    spread_workspace_shut_down(self->workspace);
    g_object_run_dispose(G_OBJECT(self->confirmation));
    g_object_run_dispose(G_OBJECT(self->saver));
    spread_notifier_busy(&self->notifier, NULL);
    if (self->notifier.toast)
        g_signal_handlers_disconnect_by_data(self->notifier.toast, &self->notifier);
    GTK_WIDGET_CLASS(spread_window_parent_class)->unrealize(widget);
}

static void spread_window_finalize(GObject *object)
{
    SpreadWindow *self = SPREAD_WINDOW(object);
    g_object_unref(self->loader);
    g_object_unref(self->confirmation);
    g_object_unref(self->saver);
    G_OBJECT_CLASS(spread_window_parent_class)->finalize(object);
}

static void spread_window_class_init(SpreadWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = spread_window_finalize;
    widget_class->unrealize = spread_window_unrealize;
    GTK_WINDOW_CLASS(klass)->close_request = spread_window_close_request;

    const GType child_types[] = {
        SPREAD_TYPE_WORKSPACE,    SPREAD_TYPE_CONTROL_BAR,   SPREAD_TYPE_TIMELINE_BAR,
        SPREAD_TYPE_COMPARE_BAR,  SPREAD_TYPE_MEASURE_TABLE, SPREAD_TYPE_SEARCH_BAR,
        SPREAD_TYPE_VIEW_PAGE,    SPREAD_TYPE_INSPECTOR,     SPREAD_TYPE_GRAPH_PAGE,
        SPREAD_TYPE_HISTORY_PAGE, SPREAD_TYPE_WELCOME_PAGE,  SPREAD_TYPE_FOCUS_BAR,
        SPREAD_TYPE_NODE_TABLE};
    for (gsize k = 0; k < G_N_ELEMENTS(child_types); k++)
        g_type_ensure(child_types[k]);
    SPREAD_SET_TEMPLATE(
        klass, SpreadWindow, "window", SPREAD_CHILD(workspace), SPREAD_CHILD(control_bar),
        SPREAD_CHILD(timeline_bar), SPREAD_CHILD(compare_bar), SPREAD_CHILD(measure_table),
        SPREAD_CHILD(node_table), SPREAD_CHILD(search_bar), SPREAD_CHILD(focus_bar),
        SPREAD_CHILD(view_page), SPREAD_CHILD(inspector), SPREAD_CHILD(graph_page),
        SPREAD_CHILD(history_page), SPREAD_CHILD(notifier.busy), SPREAD_CHILD(notifier.busy_label),
        SPREAD_CHILD(title), SPREAD_CHILD(notifier.toasts), SPREAD_CHILD(flap), SPREAD_CHILD(pages),
        SPREAD_CHILD(sidebar_pages), SPREAD_CHILD(notifier.banner),
        SPREAD_CHILD(notifier.banner_label), SPREAD_CHILD(recent_button),
        SPREAD_CHILD(compare_button), SPREAD_CHILD(save_button), SPREAD_CHILD(main_button),
        SPREAD_CHILD(notifier.banner_details), SPREAD_CHILD(edit_tools), SPREAD_CHILD(graph_tools));
    gtk_widget_class_bind_template_callback(widget_class, on_banner_response);
}

static void bind_children(SpreadWindow *self, SpreadWorkspace *workspace)
{
    spread_control_bar_bind(self->control_bar, workspace);
    spread_timeline_bar_bind(self->timeline_bar, workspace);
    spread_compare_bar_bind(self->compare_bar, workspace);
    spread_measure_table_bind(self->measure_table, workspace);
    spread_search_bar_bind(self->search_bar, workspace, G_ACTION_MAP(self));
    spread_node_table_bind(self->node_table, workspace, G_ACTION_MAP(self));
    spread_focus_bar_bind(self->focus_bar, workspace);
    spread_view_page_bind(self->view_page, workspace);
    spread_inspector_bind(self->inspector, workspace);
    spread_graph_page_bind(self->graph_page, workspace);
    spread_history_page_bind(self->history_page, workspace);

    spread_listen(workspace, "changed", update, self);
    spread_listen(workspace, "pane-added", connect_pane, self);
    connect_pane(self, spread_workspace_get_active(workspace));
}

static void spread_window_init(SpreadWindow *self)
{
    GtkWindow *window = GTK_WINDOW(self);
    gtk_widget_init_template(GTK_WIDGET(self));
    spread_add_menus(self->recent_button, self->compare_button, self->save_button,
                     self->main_button);

    self->saver = spread_file_saver_new(window, self->workspace, &self->notifier);
    spread_listen(self->saver, "started", update, self);
    spread_listen(self->saver, "finished", update, self);
    self->confirmation = spread_close_confirmation_new(window, self->workspace, self->saver);
    self->loader = spread_file_loader_new(window, self->workspace, &self->notifier, self->saver,
                                          self->confirmation);
    spread_listen(self->loader, "changed", update, self);

    spread_actions_add(G_ACTION_MAP(self), actions, self);
    spread_add_method_actions(G_ACTION_MAP(self), self->workspace);
    spread_add_view_actions(G_ACTION_MAP(self), self->workspace);
    spread_add_focus_actions(G_ACTION_MAP(self), self->workspace);
    spread_shortcuts_add_to_window(GTK_APPLICATION_WINDOW(self));
    bind_children(self, self->workspace);
    spread_name_buttons(GTK_WIDGET(self));
    spread_listen(adw_style_manager_get_default(), "notify::dark", on_dark_changed, self);
    on_dark_changed(self);
}

SpreadWindow *spread_window_new(GtkApplication *application, GSettings *settings)
{
    SpreadWindow *self = g_object_new(SPREAD_TYPE_WINDOW, "application", application, NULL);
    self->settings = settings;
    if (settings)
        restore_state(self, settings);
    return self;
}

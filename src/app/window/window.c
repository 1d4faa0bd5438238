#include "app/window/window-private.h"

#include "app/model/signal.h"
#include "app/model/work.h"
#include "app/recent.h"
#include "app/ui.h"
#include "app/widgets/welcome.h"

#include <glib/gi18n.h>

#define MAX_RECENT 10
#define TOAST_SECONDS 5

G_DEFINE_FINAL_TYPE(SpreadWindow, spread_window, ADW_TYPE_APPLICATION_WINDOW)

static void on_toast_dismissed(SpreadWindow *self, AdwToast *toast)
{
    if (self->toast == toast)
        self->toast = NULL;
}

void spread_window_toast(SpreadWindow *self, const char *text, const char *button,
                         const char *action)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    /* The latest remark is the one that matters, so it takes over the toast that is showing.
     * Dismissing that one instead would crash libadwaita 1.2 while it is still sliding in. */
    AdwToast *toast = self->toast ? g_object_ref(self->toast) : adw_toast_new("");
    if (!self->toast)
        spread_listen(toast, "dismissed", on_toast_dismissed, self);
    self->toast = toast;
    adw_toast_set_title(toast, markup);
    adw_toast_set_button_label(toast, button);
    adw_toast_set_action_name(toast, action);
    adw_toast_set_timeout(toast, TOAST_SECONDS);
    adw_toast_overlay_add_toast(self->toasts, toast);
    spread_name_controls(GTK_WIDGET(self->toasts));
}

void spread_window_show_banner(SpreadWindow *self, GtkMessageType type, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    gtk_label_set_text(self->banner_label, valid);
    gtk_info_bar_set_message_type(self->banner, type);
    gtk_widget_set_visible(self->banner_details, type == GTK_MESSAGE_INFO);
    gtk_info_bar_set_revealed(self->banner, TRUE);
}

void spread_window_show_details(SpreadWindow *self)
{
    gtk_stack_set_visible_child_name(self->sidebar_pages, "details");
    adw_flap_set_reveal_flap(self->flap, TRUE);
}

static void on_banner_response(SpreadWindow *self)
{
    gtk_info_bar_set_revealed(self->banner, FALSE);
}

static void on_notice(SpreadWindow *self, const char *sentence)
{
    spread_window_toast(self, sentence, NULL, NULL);
}

static void on_failed(SpreadWindow *self, const char *message)
{
    spread_window_show_banner(self, GTK_MESSAGE_ERROR, message);
}

static void on_gl_failed(SpreadWindow *self, const char *reason)
{
    SpreadModes modes = spread_workspace_get_modes(self->workspace);
    modes.backend = SPREAD_BACKEND_CPU;
    self->without_gl = TRUE;
    spread_workspace_set_modes(self->workspace, modes);
    if (spread_application_note_gl_failure(self->application)) {
        g_debug("No OpenGL: %s", reason);
        spread_window_toast(self, _("OpenGL is not available, so the processor draws and computes"),
                            NULL, NULL);
        adw_toast_set_timeout(self->toast, 0);
    }
}

static void on_dark_changed(SpreadWindow *self)
{
    SpreadModes modes = spread_workspace_get_modes(self->workspace);
    modes.style.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    spread_workspace_set_modes(self->workspace, modes);
}

static void update_title(SpreadWindow *self, const SpreadDocument *document)
{
    g_autofree char *counts = document ? spread_document_describe(document) : NULL;
    g_autofree char *title =
        g_strconcat(spread_workspace_first_unsaved(self->workspace) >= 0 ? "• " : "",
                    document ? document->title : _("Graphspread"), NULL);
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, counts ? counts : "");
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
}

void spread_window_update(SpreadWindow *self)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    gtk_stack_set_visible_child_name(self->pages, document        ? "graph"
                                                  : self->reading ? "blank"
                                                                  : "welcome");
    gtk_widget_set_visible(self->edit_tools, document != NULL);
    gtk_widget_set_visible(self->graph_tools, document != NULL);
    if (!self->reading && !self->writing)
        spread_activity_set(self->activity, NULL);

    gboolean comparing = spread_workspace_n_panes(self->workspace) > 1 ||
                         spread_pane_get_picture(spread_workspace_get_active(self->workspace)) !=
                             SPREAD_PICTURE_GRAPH;
    if (comparing != self->comparing)
        gtk_widget_set_visible(GTK_WIDGET(self->measures), comparing);
    self->comparing = comparing;

    update_title(self, document);
    spread_window_update_actions(self);
}

static void on_file_chosen(SpreadWindow *self, int response)
{
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->file_chooser);
    g_autoptr(GListModel) files = response == GTK_RESPONSE_ACCEPT
                                      ? gtk_file_chooser_get_files(GTK_FILE_CHOOSER(chooser))
                                      : NULL;
    self->on_files(self, files && g_list_model_get_n_items(files) > 0 ? files : NULL);
}

void spread_window_choose_file(SpreadWindow *self, GtkFileChooserNative *chooser,
                               SpreadFilesFunc chosen)
{
    g_clear_object(&self->file_chooser);
    self->file_chooser = chooser;
    self->on_files = chosen;

    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    if (document && spread_document_is_users(document)) {
        g_autoptr(GFile) folder = g_file_get_parent(document->file);
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    }
    spread_listen(chooser, "response", on_file_chosen, self);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static gboolean on_dropped(SpreadWindow *self, const GValue *value)
{
    g_autoptr(GListStore) files = g_list_store_new(G_TYPE_FILE);
    for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
        g_list_store_append(files, link->data);
    spread_window_open_all(self, G_LIST_MODEL(files));
    return TRUE;
}

static void add_file_item(GMenu *menu, GFile *file, const char *title)
{
    g_autofree char *uri = g_file_get_uri(file);
    spread_menu_add(menu, title, "win.open-uri", uri);
}

static void fill_recent_menu(GtkMenuButton *button, gpointer data)
{
    g_autoptr(GMenu) recent = g_menu_new();
    g_autoptr(GPtrArray) files = spread_recent_list(MAX_RECENT);
    for (guint k = 0; k < files->len; k++) {
        g_autofree char *title = spread_file_title(files->pdata[k]);
        add_file_item(recent, files->pdata[k], title);
    }
    g_autoptr(GMenu) shipped = g_menu_new();
    g_autoptr(GPtrArray) samples = spread_samples_load();
    for (guint k = 0; k < samples->len; k++) {
        const SpreadSample *sample = samples->pdata[k];
        add_file_item(shipped, sample->file, sample->title);
    }
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append_section(menu, _("Recent Files"), G_MENU_MODEL(recent));
    g_menu_append_section(menu, _("Samples"), G_MENU_MODEL(shipped));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void restore_state(SpreadWindow *self, GSettings *settings)
{
    gtk_window_set_default_size(GTK_WINDOW(self), g_settings_get_int(settings, "window-width"),
                                g_settings_get_int(settings, "window-height"));
    if (g_settings_get_boolean(settings, "window-maximised"))
        gtk_window_maximize(GTK_WINDOW(self));
    adw_flap_set_reveal_flap(self->flap, g_settings_get_boolean(settings, "show-sidebar"));
}

static void remember_state(SpreadWindow *self, GSettings *settings)
{
    int width;
    int height;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set_int(settings, "window-width", width);
    g_settings_set_int(settings, "window-height", height);
    g_settings_set_boolean(settings, "window-maximised", gtk_window_is_maximized(GTK_WINDOW(self)));
    g_settings_set_boolean(settings, "show-sidebar", adw_flap_get_reveal_flap(self->flap));
}

static gboolean spread_window_close_request(GtkWindow *window)
{
    SpreadWindow *self = SPREAD_WINDOW(window);
    GSettings *settings = spread_application_get_settings(self->application);
    if (settings)
        remember_state(self, settings);
    if (!self->writing && spread_workspace_first_unsaved(self->workspace) < 0)
        return GTK_WINDOW_CLASS(spread_window_parent_class)->close_request(window);

    self->closing = TRUE;
    spread_window_leave(self);
    return GDK_EVENT_STOP;
}

gboolean spread_window_is_empty(SpreadWindow *self)
{
    return !self->reading && !spread_workspace_get_document(self->workspace);
}

/* Others may hold the window a little longer, but its work ends when it leaves the screen. */
static void spread_window_unrealize(GtkWidget *widget)
{
    SpreadWindow *self = SPREAD_WINDOW(widget);
    spread_work_cancel(&self->reading);
    spread_work_cancel(&self->writing);
    spread_workspace_shut(self->workspace);
    spread_window_stay(self);
    g_clear_pointer(&self->watch, spread_watch_free);
    g_clear_pointer(&self->own_etag, g_free);
    g_clear_object(&self->file_chooser);
    if (self->export_dialog)
        gtk_window_destroy(GTK_WINDOW(g_steal_pointer(&self->export_dialog)));
    GTK_WIDGET_CLASS(spread_window_parent_class)->unrealize(widget);
}

static void spread_window_class_init(SpreadWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->unrealize = spread_window_unrealize;
    GTK_WINDOW_CLASS(klass)->close_request = spread_window_close_request;

    const GType parts[] = {
        SPREAD_TYPE_WORKSPACE,   SPREAD_TYPE_CONTROL_BAR, SPREAD_TYPE_TIMELINE_BAR,
        SPREAD_TYPE_COMPARE_BAR, SPREAD_TYPE_MEASURES,    SPREAD_TYPE_FINDER,
        SPREAD_TYPE_VIEW_PAGE,   SPREAD_TYPE_INSPECTOR,   SPREAD_TYPE_GRAPH_PAGE,
        SPREAD_TYPE_HISTORY,     SPREAD_TYPE_ACTIVITY,    SPREAD_TYPE_WELCOME};
    for (gsize k = 0; k < G_N_ELEMENTS(parts); k++)
        g_type_ensure(parts[k]);
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("window"));
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, workspace);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, control_bar);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, timeline_bar);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, compare_bar);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, measures);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, finder);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, view_page);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, inspector);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, graph_page);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, history);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, activity);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, title);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, flap);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, sidebar_pages);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, banner);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, banner_label);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, recent_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, banner_details);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, edit_tools);
    gtk_widget_class_bind_template_child(widget_class, SpreadWindow, graph_tools);
    gtk_widget_class_bind_template_callback(widget_class, on_banner_response);
}

static void bind_parts(SpreadWindow *self, SpreadWorkspace *workspace)
{
    spread_control_bar_bind(self->control_bar, workspace);
    spread_timeline_bar_bind(self->timeline_bar, workspace);
    spread_compare_bar_bind(self->compare_bar, workspace);
    spread_measures_bind(self->measures, workspace);
    spread_finder_bind(self->finder, workspace);
    spread_view_page_bind(self->view_page, workspace);
    spread_inspector_bind(self->inspector, workspace);
    spread_graph_page_bind(self->graph_page, workspace);
    spread_history_bind(self->history, workspace);

    spread_listen(workspace, "changed", spread_window_update, self);
    spread_listen(workspace, "node-clicked", spread_window_show_details, self);
    spread_listen(workspace, "notice", on_notice, self);
    spread_listen(workspace, "failed", on_failed, self);
    spread_listen(workspace, "gl-failed", on_gl_failed, self);
    spread_listen(adw_style_manager_get_default(), "notify::dark", on_dark_changed, self);
}

/* Not in the template: newer GTKs cannot find the type there by its name. */
static void accept_dropped_files(SpreadWindow *self)
{
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_dropped), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

static void spread_window_init(SpreadWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->recent_button, fill_recent_menu, NULL, NULL);
    spread_window_add_actions(self);
    accept_dropped_files(self);
    bind_parts(self, self->workspace);
    spread_name_controls(GTK_WIDGET(self));
    on_dark_changed(self);
}

SpreadWindow *spread_window_new(SpreadApplication *application)
{
    SpreadWindow *self = g_object_new(SPREAD_TYPE_WINDOW, "application", application, NULL);
    self->application = application;
    if (spread_application_get_settings(application))
        restore_state(self, spread_application_get_settings(application));
    return self;
}

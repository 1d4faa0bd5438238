/* Opening files, and reading them again when they change. */
#include "app/window/window-private.h"

#include "app/model/carry.h"
#include "app/model/work.h"
#include "app/recent.h"

#include <glib/gi18n.h>

typedef struct {
    GFile *file;
    SpreadReadOptions options;
    SpreadDocument *document;

    /* For a reload only. */
    SpreadGraph *old_graph;
    char *own_etag; /* the file is not read if it still has this one */
    SpreadVersion *old[SPREAD_MAX_PANES], *carried[SPREAD_MAX_PANES];
    int *match;
} Reading;

static Reading *reading_new(GFile *file, SpreadReadOptions options)
{
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){.file = g_object_ref(file), .options = options};
    return reading;
}

static void free_reading(gpointer data)
{
    g_autofree Reading *reading = data;
    g_object_unref(reading->file);
    g_clear_pointer(&reading->document, spread_document_free);
    g_clear_pointer(&reading->old_graph, spread_graph_unref);
    for (int k = 0; k < SPREAD_MAX_PANES; k++) {
        g_clear_pointer(&reading->old[k], spread_version_unref);
        g_clear_pointer(&reading->carried[k], spread_version_unref);
    }
    g_free(reading->own_etag);
    g_free(reading->match);
}

static void start_reading(SpreadWindow *self, const SpreadWork *work, Reading *reading)
{
    g_autofree char *title = spread_file_title(reading->file);
    g_autofree char *text = g_strdup_printf(_("Reading “%s”…"), title);
    spread_activity_set(self->activity, text);
    spread_work_start(&self->reading, work, self, reading);
    spread_window_update(self);
}

static void show_notices(SpreadWindow *self, const GPtrArray *notices)
{
    if (notices->len == 0) {
        gtk_info_bar_set_revealed(self->banner, FALSE);
        return;
    }
    const char *first = notices->pdata[0];
    guint more = notices->len - 1;
    g_autofree char *text = g_strdup_printf(
        ngettext("%s (and %u more notice)", "%s (and %u more notices)", more), first, more);
    spread_window_show_banner(self, GTK_MESSAGE_INFO, more > 0 ? text : first);
}

/* Reloading */

static gboolean run_reload(gpointer data, GCancellable *cancellable, GError **error)
{
    Reading *reading = data;
    g_autofree char *etag = reading->own_etag ? spread_file_etag(reading->file) : NULL;
    if (etag && g_str_equal(etag, reading->own_etag))
        return TRUE;

    reading->document = spread_document_read(reading->file, &reading->options, cancellable, error);
    if (!reading->document)
        return FALSE;
    const SpreadGraph *graph = reading->document->graph;
    if (g_bytes_equal(graph->source->text, reading->old_graph->source->text)) {
        g_clear_pointer(&reading->document, spread_document_free);
        return TRUE;
    }
    reading->match = spread_carry_match(reading->old_graph, graph);
    for (int k = 0; k < SPREAD_MAX_PANES; k++) {
        if (reading->old[k])
            reading->carried[k] = spread_carry(reading->old[k], graph, reading->match, cancellable);
    }
    return TRUE;
}

static SpreadVersion *drawing_in(SpreadWindow *self, int index)
{
    if (index >= spread_workspace_n_panes(self->workspace))
        return NULL;
    SpreadPane *pane = spread_workspace_get_pane(self->workspace, index);
    return spread_reel_get_version(spread_pane_get_drawings(pane));
}

static gboolean panes_unchanged(SpreadWindow *self, const Reading *reading)
{
    for (int k = 0; k < SPREAD_MAX_PANES; k++) {
        if (reading->old[k] != drawing_in(self, k))
            return FALSE;
    }
    return reading->old_graph == spread_workspace_get_document(self->workspace)->graph;
}

static void on_reloaded(gpointer owner, gpointer data, const GError *error)
{
    SpreadWindow *self = owner;
    Reading *reading = data;
    if (error) {
        /* Translators: %s is why the file could not be read again. */
        g_autofree char *text =
            g_strdup_printf(_("%s. This is the last drawing that could be read."), error->message);
        spread_window_show_banner(self, GTK_MESSAGE_WARNING, text);
    } else if (!reading->document) {
        if (gtk_info_bar_get_message_type(self->banner) == GTK_MESSAGE_WARNING)
            gtk_info_bar_set_revealed(self->banner, FALSE);
    } else if (!panes_unchanged(self, reading)) {
        spread_window_reload(self);
    } else {
        show_notices(self, reading->document->graph->source->notices);
        spread_workspace_reopen(self->workspace, g_steal_pointer(&reading->document),
                                reading->match, reading->carried);
        spread_window_toast(self, _("The file has changed"), _("Lay Out Again"), "win.lay-out");
    }
    spread_window_update(self);
}

void spread_window_reload(SpreadWindow *self)
{
    static const SpreadWork work = {run_reload, on_reloaded, free_reading};
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    Reading *reading = reading_new(document->file, document->options);
    reading->old_graph = spread_graph_ref(document->graph);
    reading->own_etag = g_strdup(self->own_etag);
    for (int k = 0; k < SPREAD_MAX_PANES; k++)
        reading->old[k] = drawing_in(self, k) ? spread_version_ref(drawing_in(self, k)) : NULL;
    start_reading(self, &work, reading);
}

/* A reload must neither cancel the opening of another file nor take this window's own save for a
 * change, so it waits for both. */
static gboolean on_file_changed(gpointer data)
{
    SpreadWindow *self = data;
    if (self->reading || self->writing)
        return FALSE;
    if (spread_application_reloads_files(self->application))
        spread_window_reload(self);
    return TRUE;
}

/* Opening */

void spread_window_show_document(SpreadWindow *self, SpreadDocument *document)
{
    spread_work_cancel(&self->reading);
    g_clear_pointer(&self->watch, spread_watch_free);
    g_clear_pointer(&self->own_etag, g_free);
    if (spread_document_is_users(document)) {
        self->watch = spread_watch_new(document->file, on_file_changed, self);
        spread_recent_add(document->file);
    }
    show_notices(self, document->graph->source->notices);
    spread_workspace_open(self->workspace, document);
    gtk_widget_grab_focus(
        GTK_WIDGET(spread_pane_get_canvas(spread_workspace_get_active(self->workspace))));
}

static gboolean run_open(gpointer data, GCancellable *cancellable, GError **error)
{
    Reading *reading = data;
    reading->document = spread_document_read(reading->file, &reading->options, cancellable, error);
    return reading->document != NULL;
}

static void on_opened(gpointer owner, gpointer data, const GError *error)
{
    SpreadWindow *self = owner;
    if (error) {
        spread_window_show_banner(self, GTK_MESSAGE_ERROR, error->message);
    } else if (!self->closing) {
        spread_window_stay(self);
        self->next_document = g_steal_pointer(&((Reading *)data)->document);
        spread_window_leave(self);
    }
    spread_window_update(self);
}

static const SpreadWork open_work = {run_open, on_opened, free_reading};

void spread_window_open(SpreadWindow *self, GFile *file)
{
    start_reading(self, &open_work, reading_new(file, (SpreadReadOptions){0}));
}

void spread_window_read_again(SpreadWindow *self, SpreadReadOptions options)
{
    GFile *file = spread_workspace_get_document(self->workspace)->file;
    start_reading(self, &open_work, reading_new(file, options));
}

void spread_window_open_all(SpreadWindow *self, GListModel *files)
{
    for (guint k = 0; files && k < g_list_model_get_n_items(files); k++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, k);
        if (k == 0)
            spread_window_open(self, file);
        else
            spread_application_open_in_new_window(self->application, file);
    }
}

void spread_window_ask_to_open(SpreadWindow *self)
{
    static const char *const suffixes[] = {"gv", "dot", "xdot",  "mtx",  "mm",
                                           "gz", "bz2", "csv",   "tsv",  "edges",
                                           "el", "txt", "bench", "blif", "hgr"};
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _("Open a Graph"), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(chooser), TRUE);

    g_autoptr(GtkFileFilter) graphs = gtk_file_filter_new();
    gtk_file_filter_set_name(graphs, _("Graphs, Matrices and Circuits"));
    for (gsize k = 0; k < G_N_ELEMENTS(suffixes); k++)
        gtk_file_filter_add_suffix(graphs, suffixes[k]);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), graphs);

    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All Files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), all);
    spread_window_choose_file(self, chooser, spread_window_open_all);
}

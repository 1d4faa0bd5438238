#include "app/widgets/finder.h"

#include "app/model/numbers.h"
#include "app/model/search.h"
#include "app/model/signal.h"
#include "app/model/work.h"
#include "app/ui.h"

#include <glib/gi18n.h>

struct _SpreadFinder {
    AdwBin parent_instance;

    GtkSearchBar *bar;
    GtkEditable *entry;
    GtkLabel *count;

    SpreadWorkspace *workspace;
    GCancellable *searching;
    int waiting_direction; /* of a "next" or "previous" that came during the search */
    GArray *matches;       /* NULL without a query */
    int current;           /* in `matches`, or -1 */
};

typedef struct {
    SpreadGraph *graph;
    char *query;
    GArray *matches;
} Search;

G_DEFINE_FINAL_TYPE(SpreadFinder, spread_finder, ADW_TYPE_BIN)

static void show_count(SpreadFinder *self)
{
    int n = self->matches ? (int)self->matches->len : 0;
    g_autofree char *total = spread_show_count(n);
    g_autofree char *place = spread_show_count(self->current + 1);
    g_autofree char *text = self->current >= 0
                                /* Translators: "3 of 12" matches of a search. */
                                ? g_strdup_printf(_("%s of %s"), place, total)
                                : g_strdup_printf(ngettext("%s match", "%s matches", n), total);
    gtk_label_set_text(self->count, !self->matches ? "" : n == 0 ? _("No matches") : text);
}

/* Takes `matches`. */
static void set_matches(SpreadFinder *self, GArray *matches)
{
    g_clear_pointer(&self->matches, g_array_unref);
    self->matches = matches;
    self->current = -1;
    spread_workspace_set_matches(self->workspace, matches ? (int *)matches->data : NULL,
                                 matches ? (int)matches->len : 0);
    show_count(self);
}

void spread_finder_go(SpreadFinder *self, int direction)
{
    int n = self->matches ? (int)self->matches->len : 0;
    self->waiting_direction = self->searching ? direction : 0;
    if (self->searching || n == 0)
        return;
    self->current =
        self->current < 0 && direction < 0 ? n - 1 : (self->current + direction + n) % n;
    spread_workspace_select(self->workspace, g_array_index(self->matches, int, self->current),
                            TRUE);
    show_count(self);
}

static gboolean run_search(gpointer data, GCancellable *cancellable, GError **error)
{
    Search *search = data;
    search->matches = spread_search(search->graph, search->query, cancellable);
    return TRUE;
}

static void on_searched(gpointer owner, gpointer data, const GError *error)
{
    SpreadFinder *self = owner;
    set_matches(self, g_steal_pointer(&((Search *)data)->matches));
    if (self->waiting_direction != 0)
        spread_finder_go(self, self->waiting_direction);
}

static void free_search(gpointer data)
{
    g_autofree Search *search = data;
    spread_graph_unref(search->graph);
    g_free(search->query);
    g_clear_pointer(&search->matches, g_array_unref);
}

static void start_search(SpreadFinder *self)
{
    static const SpreadWork work = {run_search, on_searched, free_search};
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    const char *query = gtk_editable_get_text(self->entry);
    self->waiting_direction = 0;
    if (!document || !*query) {
        spread_work_cancel(&self->searching);
        set_matches(self, NULL);
        return;
    }
    Search *search = g_new(Search, 1);
    *search = (Search){spread_graph_ref(document->graph), g_strdup(query)};
    spread_work_start(&self->searching, &work, self, search);
}

static void on_next(SpreadFinder *self)
{
    spread_finder_go(self, 1);
}

static void on_stopped(SpreadFinder *self)
{
    gtk_widget_grab_focus(
        GTK_WIDGET(spread_pane_get_canvas(spread_workspace_get_active(self->workspace))));
}

void spread_finder_start(SpreadFinder *self)
{
    gtk_search_bar_set_search_mode(self->bar, TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_editable_select_region(self->entry, 0, -1);
}

void spread_finder_bind(SpreadFinder *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    gtk_search_bar_connect_entry(self->bar, self->entry);
    spread_listen(workspace, "opened", start_search, self);
    spread_listen(self->entry, "changed", start_search, self);
}

static void spread_finder_dispose(GObject *object)
{
    SpreadFinder *self = SPREAD_FINDER(object);
    spread_work_cancel(&self->searching);
    g_clear_pointer(&self->matches, g_array_unref);
    G_OBJECT_CLASS(spread_finder_parent_class)->dispose(object);
}

static void spread_finder_class_init(SpreadFinderClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = spread_finder_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("finder"));
    gtk_widget_class_bind_template_child(widget_class, SpreadFinder, bar);
    gtk_widget_class_bind_template_child(widget_class, SpreadFinder, entry);
    gtk_widget_class_bind_template_child(widget_class, SpreadFinder, count);
    gtk_widget_class_bind_template_callback(widget_class, on_next);
    gtk_widget_class_bind_template_callback(widget_class, on_stopped);
}

static void spread_finder_init(SpreadFinder *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

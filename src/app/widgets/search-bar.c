#include "app/widgets/workspace-widgets.h"

#include "app/actions/actions.h"
#include "app/model/locale-format.h"
#include "app/model/search.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

struct _SpreadSearchBar {
    AdwBin parent_instance;

    GtkSearchBar *bar;
    GtkEditable *entry;
    GtkLabel *count;

    SpreadWorkspace *workspace;
    GCancellable *searching;
    int pending_direction;    /* of a "next" or "previous" received during the search */
    SpreadSelection *matches; /* in the whole graph */
    int current;              /* index among its nodes and then its edges, or -1 */
};

typedef struct {
    SpreadGraph *graph;
    char *query;
    SpreadSelection *matches;
} Search;

G_DEFINE_FINAL_TYPE(SpreadSearchBar, spread_search_bar, ADW_TYPE_BIN)

static int count_items(const SpreadSelection *selection)
{
    return selection ? selection->n_nodes + selection->n_edges : 0;
}

static void show_count(SpreadSearchBar *self)
{
    int n = count_items(self->matches);
    g_autofree char *total = spread_count_to_string(n);
    g_autofree char *position = spread_count_to_string(self->current + 1);
    /* A match that this part of the graph lacks is selected, but cannot be seen. */
    gboolean hidden = self->current >= 0 && !spread_workspace_get_selection(self->workspace);
    g_autofree char *text =
        self->current < 0 ? g_strdup_printf(ngettext("%s match", "%s matches", n), total)
        : hidden          ? g_strdup_printf(_("%s of %s, not in this part"), position, total)
                 /* Translators: "3 of 12" matches of a search. */
                 : g_strdup_printf(_("%s of %s"), position, total);
    gtk_label_set_text(self->count, !*gtk_editable_get_text(self->entry) ? ""
                                    : n == 0                             ? _("No matches")
                                                                         : text);
}

static void set_matches(SpreadSearchBar *self, const SpreadSelection *matches)
{
    spread_selection_assign(&self->matches, matches);
    self->current = -1;
    spread_workspace_set_matches(self->workspace, matches);
    show_count(self);
}

/* Selects and reveals the next match (1) or the previous one (-1). */
static void go_to_match(SpreadSearchBar *self, int direction)
{
    int n = count_items(self->matches);
    self->pending_direction = self->searching ? direction : 0;
    if (self->searching || n == 0)
        return;
    self->current =
        self->current < 0 && direction < 0 ? n - 1 : (self->current + direction + n) % n;
    const SpreadSelection *all = self->matches;
    g_autoptr(SpreadSelection) match =
        self->current < all->n_nodes
            ? spread_selection_of_node(all->graph, all->nodes[self->current])
            : spread_selection_of_edge(all->graph, all->edges[self->current - all->n_nodes]);
    spread_workspace_select(self->workspace, match, TRUE);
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
    SpreadSearchBar *self = owner;
    set_matches(self, ((Search *)data)->matches);
    if (self->pending_direction != 0)
        go_to_match(self, self->pending_direction);
}

static void free_search(gpointer data)
{
    g_autofree Search *search = data;
    spread_graph_unref(search->graph);
    g_free(search->query);
    spread_selection_unref(search->matches);
}

static void start_search(SpreadSearchBar *self)
{
    static const SpreadWorker worker = {run_search, on_searched, free_search};
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    const char *query = gtk_editable_get_text(self->entry);
    self->pending_direction = 0;
    if (!document || !*query) {
        spread_worker_cancel(&self->searching);
        set_matches(self, NULL);
        return;
    }
    Search *search = g_new(Search, 1);
    *search = (Search){spread_graph_ref(document->graph), g_strdup(query)};
    spread_worker_start(&self->searching, &worker, self, search);
}

static void on_next(SpreadSearchBar *self)
{
    go_to_match(self, 1);
}

static void on_previous(SpreadSearchBar *self)
{
    go_to_match(self, -1);
}

static void on_stopped(SpreadSearchBar *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(spread_workspace_get_canvas(self->workspace)));
}

static void on_find(SpreadSearchBar *self)
{
    gtk_search_bar_set_search_mode(self->bar, TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_editable_select_region(self->entry, 0, -1);
}

void spread_search_bar_bind(SpreadSearchBar *self, SpreadWorkspace *workspace, GActionMap *map)
{
    static const SpreadAction actions[] = {
        {"find", SPREAD_IF_DOCUMENT, G_CALLBACK(on_find)},
        {"find-next", SPREAD_IF_DOCUMENT, G_CALLBACK(on_next)},
        {"find-previous", SPREAD_IF_DOCUMENT, G_CALLBACK(on_previous)},
        {0},
    };
    spread_actions_add(map, actions, self);
    self->workspace = workspace;
    gtk_search_bar_connect_entry(self->bar, self->entry);
    spread_listen(workspace, "document-changed", start_search, self);
    spread_listen(self->entry, "changed", start_search, self);
}

static void spread_search_bar_dispose(GObject *object)
{
    SpreadSearchBar *self = SPREAD_SEARCH_BAR(object);
    spread_worker_cancel(&self->searching);
    g_clear_pointer(&self->matches, spread_selection_unref);
    G_OBJECT_CLASS(spread_search_bar_parent_class)->dispose(object);
}

static void spread_search_bar_class_init(SpreadSearchBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = spread_search_bar_dispose;
    SPREAD_SET_TEMPLATE(klass, SpreadSearchBar, "search-bar", SPREAD_CHILD(bar),
                        SPREAD_CHILD(entry), SPREAD_CHILD(count));
    gtk_widget_class_bind_template_callback(widget_class, on_next);
    gtk_widget_class_bind_template_callback(widget_class, on_stopped);
}

static void spread_search_bar_init(SpreadSearchBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* A cell finds its node through the rows' order, so sorting changes only the cells' text, and GTK
 * never visits the whole list. */
#include "app/widgets/node-table.h"

#include "app/actions/actions.h"
#include "app/model/describe.h"
#include "app/model/locale-format.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"
#include "app/widgets/index-list.h"
#include "core/ellipsise.h"

#include <glib/gi18n.h>

#define TEXT_WIDTH 160
#define NUMBER_CHARACTERS 9
/* GTK makes about 200 cells for each column, on the main thread. The export has all columns. */
#define MAX_ATTRIBUTE_COLUMNS 24
#define MAX_CELL_CHARACTERS 200

struct _SpreadNodeTable {
    GtkBox parent_instance;

    GtkColumnView *view;
    GtkLabel *status;
    GtkWidget *spinner, *cancel_button;

    SpreadWorkspace *workspace;
    SpreadNodeRows *rows;
    const SpreadNodeRows *pending; /* owned by the worker; valid while `loading` */
    GCancellable *loading;
    SpreadGraph *requested; /* the graph of the last request, even if that was cancelled */
    GHashTable *cells;      /* the list items that are bound, as a set */
    SpreadSelection *shown_selection;
    const char *clicked_column; /* the name of the column whose sorter was last called */
    gboolean updating;          /* the view is being made to agree with the rows or the workspace */
};

G_DEFINE_FINAL_TYPE(SpreadNodeTable, spread_node_table, GTK_TYPE_BOX)

/* Cells */

static int index_of(const SpreadNodeRows *rows, const char *name)
{
    int c = 0;
    while (rows->names[c] && !g_str_equal(rows->names[c], name))
        c++;
    return c;
}

static char *cell_text(const SpreadColumn *column, int node)
{
    SpreadCellBuffer buffer;
    const char *text = spread_column_text(column, node, &buffer);
    if (!text)
        return g_strdup("");
    if (g_str_equal(column->name, "label"))
        return spread_node_title(column->graph, node);
    if (column->number && spread_column_is_computed(column->graph, column->name))
        return (column->integral ? spread_count_to_string
                                 : spread_number_to_string)(column->number[node]);
    return spread_ellipsise_line(text, MAX_CELL_CHARACTERS);
}

static void fill_cell(SpreadNodeTable *self, GtkListItem *item)
{
    const SpreadNodeRows *rows = self->rows;
    int c = index_of(rows, g_object_get_data(G_OBJECT(item), "column"));
    guint row = gtk_list_item_get_position(item);
    const SpreadColumn *column = rows->names[c] ? rows->columns[c] : NULL;
    GtkInscription *cell = GTK_INSCRIPTION(gtk_list_item_get_child(item));
    g_autofree char *text =
        column && row < (guint)rows->graph->n_nodes ? cell_text(column, rows->node_at[row]) : NULL;
    gtk_inscription_set_text(cell, text ? text : "–");
    gtk_inscription_set_xalign(cell, !column || column->number ? 1 : 0);
}

static void on_setup(gpointer name, GtkListItem *item)
{
    g_object_set_data(G_OBJECT(item), "column", name);
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", NUMBER_CHARACTERS,
                                               "text-overflow",
                                               GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
}

static void on_bind(SpreadNodeTable *self, GtkListItem *item)
{
    g_hash_table_add(self->cells, item);
    fill_cell(self, item);
}

static void on_unbind(SpreadNodeTable *self, GtkListItem *item)
{
    g_hash_table_remove(self->cells, item);
}

/* Columns */

/* GTK 4.8 does not tell which heading was clicked, but it calls that column's sorter. */
static int note_clicked_column(gconstpointer a, gconstpointer b, gpointer column)
{
    SpreadNodeTable *self = g_object_get_data(column, "table");
    self->clicked_column = g_object_get_data(column, "column");
    return GTK_ORDERING_SMALLER;
}

static void add_column(SpreadNodeTable *self, const char *name, gboolean is_text)
{
    gpointer key = (gpointer)g_intern_string(name);
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), key);
    spread_listen(factory, "bind", on_bind, self);
    spread_listen(factory, "unbind", on_unbind, self);
    g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(name, factory);
    g_object_set_data(G_OBJECT(column), "table", self);
    g_object_set_data(G_OBJECT(column), "column", key);
    g_autoptr(GtkSorter) sorter =
        GTK_SORTER(gtk_custom_sorter_new(note_clicked_column, column, NULL));
    g_object_set(column, "sorter", sorter, "resizable", TRUE, "expand", is_text, "fixed-width",
                 is_text ? TEXT_WIDTH : -1, NULL);
    gtk_column_view_append_column(self->view, column);
}

static void replace_columns(SpreadNodeTable *self)
{
    const SpreadNodeRows *rows = self->rows;
    GListModel *columns = gtk_column_view_get_columns(self->view);
    gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
    while (g_list_model_get_n_items(columns) > 0) {
        g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, 0);
        gtk_column_view_remove_column(self->view, column);
    }
    for (int c = 0; rows && rows->names[c]; c++) {
        if (c <= MAX_ATTRIBUTE_COLUMNS || spread_column_is_computed(rows->graph, rows->names[c]))
            add_column(self, rows->names[c], rows->columns[c] && !rows->columns[c]->number);
    }
}

static void update_headings(SpreadNodeTable *self)
{
    const SpreadNodeRows *rows = self->rows;
    const SpreadNodeRows *sorted = self->loading ? self->pending : rows;
    GListModel *columns = gtk_column_view_get_columns(self->view);
    self->updating = TRUE;
    gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
    for (guint k = 0; k < g_list_model_get_n_items(columns); k++) {
        g_autoptr(GtkColumnViewColumn) heading = g_list_model_get_item(columns, k);
        const char *name = g_object_get_data(G_OBJECT(heading), "column");
        const SpreadColumn *column = rows->columns[index_of(rows, name)];
        const char *title = spread_column_title(rows->graph, name);
        /* Translators: %s is the heading of a column whose values are estimates. */
        g_autofree char *estimate = g_strdup_printf(_("≈ %s (sampled)"), title);
        gtk_column_view_column_set_title(heading, column && column->sampled ? estimate : title);
        if (name == sorted->sort_name)
            gtk_column_view_sort_by_column(
                self->view, heading, sorted->descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
    }
    self->updating = FALSE;
}

/* The selection */

/* In GTK 4.8 only the list inside the view can do this. */
static void scroll_to(SpreadNodeTable *self, guint row)
{
    GtkWidget *list = gtk_widget_get_first_child(GTK_WIDGET(self->view));
    while (list && !GTK_IS_LIST_VIEW(list))
        list = gtk_widget_get_next_sibling(list);
    if (list)
        gtk_widget_activate_action(list, "list.scroll-to-item", "u", row);
}

static void show_selection(SpreadNodeTable *self, gboolean scroll)
{
    const SpreadSelection *selection = self->shown_selection;
    g_autoptr(GtkBitset) selected = gtk_bitset_new_empty();
    g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, self->rows->graph->n_nodes);
    for (int k = 0; selection && selection->graph == self->rows->graph && k < selection->n_nodes;
         k++)
        gtk_bitset_add(selected, self->rows->row_of[selection->nodes[k]]);
    self->updating = TRUE;
    gtk_selection_model_set_selection(gtk_column_view_get_model(self->view), selected, all);
    self->updating = FALSE;
    if (scroll && gtk_bitset_get_size(selected) == 1)
        scroll_to(self, gtk_bitset_get_minimum(selected));
}

static void on_rows_selected(SpreadNodeTable *self)
{
    if (self->updating)
        return;
    g_autoptr(GtkBitset) selected =
        gtk_selection_model_get_selection(gtk_column_view_get_model(self->view));
    g_autofree int *nodes = g_new(int, gtk_bitset_get_size(selected));
    int n = 0;
    GtkBitsetIter iterator;
    guint row;
    for (gboolean more = gtk_bitset_iter_init_first(&iterator, selected, &row); more;
         more = gtk_bitset_iter_next(&iterator, &row))
        nodes[n++] = self->rows->node_at[row];
    g_autoptr(SpreadSelection) selection =
        spread_selection_new(self->rows->graph, nodes, n, NULL, 0);
    spread_selection_assign(&self->shown_selection, selection);
    spread_workspace_select(self->workspace, selection, FALSE);
}

static void on_row_activated(SpreadNodeTable *self, guint row)
{
    g_autoptr(SpreadSelection) node =
        spread_selection_of_node(self->rows->graph, self->rows->node_at[row]);
    spread_workspace_select(self->workspace, node, TRUE);
}

/* Loading */

static void update_status(SpreadNodeTable *self)
{
    const SpreadNodeRows *pending = self->loading ? self->pending : NULL;
    g_autofree char *text =
        pending && pending->sort_name
            /* Translators: %s is a column, such as "PageRank". */
            ? g_strdup_printf(_("Sorting by %s…"),
                              spread_column_title(pending->graph, pending->sort_name))
            : g_strdup(_("Click a heading to compute that column and sort by it."));
    gtk_label_set_text(self->status, text);
    gtk_widget_set_visible(self->spinner, pending != NULL);
    gtk_widget_set_visible(self->cancel_button, pending != NULL);
    if (self->rows)
        update_headings(self);
}

/* `rows` may be NULL. */
static void set_rows(SpreadNodeTable *self, const SpreadNodeRows *rows)
{
    SpreadNodeRows *old = self->rows;
    gboolean same_graph = old && rows && old->graph == rows->graph;
    gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
    self->updating = TRUE;
    if (!same_graph) {
        if (had_focus)
            gtk_widget_grab_focus(GTK_WIDGET(spread_workspace_get_canvas(self->workspace)));
        gtk_column_view_set_model(self->view, NULL);
    }
    self->rows = rows ? spread_node_rows_ref(rows) : NULL;
    if (!old || !rows ||
        !g_strv_equal((const char *const *)old->names, (const char *const *)rows->names))
        replace_columns(self);
    if (rows && !same_graph) {
        g_autoptr(GtkSelectionModel) model = spread_index_list_new(rows->graph->n_nodes);
        spread_listen(model, "selection-changed", on_rows_selected, self);
        gtk_column_view_set_model(self->view, model);
    }
    self->updating = FALSE;
    g_clear_pointer(&old, spread_node_rows_unref);
}

static void on_loaded(gpointer owner, gpointer data, const GError *error)
{
    SpreadNodeTable *self = owner;
    if (error) {
        g_signal_emit_by_name(spread_workspace_get_model(self->workspace), "failed",
                              error->message);
    } else {
        set_rows(self, data);
        GHashTableIter iterator;
        g_hash_table_iter_init(&iterator, self->cells);
        for (gpointer item; g_hash_table_iter_next(&iterator, &item, NULL);)
            fill_cell(self, item);
        show_selection(self, FALSE);
        scroll_to(self, 0);
    }
    update_status(self);
    spread_workspace_update(self->workspace);
}

static void load(SpreadNodeTable *self, const char *sort_name, gboolean descending)
{
    static const SpreadWorker worker = {spread_node_rows_execute, on_loaded,
                                        (GDestroyNotify)spread_node_rows_unref};
    SpreadNodeRows *rows = spread_node_rows_new(self->requested, sort_name, descending);
    self->pending = rows;
    spread_worker_start(&self->loading, &worker, self, rows);
    update_status(self);
}

static void update(SpreadNodeTable *self)
{
    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(self->workspace);
    const SpreadGraph *graph = snapshot && gtk_widget_get_visible(GTK_WIDGET(self))
                                   ? spread_snapshot_graph(snapshot)
                                   : NULL;
    if (graph != self->requested) {
        g_clear_pointer(&self->requested, spread_graph_unref);
        spread_worker_cancel(&self->loading);
        if (graph) {
            self->requested = spread_graph_ref(graph);
            load(self, self->rows ? self->rows->sort_name : NULL,
                 self->rows && self->rows->descending);
        } else {
            set_rows(self, NULL);
            update_status(self);
        }
    }
    const SpreadSelection *selection = spread_workspace_get_selection(self->workspace);
    if (spread_selection_assign(&self->shown_selection, selection) && self->rows)
        show_selection(self, TRUE);
}

const SpreadNodeRows *spread_node_table_get_rows(SpreadNodeTable *self)
{
    return self->rows;
}

gboolean spread_node_table_is_busy(SpreadNodeTable *self)
{
    return self->loading != NULL;
}

void spread_node_table_cancel(SpreadNodeTable *self)
{
    spread_worker_cancel(&self->loading);
    if (self->requested && (!self->rows || self->rows->graph != self->requested))
        load(self, NULL, FALSE);
    update_status(self);
    spread_workspace_update(self->workspace);
}

/* Actions */

static void on_show(SpreadNodeTable *self, GVariant *value)
{
    if (!g_variant_get_boolean(value))
        gtk_widget_grab_focus(GTK_WIDGET(spread_workspace_get_canvas(self->workspace)));
    gtk_widget_set_visible(GTK_WIDGET(self), g_variant_get_boolean(value));
    spread_workspace_update(self->workspace);
}

static GVariant *shown_state(gpointer self)
{
    return g_variant_new_boolean(gtk_widget_get_visible(self));
}

/* Measures start with the largest, and other columns with the first. A second time reverses. */
static void sort_by(SpreadNodeTable *self, const char *name)
{
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    update(self);
    if (!self->requested)
        return;
    const SpreadNodeRows *sorted = self->loading ? self->pending : self->rows;
    const SpreadColumn *column = spread_column_peek(self->requested, name);
    gboolean is_measure =
        spread_column_is_computed(self->requested, name)
            ? !g_str_equal(name, "community") && !g_str_equal(name, "component")
            : column && column->kind == SPREAD_COLUMN_NUMBER && !g_str_equal(name, "name");
    load(self, name,
         sorted && g_strcmp0(sorted->sort_name, name) == 0 ? !sorted->descending : is_measure);
    spread_workspace_update(self->workspace);
}

static void on_sort(SpreadNodeTable *self, GVariant *value)
{
    sort_by(self, g_variant_get_string(value, NULL));
}

static void on_heading_clicked(SpreadNodeTable *self)
{
    if (self->updating)
        return;
    self->clicked_column = NULL;
    gtk_sorter_compare(gtk_column_view_get_sorter(self->view), self, self->view);
    if (self->clicked_column)
        sort_by(self, self->clicked_column);
}

void spread_node_table_bind(SpreadNodeTable *self, SpreadWorkspace *workspace, GActionMap *map)
{
    static const SpreadAction actions[] = {
        {"node-table", SPREAD_IF_DOCUMENT, G_CALLBACK(on_show), NULL, shown_state},
        {"sort-nodes", SPREAD_IF_FINISHED, G_CALLBACK(on_sort), "s"},
        {0},
    };
    self->workspace = workspace;
    spread_actions_add(map, actions, self);
    spread_listen(workspace, "changed", update, self);
    spread_listen(gtk_column_view_get_sorter(self->view), "changed", on_heading_clicked, self);
    spread_listen(self->view, "activate", on_row_activated, self);
}

static void spread_node_table_unrealize(GtkWidget *widget)
{
    SpreadNodeTable *self = SPREAD_NODE_TABLE(widget);
    spread_worker_cancel(&self->loading);
    self->updating = TRUE;
    gtk_column_view_set_model(self->view, NULL);
    GTK_WIDGET_CLASS(spread_node_table_parent_class)->unrealize(widget);
}

static void spread_node_table_finalize(GObject *object)
{
    SpreadNodeTable *self = SPREAD_NODE_TABLE(object);
    spread_worker_cancel(&self->loading);
    g_clear_pointer(&self->rows, spread_node_rows_unref);
    g_clear_pointer(&self->requested, spread_graph_unref);
    spread_selection_unref(self->shown_selection);
    g_hash_table_unref(self->cells);
    G_OBJECT_CLASS(spread_node_table_parent_class)->finalize(object);
}

static void spread_node_table_class_init(SpreadNodeTableClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_node_table_finalize;
    GTK_WIDGET_CLASS(klass)->unrealize = spread_node_table_unrealize;
    SPREAD_SET_TEMPLATE(klass, SpreadNodeTable, "node-table", SPREAD_CHILD(view),
                        SPREAD_CHILD(status), SPREAD_CHILD(spinner), SPREAD_CHILD(cancel_button));
}

static void spread_node_table_init(SpreadNodeTable *self)
{
    self->cells = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}

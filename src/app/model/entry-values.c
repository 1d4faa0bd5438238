#include "app/model/entry-values.h"

#include "app/model/signal.h"
#include "app/model/worker.h"
#include "core/subgraph-view.h"
#include "io/matrix/entries.h"

/* Enough for the entry under the pointer and those selected in all panes. */
#define MAX_CACHED 16

struct _SpreadEntryValues {
    GObject parent_instance;
    GPtrArray *cache; /* Lookup, oldest first */
    SpreadWorkQueue lookups;
};

typedef struct {
    SpreadGraph *graph;
    int row, column; /* nodes */
    GString *value;
} Lookup;

G_DEFINE_FINAL_TYPE(SpreadEntryValues, spread_entry_values, G_TYPE_OBJECT)

/* Appends the entry as the file gives it or, if `mirrored`, as the file's symmetry implies. */
static void append_entry(GString *text, const SpreadMatrixRecord *entry,
                         SpreadMatrixSymmetry symmetry, gboolean mirrored)
{
    g_string_append(text, text->len > 0 ? " + " : "");
    if (entry->n_values == 0)
        g_string_append(text, mirrored && symmetry == SPREAD_MATRIX_SKEW ? "-1" : "1");
    for (int k = 0; k < entry->n_values; k++) {
        gboolean negated =
            symmetry == SPREAD_MATRIX_SKEW || (symmetry == SPREAD_MATRIX_HERMITIAN && k == 1);
        g_string_append(text, k == 1 ? " + " : "");
        spread_append_plain_number(text, entry->values[k], negated && mirrored);
        g_string_append(text, k == 1 ? "i" : "");
    }
}

static gboolean find_in_file(const SpreadGraph *graph, int row, int column, GString *value,
                             GError **error)
{
    gsize length;
    gconstpointer text = g_bytes_get_data(graph->source->text, &length);
    g_autoptr(SpreadInput) input = spread_input_new("", text, length, NULL, error);
    SpreadMatrixHeader header;
    if (!input || !spread_matrix_header_read(input, &header, error))
        return FALSE;
    SpreadMatrixScan scan = spread_matrix_scan_begin(input, &header);
    column -= graph->n_rows;
    for (int k = 0; k < header.n_entries; k++) {
        if (!spread_matrix_scan_next(&scan, error))
            return FALSE;
        if (scan.entry.row == row && scan.entry.column == column)
            append_entry(value, &scan.entry, header.symmetry, FALSE);
        else if (scan.entry.row == column && scan.entry.column == row &&
                 header.symmetry != SPREAD_MATRIX_GENERAL)
            append_entry(value, &scan.entry, header.symmetry, TRUE);
    }
    return TRUE;
}

static double total_weight(const SpreadGraph *graph, int row, int column)
{
    double total = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        if ((edge.tail == row && edge.head == column) ||
            (!graph->directed && edge.tail == column && edge.head == row))
            total += graph->edge_weight ? graph->edge_weight[e] : 1;
    }
    return total;
}

static gboolean run_lookup(gpointer data, GCancellable *cancellable, GError **error)
{
    Lookup *lookup = data;
    const SpreadGraph *root = spread_graph_root(lookup->graph);
    int row = spread_graph_map_node(lookup->graph, lookup->row, root);
    int column = spread_graph_map_node(lookup->graph, lookup->column, root);
    if (root->source->format != SPREAD_SOURCE_MATRIX || !root->source->text || row < 0 ||
        column < 0)
        g_string_printf(lookup->value, "%.10g",
                        total_weight(lookup->graph, lookup->row, lookup->column));
    else if (!find_in_file(root, row, column, lookup->value, error))
        return FALSE;
    if (lookup->value->len == 0)
        g_string_append(lookup->value, "0");
    return TRUE;
}

static void clear_lookup(gpointer data)
{
    Lookup *lookup = data;
    spread_graph_unref(lookup->graph);
    g_string_free(lookup->value, TRUE);
}

static void unref_lookup(gpointer lookup)
{
    g_rc_box_release_full(lookup, clear_lookup);
}

static void on_found(gpointer owner, gpointer data, const GError *error)
{
    SpreadEntryValues *self = owner;
    Lookup *lookup = data;
    if (error)
        g_string_assign(lookup->value, "?");
    if (self->cache->len == MAX_CACHED)
        g_ptr_array_remove_index(self->cache, 0);
    g_ptr_array_add(self->cache, g_rc_box_acquire(lookup));
    g_signal_emit_by_name(self, "changed");
}

const char *spread_entry_values_get(SpreadEntryValues *self, const SpreadSelection *entry)
{
    static const SpreadWorker worker = {run_lookup, on_found, unref_lookup};
    int row = entry->nodes[0];
    int column = entry->nodes[entry->n_nodes - 1];
    for (guint k = 0; k < self->cache->len; k++) {
        const Lookup *known = self->cache->pdata[k];
        if (known->graph == entry->graph && known->row == row && known->column == column)
            return known->value->str;
    }
    Lookup *lookup = g_rc_box_new(Lookup);
    *lookup = (Lookup){spread_graph_ref(entry->graph), row, column, g_string_new(NULL)};
    spread_work_queue_push(&self->lookups, &worker, self, lookup, TRUE);
    return NULL;
}

void spread_entry_values_clear(SpreadEntryValues *self)
{
    spread_work_queue_clear(&self->lookups);
    g_ptr_array_set_size(self->cache, 0);
}

static void spread_entry_values_finalize(GObject *object)
{
    SpreadEntryValues *self = SPREAD_ENTRY_VALUES(object);
    spread_work_queue_clear(&self->lookups);
    g_ptr_array_unref(self->cache);
    G_OBJECT_CLASS(spread_entry_values_parent_class)->finalize(object);
}

static void spread_entry_values_class_init(SpreadEntryValuesClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_entry_values_finalize;
    spread_signal_new(klass, "changed", G_TYPE_NONE);
}

static void spread_entry_values_init(SpreadEntryValues *self)
{
    self->cache = g_ptr_array_new_with_free_func(unref_lookup);
}

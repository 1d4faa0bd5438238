#include "app/model/node-rows.h"

#include "app/model/describe.h"
#include "core/compare.h"
#include "core/subgraph-view.h"
#include "io/csv-writer.h"

SpreadNodeRows *spread_node_rows_new(const SpreadGraph *graph, const char *sort_name,
                                     gboolean descending)
{
    g_auto(GStrv) all = spread_column_names(graph);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (char **name = all; *name; name++) {
        if (g_str_equal(*name, "label") || !spread_attribute_is_visual(graph, *name))
            g_strv_builder_add(names, *name);
    }
    SpreadNodeRows *rows = g_atomic_rc_box_new0(SpreadNodeRows);
    rows->graph = spread_graph_ref(graph);
    rows->names = g_strv_builder_end(names);
    if (sort_name && g_strv_contains((const char *const *)rows->names, sort_name))
        rows->sort_name = g_intern_string(sort_name);
    rows->descending = descending;
    rows->columns = g_new0(const SpreadColumn *, g_strv_length(rows->names));
    return rows;
}

SpreadNodeRows *spread_node_rows_ref(const SpreadNodeRows *rows)
{
    return g_atomic_rc_box_acquire((SpreadNodeRows *)rows);
}

static void clear_rows(gpointer data)
{
    SpreadNodeRows *rows = data;
    spread_graph_unref(rows->graph);
    g_strfreev(rows->names);
    g_free(rows->columns);
    g_free(rows->node_at);
    g_free(rows->row_of);
}

void spread_node_rows_unref(SpreadNodeRows *rows)
{
    g_atomic_rc_box_release_full(rows, clear_rows);
}

typedef struct {
    union {
        double number;
        const char *text;
    };
    int node;
} Key;

static int compare_numbers(gconstpointer a, gconstpointer b, gpointer descending)
{
    return descending ? spread_compare_doubles(b, a) : spread_compare_doubles(a, b);
}

static int compare_texts(gconstpointer a, gconstpointer b, gpointer descending)
{
    const char *x = ((const Key *)a)->text;
    const char *y = ((const Key *)b)->text;
    return descending ? strverscmp(y, x) : strverscmp(x, y);
}

/* Returns FALSE if the node has no value. */
static gboolean make_key(const SpreadColumn *column, GStringChunk *texts, Key *key)
{
    if (column->number) {
        key->number = column->number[key->node];
        return !isnan(key->number);
    }
    SpreadCellBuffer buffer;
    const char *text = spread_column_text(column, key->node, &buffer);
    g_autofree char *folded = text ? g_utf8_casefold(text, -1) : NULL;
    key->text = folded ? g_string_chunk_insert(texts, folded) : NULL;
    return text != NULL;
}

static void sort_nodes(const SpreadColumn *column, gboolean descending, int *node_at)
{
    int n = column->graph->n_nodes;
    int n_missing = 0;
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 16);
    g_autoptr(GArray) keys = g_array_sized_new(FALSE, FALSE, sizeof(Key), n);
    g_autofree int *missing = g_new(int, n);
    for (int i = 0; i < n; i++) {
        Key key = {.node = i};
        if (make_key(column, texts, &key))
            g_array_append_val(keys, key);
        else
            missing[n_missing++] = i;
    }
    g_array_sort_with_data(keys, column->number ? compare_numbers : compare_texts,
                           GINT_TO_POINTER(descending));
    for (guint k = 0; k < keys->len; k++)
        node_at[k] = g_array_index(keys, Key, k).node;
    for (int k = 0; k < n_missing; k++)
        node_at[keys->len + k] = missing[k];
}

static gboolean is_cheap(const SpreadGraph *graph, const char *name)
{
    return !spread_column_is_computed(graph, name) || g_str_has_suffix(name, "degree") ||
           spread_column_peek(graph, name) || spread_column_peek(spread_graph_root(graph), name);
}

gboolean spread_node_rows_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadNodeRows *rows = data;
    const SpreadColumn *sort_column = NULL;
    for (int c = 0; rows->names[c]; c++) {
        gboolean sorts = g_strcmp0(rows->names[c], rows->sort_name) == 0;
        if (!sorts && !is_cheap(rows->graph, rows->names[c]))
            continue;
        rows->columns[c] = spread_column_get(rows->graph, rows->names[c], cancellable, error);
        if (!rows->columns[c])
            return FALSE;
        if (sorts)
            sort_column = rows->columns[c];
    }
    int n = rows->graph->n_nodes;
    rows->node_at = g_new(int, n);
    rows->row_of = g_new(int, n);
    for (int i = 0; i < n; i++)
        rows->node_at[i] = i;
    if (sort_column)
        sort_nodes(sort_column, rows->descending, rows->node_at);
    for (int row = 0; row < n; row++)
        rows->row_of[rows->node_at[row]] = row;
    return TRUE;
}

GBytes *spread_node_rows_to_csv(const SpreadNodeRows *rows)
{
    g_autofree const SpreadColumn **columns =
        g_new(const SpreadColumn *, g_strv_length(rows->names));
    int n_columns = 0;
    for (int c = 0; rows->names[c]; c++) {
        if (rows->columns[c])
            columns[n_columns++] = rows->columns[c];
    }
    return spread_write_node_table(columns, n_columns, rows->node_at, rows->graph->n_nodes);
}

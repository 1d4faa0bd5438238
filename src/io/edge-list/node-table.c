/* A table with a header, and a row of attributes for each node. */
#include "io/edge-list/column-names.h"
#include "io/edge-list/edge-list.h"
#include "io/edge-list/header.h"
#include "io/network/builder.h"

#include <glib/gi18n.h>

/* Gephi capitalises the columns that have a meaning for the drawing. */
static void normalise_names(GStrv names)
{
    static const char *const visual[] = {"label", "x", "y", "color", "size", NULL};
    for (; *names; names++) {
        for (char *c = *names; spread_slice_is_any(spread_slice(*names), visual) && *c; c++)
            *c = g_ascii_tolower(*c);
    }
}

/* The column named "id"; or else the first in which the first row names a node of the graph. */
static int find_id_column(const SpreadNetwork *network, SpreadRowReader rows, GStrv names)
{
    int named = spread_column_names_find(names, SPREAD_ROLE_ID);
    int first = *names[0] || !names[1] ? 0 : 1;
    if (!spread_rows_next(&rows) || named >= 0)
        return named >= 0 ? named : first;
    for (int k = first; names[k]; k++) {
        if (g_hash_table_contains(network->nodes.numbers, spread_rows_cell(&rows, k)))
            return k;
    }
    return first;
}

static gboolean add_row(SpreadNetwork *network, const SpreadInput *table,
                        const SpreadRowReader *rows, GStrv names, int id_column, GError **error)
{
    const char *id = spread_rows_cell(rows, id_column);
    if (!spread_rows_check(rows, table, (int)g_strv_length(names), error))
        return FALSE;
    if (!*id)
        return spread_input_fail(table, rows->start, error, _("this node has no id"));
    SpreadElement node = spread_node_element(spread_network_node(network, id));
    for (int k = 0; k < rows->n_cells; k++) {
        if (k != id_column && *names[k])
            spread_network_set_untyped(network, node, names[k],
                                       spread_slice(spread_rows_cell(rows, k)));
    }
    return spread_network_check(network, NULL, error);
}

gboolean spread_node_table_parse(SpreadNetwork *network, SpreadInput *table, GError **error)
{
    g_auto(SpreadRowReader) rows = spread_rows_begin(table);
    int n_split;
    int width = spread_rows_modal_width(&rows, &n_split);
    g_auto(GStrv) names = n_split > 0 ? spread_table_header_read(&rows, width, NULL).names : NULL;
    if (!names && spread_rows_next(&rows))
        names = spread_rows_dup(&rows);
    if (!names || !names[0])
        return spread_input_fail(table, table->text, error, _("the file is empty"));
    normalise_names(names);

    int id_column = find_id_column(network, rows, names);
    int n_before = spread_network_n_nodes(network);
    int n_rows = 0;
    g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    rows.hashtag_width = rows.separator == ' ' ? 0 : width;
    for (; spread_rows_next(&rows); n_rows++) {
        if (!add_row(network, table, &rows, names, id_column, error))
            return FALSE;
        if (!g_hash_table_add(ids, g_strdup(spread_rows_cell(&rows, id_column))))
            return spread_input_fail(table, rows.start, error, _("“%s” has a row already"),
                                     spread_rows_cell(&rows, id_column));
    }

    int n_added = spread_network_n_nodes(network) - n_before;
    if (n_added == n_rows && n_before > 0)
        return spread_input_fail(table, NULL, error,
                                 _("no value in the column “%s” names a node of the graph"),
                                 names[id_column]);
    if (n_added > 0 || n_rows < n_before)
        spread_input_notice(table, NULL,
                            _("joined by “%s”; rows that are not in the graph’s file: %d; nodes "
                              "without a row: %d"),
                            names[id_column], n_added, n_before - (n_rows - n_added));
    return TRUE;
}

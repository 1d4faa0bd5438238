#include "io/edge-list/ends.h"

#include "io/edge-list/column-values.h"

#include <glib/gi18n.h>

#define FLOAT_SUFFIX ".0"

/* pandas writes a column of whole numbers as reals once it has had a missing value. */
static gboolean has_float_ids(SpreadRowReader rows, const int column[2])
{
    gboolean has_form[2] = {FALSE, FALSE};
    for (int k = 0; k < SPREAD_SAMPLE_ROWS && spread_rows_next(&rows); k++) {
        for (int end = 0; end < 2; end++) {
            const char *cell = spread_rows_cell(&rows, column[end]);
            if (spread_cell_is_missing(cell))
                continue;
            const char *suffix = cell + strspn(cell, G_CSET_DIGITS);
            if (*suffix && !g_str_equal(suffix, FLOAT_SUFFIX))
                return FALSE;
            has_form[*suffix != '\0'] = TRUE;
        }
    }
    return has_form[0] && has_form[1];
}

/* The "Actor" of Neo4j's ":START_ID(Actor)"; otherwise NULL. */
static char *id_space_of(const SpreadEdgeColumns *columns, int column)
{
    const char *name = columns->names && column < columns->width ? columns->names[column] : "";
    const char *bracket = strstr(name, "_ID(");
    const char *space = bracket ? bracket + strlen("_ID(") : NULL;
    return space ? g_strndup(space, strcspn(space, ")")) : NULL;
}

SpreadEdgeEnds spread_edge_ends_new(SpreadNetwork *network, SpreadRowReader *rows,
                                    const SpreadEdgeColumns *columns)
{
    SpreadEdgeEnds ends = {network, {columns->source, columns->target}, columns->interaction};
    ends.are_numbers = spread_column_is_numeric(rows, columns->source) &&
                       spread_column_is_numeric(rows, columns->target);
    ends.has_float_ids = has_float_ids(*rows, ends.column);
    ends.spellings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    g_autofree char *source_space = id_space_of(columns, columns->source);
    g_autofree char *target_space = id_space_of(columns, columns->target);
    if (ends.are_numbers && source_space && target_space &&
        !g_str_equal(source_space, target_space)) {
        ends.id_space[0] = g_steal_pointer(&source_space);
        ends.id_space[1] = g_steal_pointer(&target_space);
    }
    return ends;
}

void spread_edge_ends_clear(SpreadEdgeEnds *ends)
{
    g_free(ends->id_space[0]);
    g_free(ends->id_space[1]);
    g_hash_table_unref(ends->spellings);
}

/* Names that Unicode holds equivalent are one node, which keeps the first spelling. */
static int find_accented_node(SpreadEdgeEnds *ends, const char *name, const char *row)
{
    gpointer node;
    if (g_hash_table_lookup_extended(ends->network->nodes.numbers, name, NULL, &node))
        return GPOINTER_TO_INT(node);
    g_autofree char *normal = g_utf8_normalize(name, -1, G_NORMALIZE_NFC);
    if (g_hash_table_lookup_extended(ends->spellings, normal, NULL, &node)) {
        ends->respelt = ends->respelt ? ends->respelt : row;
        return GPOINTER_TO_INT(node);
    }
    int added = spread_network_node(ends->network, name);
    g_hash_table_insert(ends->spellings, g_steal_pointer(&normal), GINT_TO_POINTER(added));
    return added;
}

/* The "a" or the "b" of "a (pp) b". Empty if the cell has another form. */
static SpreadSlice split_name(const SpreadEdgeEnds *ends, const SpreadRowReader *rows, int end)
{
    const char *cell = spread_rows_cell(rows, ends->column[end]);
    g_autofree char *middle = g_strdup_printf(" (%s) ", spread_rows_cell(rows, ends->interaction));
    const char *found = strstr(cell, middle);
    if (!found)
        return spread_slice("");
    return end == 0 ? (SpreadSlice){cell, found} : spread_slice(found + strlen(middle));
}

gboolean spread_edge_ends_can_split(const SpreadEdgeEnds *ends, const SpreadRowReader *rows)
{
    return ends->interaction < 0 || (spread_slice_length(split_name(ends, rows, 0)) > 0 &&
                                     spread_slice_length(split_name(ends, rows, 1)) > 0);
}

int spread_edge_ends_find(SpreadEdgeEnds *ends, const SpreadRowReader *rows, int end)
{
    SpreadNetwork *network = ends->network;
    const char *name = spread_rows_cell(rows, ends->column[end]);
    ends->first_row = ends->first_row ? ends->first_row : rows->start;
    if (!*name || (ends->are_numbers && spread_cell_is_missing(name)))
        return -1;
    if (ends->interaction >= 0)
        return spread_network_node_of_slice(network, split_name(ends, rows, end));
    if (ends->id_space[end]) {
        g_autofree char *qualified = g_strconcat(ends->id_space[end], ":", name, NULL);
        return spread_network_node(network, qualified);
    }
    if (ends->has_float_ids && g_str_has_suffix(name, FLOAT_SUFFIX))
        return spread_network_node_of_slice(
            network, (SpreadSlice){name, name + strlen(name) - strlen(FLOAT_SUFFIX)});
    if (!g_str_is_ascii(name))
        return find_accented_node(ends, name, rows->start);

    int n_before = spread_network_n_nodes(network);
    int node = spread_network_node(network, name);
    if (node == n_before && !ends->null_name && name[1] && spread_cell_is_missing(name))
        ends->null_name = rows->start;
    return node;
}

void spread_edge_ends_add_notices(const SpreadEdgeEnds *ends)
{
    SpreadInput *input = ends->network->input;
    if (ends->interaction >= 0)
        spread_input_notice(
            input, ends->first_row,
            _("names such as “a (pp) b” were read as Cytoscape’s edges between a and b"));
    if (ends->has_float_ids)
        spread_input_notice(input, ends->first_row,
                            _("names such as “2.0” and “2” were taken as one node"));
    if (ends->respelt)
        spread_input_notice(
            input, ends->respelt,
            _("names that differ only in how Unicode composes them were taken as one node"));
    if (ends->null_name)
        spread_input_notice(input, ends->null_name,
                            _("a word such as “NA” or “NULL” was read as a node’s name; if it "
                              "means that there is no node, leave its cell empty"));
    if (ends->id_space[0])
        spread_input_notice(input, NULL,
                            _("the two ends are numbered separately, so their names start with "
                              "“%s:” and “%s:”"),
                            ends->id_space[0], ends->id_space[1]);
}

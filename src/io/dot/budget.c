#include "io/dot/budget.h"

#include "core/graph.h"

#include <glib/gi18n.h>

/* Bytes, from the peak memory of reading large files with Graphviz 2.42, rounded up. */
static const double item_bytes[SPREAD_DOT_N_KINDS] = {2500, 450, 300};
#define PLAIN_EDGE_BYTES 50
#define MEMBERSHIP_BYTES 130
#define ASSIGNMENT_BYTES 30
/* Every item has room for every attribute of its kind; a subgraph has a table of its own. */
static const double cell_bytes[SPREAD_DOT_N_KINDS] = {200, 16, 16};

#define MAX_BYTES 8e9
#define ALWAYS_GRANTED 16e6
#define GRANT_AHEAD 1.1

void spread_budget_init(SpreadBudget *budget)
{
    *budget = (SpreadBudget){.items[SPREAD_DOT_GRAPHS] = 1, .granted = ALWAYS_GRANTED};
    for (int kind = 0; kind < SPREAD_DOT_N_KINDS; kind++)
        budget->attribute_names[kind] =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

void spread_budget_clear(SpreadBudget *budget)
{
    for (int kind = 0; kind < SPREAD_DOT_N_KINDS; kind++)
        g_hash_table_unref(budget->attribute_names[kind]);
}

void spread_budget_name_attribute(SpreadBudget *budget, SpreadDotKind kind, const char *name)
{
    if (!g_hash_table_contains(budget->attribute_names[kind], name))
        g_hash_table_add(budget->attribute_names[kind], g_strdup(name));
}

static double bytes_needed(const SpreadBudget *budget)
{
    double bytes = budget->memberships * MEMBERSHIP_BYTES + budget->assignments * ASSIGNMENT_BYTES;
    for (int kind = 0; kind < SPREAD_DOT_N_KINDS; kind++) {
        double cells = cell_bytes[kind] * g_hash_table_size(budget->attribute_names[kind]);
        bytes += budget->items[kind] * (item_bytes[kind] + cells);
        if (kind == SPREAD_DOT_EDGES)
            bytes += budget->plain_edges * (PLAIN_EDGE_BYTES + cells);
    }
    return bytes;
}

/* The block is never touched, so asking costs nothing. */
static gboolean system_has(double bytes)
{
    gpointer block = bytes < (double)G_MAXSSIZE ? g_try_malloc((gsize)bytes) : NULL;
    gboolean found = block != NULL;
    g_free(block);
    return found;
}

gboolean spread_budget_check(SpreadBudget *budget, const SpreadInput *input, const char *place,
                             GError **error)
{
    double bytes = bytes_needed(budget);
    if (bytes <= budget->granted)
        return TRUE;
    budget->granted = MIN(bytes * GRANT_AHEAD, MAX_BYTES);
    if (bytes <= MAX_BYTES && system_has(budget->granted))
        return TRUE;

    double nodes = budget->items[SPREAD_DOT_NODES];
    double edges = budget->items[SPREAD_DOT_EDGES] + budget->plain_edges;
    g_autofree char *size = g_format_size((guint64)MIN(bytes, 1e18));
    g_autofree char *limit = g_format_size((guint64)MAX_BYTES);
    if (bytes > MAX_BYTES)
        return spread_input_fail(input, place, error,
                                 _("the graph is too large: %.0f nodes and %.0f edges would take "
                                   "%s to read, and the limit is %s"),
                                 nodes, edges, size, limit);
    return spread_input_fail(input, place, error,
                             _("the graph is too large: %.0f nodes and %.0f edges would take %s to "
                               "read, which is more memory than there is"),
                             nodes, edges, size);
}

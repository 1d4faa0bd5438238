#include "unclutter/implied-edges.h"

#include "analysis/equivalent-subgraph.h"

/* With fewer, a drawing looks the same without them. */
#define MIN_IMPLIED_FRACTION 0.05

/* Whether the edge says more than that its tail leads to its head. */
static gboolean is_annotated(const SpreadAttributes *table, int e)
{
    static const char *const names[] = {"label",    "xlabel",   "headlabel", "taillabel",
                                        "headport", "tailport", "lhead",     "ltail"};
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++) {
        if (spread_attributes_text(table, e, names[k]))
            return TRUE;
    }
    return FALSE;
}

static const char *arrow_direction(const SpreadAttributes *table, int e)
{
    const char *direction = spread_attributes_text(table, e, "dir");
    return direction ? direction : "forward";
}

/* Some programs draw every arrow backwards, or none at all. Only the edges that are drawn in the
 * usual way for their file can be followed as a path. */
static const char *usual_direction(const SpreadGraph *graph)
{
    static const char *const directions[] = {"forward", "back", "none", "both"};
    int count[G_N_ELEMENTS(directions)] = {0};
    gsize usual = 0;
    for (gsize d = 0; d < G_N_ELEMENTS(directions); d++) {
        for (int e = 0; e < graph->n_edges; e++)
            count[d] += g_str_equal(arrow_direction(graph->edge_attributes, e), directions[d]);
        usual = count[d] > count[usual] ? d : usual;
    }
    return directions[usual];
}

int spread_find_implied_edges(const SpreadGraph *graph, SpreadHideMode mode, guint8 *implied,
                              GCancellable *cancellable)
{
    const SpreadAttributes *table = graph->edge_attributes;
    const char *usual = usual_direction(graph);
    g_autofree SpreadEdgeRole *role = g_new(SpreadEdgeRole, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++) {
        if (!graph->directed || mode == SPREAD_HIDE_NONE ||
            spread_attributes_has_style(table, e, "invis") ||
            !g_str_equal(arrow_direction(table, e), usual))
            role[e] = SPREAD_EDGE_IGNORED;
        else if (mode == SPREAD_HIDE_PLAIN && is_annotated(table, e))
            role[e] = SPREAD_EDGE_REQUIRED;
        else
            role[e] = SPREAD_EDGE_REMOVABLE;
    }
    return spread_equivalent_subgraph(graph, role, implied, cancellable);
}

gboolean spread_has_many_implied_edges(const SpreadGraph *graph, SpreadHideMode mode,
                                       GCancellable *cancellable)
{
    g_autofree guint8 *implied = g_new(guint8, graph->n_edges);
    return spread_find_implied_edges(graph, mode, implied, cancellable) >
           MIN_IMPLIED_FRACTION * graph->n_edges;
}

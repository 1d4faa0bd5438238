/* Coordinates along the layers: those that make the segments most nearly upright, by weight, while
 * neighbours keep their distance. The programme is that of Gansner, Koutsofios, North and Vo, "A
 * technique for drawing directed graphs".
 *
 * Holding long edges straight outright, as Brandes and Köpf do, would make the programme smaller,
 * but dense drawings come out up to three times as wide. */
#include "layout/layered/plan.h"
#include "layout/layered/simplex.h"

/* dot's weights, by how many of a segment's ends are nodes. */
static const int pulls[] = {8, 2, 1};
/* What a point of a cluster's width costs: as much as a few edges pulling it open. */
#define CLUSTER_PULL 16
#define FAN 3
/* About a second of the simplex method, which is enough for some 20 000 vertices. */
#define MAX_STEPS 2e8

static int edge_of_segment(const SpreadLayering *layering, int segment)
{
    int low = 0;
    for (int high = layering->request->graph->n_edges; high - low > 1;) {
        int middle = low + (high - low) / 2;
        if (layering->first_segment[middle] <= segment)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* A label is free to stand anywhere between the two ends of its edge. Where a node fans out to
 * several, they keep to their far ends, so that each edge bends once and not twice. */
static gboolean fans_out_to_labels(const SpreadLayering *layering, SpreadEdge segment)
{
    const SpreadVertex *vertices = layering->vertices;
    return (vertices[segment.head].kind == SPREAD_VERTEX_LABEL &&
            spread_links_degree(&layering->links[SPREAD_BELOW], segment.tail) >= FAN) ||
           (vertices[segment.tail].kind == SPREAD_VERTEX_LABEL &&
            spread_links_degree(&layering->links[SPREAD_ABOVE], segment.head) >= FAN);
}

int spread_segment_pull(const SpreadLayering *layering, int segment)
{
    const SpreadVertex *upper = &layering->vertices[layering->segments[segment].tail];
    const SpreadVertex *lower = &layering->vertices[layering->segments[segment].head];
    if (spread_vertex_is_border(upper))
        return 0;
    int n_nodes = (upper->kind == SPREAD_VERTEX_NODE) + (lower->kind == SPREAD_VERTEX_NODE);
    int pull = pulls[fans_out_to_labels(layering, layering->segments[segment]) ? 2 : n_nodes];
    return pull * layering->request->edges[edge_of_segment(layering, segment)].weight;
}

/* A cluster's side is straight, so its border vertices share one variable. */
static int number_variables(const SpreadLayering *layering, int *variable)
{
    const SpreadLinks *above = &layering->links[SPREAD_ABOVE];
    int n = 0;
    for (int v = 0; v < layering->n_vertices; v++) {
        gboolean continues =
            spread_vertex_is_border(&layering->vertices[v]) && spread_links_degree(above, v) > 0;
        variable[v] = continues ? variable[above->to[above->start[v]]] : n++;
    }
    return n;
}

static void state_separations(const SpreadLayerPlan *plan, const int *variable,
                              SpreadSimplex *simplex)
{
    const SpreadLayering *layering = plan->layering;
    for (int s = 0; s + 1 < layering->n_vertices; s++) {
        int u = plan->order->at[s];
        int w = plan->order->at[s + 1];
        if (layering->vertices[u].layer == layering->vertices[w].layer)
            spread_simplex_separate(simplex, variable[u], variable[w],
                                    (gint64)spread_plan_separation(plan, u, w));
    }
}

static void state_pulls(const SpreadLayering *layering, const int *variable, SpreadSimplex *simplex)
{
    for (int s = 0; s < layering->n_segments; s++) {
        int upper = variable[layering->segments[s].tail];
        int lower = variable[layering->segments[s].head];
        int pull = spread_segment_pull(layering, s);
        spread_simplex_pull(simplex, upper, lower, 0, pull);
        spread_simplex_pull(simplex, lower, upper, 0, pull);
    }
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadVertex *vertex = &layering->vertices[v];
        if (vertex->kind != SPREAD_VERTEX_LEFT_BORDER ||
            vertex->layer != layering->cluster_layers[vertex->cluster][0])
            continue;
        spread_simplex_pull(simplex, variable[v], variable[v + 1], 0, CLUSTER_PULL);
    }
}

gboolean spread_place_along_layers(SpreadLayerPlan *plan, GCancellable *cancellable, GError **error)
{
    const SpreadLayering *layering = plan->layering;
    g_autofree int *variable = g_new(int, layering->n_vertices);
    g_autoptr(SpreadSimplex) simplex = spread_simplex_new(number_variables(layering, variable));
    state_separations(plan, variable, simplex);
    state_pulls(layering, variable, simplex);
    gboolean may_ease = layering->request->n_clusters == 1;
    const gint64 *solution =
        spread_simplex_solve(simplex, may_ease ? MAX_STEPS : INFINITY, cancellable);
    if (!solution)
        return spread_ease_along_layers(plan, cancellable, error);
    for (int v = 0; v < layering->n_vertices; v++)
        plan->x[v] = (double)solution[variable[v]];
    return TRUE;
}

/* A rank becomes k layers, and each k consecutive nodes take one each, so that neighbours can
 * overlap horizontally. The edges that pass between them keep their order, so unlike `unflatten`,
 * which runs before ordering, this adds no crossings unless edges share trunks.
 *
 * Narrower and narrower limits on a layer's width are tried, each by assigning coordinates. */
#include "layout/layered/staggering.h"

#include "layout/layered/coordinates/coordinates.h"
#include "layout/layered/ordering/layer-sort.h"

#define LIMIT_STEP 0.75
/* From SPREAD_MANY_VERTICES on, the steps are larger and the attempts are drafts. */
#define LARGE_LIMIT_STEP 0.4
#define MAX_ATTEMPTS 12
#define MAX_IDLE_ATTEMPTS 2
/* Staggering makes ranks harder to see, so each step must enlarge the picture by this factor. */
#define MIN_GAIN 1.05
/* Nodes get at least this fraction of the limit, however many edges pass them. */
#define MIN_NODE_SHARE 0.3
/* Above this, assigning coordinates many times takes too long. */
#define MAX_VERTICES 20000
/* Breaks ties between the edges that pass beside one node, by their far ends. */
#define TIE_BREAK 1e-6

typedef struct {
    const SpreadLayeredCoordinates *coords; /* before staggering */
    guint8 *keeps_rank;                     /* of each node: it must stay level with others */
    int *rank;                              /* the new ones */
} Stagger;

typedef struct {
    int net_out_degree, node;
} Member;

static guint8 *find_same_rank_nodes(const SpreadLayering *layering)
{
    const SpreadGraph *graph = layering->input->graph;
    guint8 *keeps_rank = g_new0(guint8, graph->n_nodes);
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *subgraph = &graph->subgraphs[s];
        gboolean is_set =
            !subgraph->is_cluster && spread_attributes_text(subgraph->attributes, 0, "rank");
        for (int k = 0; is_set && k < subgraph->n_nodes; k++)
            keeps_rank[subgraph->nodes[k]] = TRUE;
    }
    for (const SpreadEdge *edge = graph->edges; edge < graph->edges + graph->n_edges; edge++) {
        if (edge->tail != edge->head &&
            layering->vertices[edge->tail].layer == layering->vertices[edge->head].layer)
            keeps_rank[edge->tail] = keeps_rank[edge->head] = TRUE;
    }
    return keeps_rank;
}

/* Lists the nodes of a layer that may move, and returns how many layers they need. */
static int list_members(const Stagger *stagger, int layer, double limit, GArray *members)
{
    const SpreadLayeredCoordinates *coords = stagger->coords;
    const SpreadLayering *layering = coords->layering;
    double of_nodes = 0, of_rest = 0;
    g_array_set_size(members, 0);
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = coords->order->vertex[s];
        gboolean may_move =
            layering->vertices[v].kind == SPREAD_VERTEX_NODE && !stagger->keeps_rank[v];
        *(may_move ? &of_nodes : &of_rest) += spread_coords_separation(coords, v, v);
        Member member = {spread_adj_degree(&layering->adj[SPREAD_BELOW], v) -
                             spread_adj_degree(&layering->adj[SPREAD_ABOVE], v),
                         v};
        if (may_move)
            g_array_append_val(members, member);
    }
    double n_layers = ceil(of_nodes / MAX(limit - of_rest, MIN_NODE_SHARE * limit));
    return (int)CLAMP(n_layers, 1, MAX(members->len, 1));
}

/* Within each group, the nodes with more edges below go lower, which needs the fewest dummies. */
static void assign_members(Stagger *stagger, GArray *members, int first_rank, int n_layers)
{
    for (int first = 0; first < (int)members->len; first += n_layers) {
        const Member *group = &g_array_index(members, Member, first);
        int n = MIN(n_layers, (int)members->len - first);
        for (int i = 0; i < n; i++) {
            int n_before = 0;
            for (int j = 0; j < n; j++)
                n_before += group[j].net_out_degree < group[i].net_out_degree + (j < i);
            stagger->rank[group[i].node] = first_rank + n_before;
        }
    }
}

/* Nodes that keep their rank stay in the first of their rank's layers, or at the very end in the
 * last. Returns the number of ranks added. */
static int assign_ranks(Stagger *stagger, double limit)
{
    const SpreadLayering *layering = stagger->coords->layering;
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(Member));
    int n_added = 0;
    for (int l = 0, next = 0; l < layering->n_layers; l++) {
        next += layering->n_empty_above[l];
        if (layering->is_inter_rank[l])
            continue;
        int n_layers = list_members(stagger, l, limit, members);
        for (int s = layering->layer_start[l]; s < layering->layer_start[l + 1]; s++) {
            int v = stagger->coords->order->vertex[s];
            if (layering->vertices[v].kind == SPREAD_VERTEX_NODE)
                stagger->rank[v] =
                    l > 0 && l == layering->n_layers - 1 ? next + n_layers - 1 : next;
        }
        assign_members(stagger, members, next, n_layers);
        next += n_layers;
        n_added += n_layers - 1;
    }
    return n_added;
}

/* The x of edge e in a layer of the old drawing. */
static double old_x(const SpreadLayeredCoordinates *coords, int e, int layer)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadEdge *first = &layering->segments[layering->first_segment[e]];
    const SpreadEdge *last = &layering->segments[layering->first_segment[e + 1] - 1];
    int step = layer - layering->vertices[first->tail].layer;
    if (layering->vertices[first->tail].kind == SPREAD_VERTEX_APEX)
        return (coords->x[first->head] + coords->x[last->head]) / 2;
    if (step <= 0)
        return coords->x[first->tail] +
               TIE_BREAK * (coords->x[first->head] - coords->x[first->tail]);
    if (first + step > last)
        return coords->x[last->head] + TIE_BREAK * (coords->x[last->tail] - coords->x[last->head]);
    return coords->x[first[step].tail];
}

/* A dummy of several edges takes the mean of their positions. */
static SpreadLayerOrder *inherit_order(const SpreadLayeredCoordinates *old,
                                       const SpreadLayering *layering)
{
    const SpreadGraph *graph = layering->input->graph;
    g_autofree double *key = g_new0(double, layering->n_vertices);
    g_autofree int *old_layer = g_new0(int, layering->n_layers);
    for (int v = 0; v < graph->n_nodes; v++) {
        key[v] = old->x[v];
        old_layer[layering->vertices[v].layer] = old->layering->vertices[v].layer;
    }
    for (int s = 0; s < layering->first_segment[graph->n_edges]; s++) {
        int v = layering->segments[s].tail;
        int layer = layering->vertices[v].layer;
        if (v >= graph->n_nodes)
            key[v] += old_x(old, layering->segment_edge[s],
                            old_layer[layer + layering->is_inter_rank[layer]]) /
                      spread_adj_degree(&layering->adj[SPREAD_BELOW], v);
    }
    return spread_layer_order_new(layering, key);
}

/* The width of the smallest screen that shows the drawing. */
static double screen_width(const SpreadLayeredCoordinates *coords)
{
    SpreadBox bounds = coords->cluster_boxes[0];
    return MAX(spread_box_width(bounds),
               coords->layering->input->aspect * spread_box_height(bounds));
}

static SpreadLayeredCoordinates *try_coordinates(const SpreadLayerOrder *order, gboolean is_draft,
                                                 GCancellable *cancellable)
{
    if (order->layering->n_vertices > MAX_VERTICES)
        return NULL;
    return is_draft ? spread_coords_new_draft(order, cancellable, NULL)
                    : spread_coords_new(order, cancellable, NULL);
}

SpreadLayerOrder *spread_stagger_ranks(const SpreadLayerOrder *order, SpreadLayering **layering,
                                       GCancellable *cancellable)
{
    const SpreadLayeredInput *input = order->layering->input;
    gboolean is_large = order->layering->n_vertices >= SPREAD_MANY_VERTICES;
    g_autoptr(SpreadLayeredCoordinates) old = try_coordinates(order, is_large, cancellable);
    if (!old)
        return NULL;
    g_autofree guint8 *keeps_rank = find_same_rank_nodes(order->layering);
    g_autofree int *rank = g_new(int, input->graph->n_nodes);
    Stagger stagger = {old, keeps_rank, rank};
    SpreadLayerOrder *best = NULL;
    double min_width = screen_width(old);
    double limit = spread_box_width(old->cluster_boxes[0]);
    double step = is_large ? LARGE_LIMIT_STEP : LIMIT_STEP;
    for (int k = 0, n_idle = 0, n_added = 0;
         k < MAX_ATTEMPTS && n_idle < MAX_IDLE_ATTEMPTS && min_width > spread_legible_width(input);
         k++) {
        int n_added_before = n_added;
        n_added = assign_ranks(&stagger, limit *= step);
        if (n_added == n_added_before)
            continue;
        g_autoptr(SpreadLayering) new_layering = spread_layering_new(input, rank, NULL);
        if (!new_layering || new_layering->n_vertices > MAX_VERTICES)
            break;
        g_autoptr(SpreadLayerOrder) new_order = inherit_order(old, new_layering);
        g_autoptr(SpreadLayeredCoordinates) coords =
            try_coordinates(new_order, is_large, cancellable);
        n_idle++;
        if (coords && MIN_GAIN * screen_width(coords) < min_width) {
            min_width = screen_width(coords);
            n_idle = 0;
            g_clear_pointer(&best, spread_layer_order_free);
            g_clear_pointer(layering, spread_layering_free);
            best = g_steal_pointer(&new_order);
            *layering = g_steal_pointer(&new_layering);
        }
    }
    return best;
}

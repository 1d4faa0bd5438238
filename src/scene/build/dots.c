/* A graph of dots as bulk layers. Without routes or loops they point directly into the drawing
 * and the graph, and nothing is copied. */
#include "scene/build/build.h"

/* The fraction of an edge's colour that comes from its nodes. */
#define EDGE_TINT 0.7
/* The opacity of plain edges while an overlay is on. */
#define OPACITY_UNDER_OVERLAY 0.6
/* In a graph with at least this many nodes, a hub has this multiple of the mean degree. The
 * radii of hubs span this many pixels. */
#define MIN_NODES_FOR_HUBS 10000
#define HUB_DEGREE 10
#define HUB_RADIUS_RANGE 4.5
#define MAX_HUBS 400

static gboolean has_heat_map(const SpreadSceneOptions *style)
{
    return style->view == SPREAD_VIEW_GRAPH &&
           style->overlays & (SPREAD_OVERLAY_DENSITY | SPREAD_OVERLAY_SMOOTHED |
                              SPREAD_OVERLAY_TARGET | SPREAD_OVERLAY_EDGE_DENSITY);
}

static const guint32 *file_colours(SpreadScene *scene, const guint32 *given, int n,
                                   guint32 default_colour)
{
    if (!given)
        return NULL;
    guint32 *colours = spread_layer_stack_array(scene->graph, guint32, n);
    for (int i = 0; i < n; i++)
        colours[i] = !given[i]             ? default_colour
                     : scene->options.dark ? spread_colour_for_dark(given[i])
                                           : given[i];
    return colours;
}

static const guint32 *tinted_edges(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    guint32 *colours = spread_layer_stack_array(scene->graph, guint32, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++) {
        guint32 ends = spread_colour_mix(scene->colours[graph->edges[e].tail],
                                         scene->colours[graph->edges[e].head], 0.5);
        colours[e] = spread_colour_mix(scene->palette->muted_edge, ends, EDGE_TINT);
    }
    return colours;
}

SpreadLayer spread_scene_node_layer(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    guint32 default_colour =
        has_heat_map(&scene->options) ? scene->palette->muted_node : scene->palette->node;
    return (SpreadLayer){
        .kind = SPREAD_LAYER_DOTS,
        .n = graph->n_nodes,
        .points = scene->positions,
        .colour = default_colour,
        .colours = scene->colours ? scene->colours
                                  : file_colours(scene, graph->appearance->node_colour,
                                                 graph->n_nodes, default_colour),
        .are_nodes = TRUE,
        .dot_diameter = scene->dot_diameter,
        .sizes = scene->sizes,
        .outline = scene->background,
    };
}

SpreadLayer spread_scene_edge_layer(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    guint32 default_colour = has_heat_map(&scene->options) || graph->appearance->node_colour
                                 ? scene->palette->muted_edge
                                 : scene->palette->edge;
    if (scene->options.overlays && scene->options.view == SPREAD_VIEW_GRAPH)
        default_colour = spread_colour_faded(default_colour, OPACITY_UNDER_OVERLAY);
    return (SpreadLayer){
        .kind = SPREAD_LAYER_LINES,
        .n = graph->n_edges,
        .n_points = graph->n_nodes,
        .points = scene->positions,
        .ends = graph->edges,
        .colour = default_colour,
        .colours = scene->colours ? tinted_edges(scene)
                                  : file_colours(scene, graph->appearance->edge_colour,
                                                 graph->n_edges, default_colour),
        .dot_diameter = scene->dot_diameter,
        .sizes = scene->sizes,
        .fades = TRUE,
    };
}

/* Collects the items of one of several layers that share their points. */
typedef struct {
    GArray *ends, *colours;
} Items;

static Items items_new(void)
{
    return (Items){g_array_new(FALSE, FALSE, sizeof(SpreadEdge)),
                   g_array_new(FALSE, FALSE, sizeof(guint32))};
}

static void add_item(Items *items, int tail, int head, guint32 colour)
{
    SpreadEdge ends = {tail, head};
    g_array_append_val(items->ends, ends);
    g_array_append_val(items->colours, colour);
}

static void add_items(SpreadLayerStack *stack, SpreadLayer layer, SpreadLayerKind kind, Items items)
{
    const guint32 *colours = spread_layer_stack_take(stack, g_array_free(items.colours, FALSE));
    layer.kind = kind;
    layer.n = (int)items.ends->len;
    layer.ends = spread_layer_stack_take(stack, g_array_free(items.ends, FALSE));
    layer.colours = layer.colours ? colours : NULL;
    spread_layer_stack_add(stack, layer);
}

/* Appends a curve's points, with its ends moved to the centres of its dots, because dots are not
 * drawn at the size that the route assumed. Returns a point that gives the arrowhead its
 * direction. */
static SpreadPoint append_curve(SpreadScene *scene, GArray *points, SpreadEdge ends,
                                const SpreadPoint *curve, int n_points)
{
    guint first = points->len;
    g_array_append_vals(points, curve, n_points);
    SpreadPoint *copy = &g_array_index(points, SpreadPoint, first);
    copy[0] = scene->positions[ends.tail];
    copy[n_points - 1] = scene->positions[ends.head];
    for (int k = 0; k + 3 < n_points; k += 3)
        for (int step = 0; step <= 8; step++)
            scene->bounds =
                spread_box_with_point(scene->bounds, spread_bezier_at(copy + k, step / 8.0));

    SpreadPoint head = copy[n_points - 1], near = head;
    for (int step = 15; step >= 8 && spread_distance(near, head) < scene->dot_diameter; step--)
        near = spread_bezier_at(copy + n_points - 4, step / 16.0);
    return spread_lerp(head, near, 4);
}

static void add_mixed_edges(SpreadScene *scene, SpreadLayer layer)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_array_append_vals(points, scene->positions, graph->n_nodes);
    Items lines = items_new(), curves = items_new(), heads = items_new();

    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge ends = graph->edges[e];
        guint32 colour = spread_layer_colour(&layer, e);
        SpreadPoint loop[4];
        int n_points;
        const SpreadPoint *curve = spread_scene_edge_curve(scene, e, loop, &n_points);
        if (curve) {
            for (int k = 0; k + 3 < n_points; k += 3)
                add_item(&curves, (int)points->len + k, (int)points->len + k + 3, colour);
            SpreadPoint approach = append_curve(scene, points, ends, curve, n_points);
            ends.tail = (int)points->len;
            g_array_append_val(points, approach);
        } else {
            add_item(&lines, ends.tail, ends.head, colour);
        }
        if (graph->directed && curve != loop)
            add_item(&heads, ends.tail, ends.head, colour);
    }

    layer.n_points = (int)points->len;
    layer.points = spread_layer_stack_take(scene->graph, g_array_free(points, FALSE));
    if (layer.sizes) {
        float *sizes = spread_layer_stack_take(scene->graph, g_new0(float, layer.n_points));
        layer.sizes = memcpy(sizes, layer.sizes, sizeof(float) * graph->n_nodes);
    }
    add_items(scene->graph, layer, SPREAD_LAYER_LINES, lines);
    add_items(scene->graph, layer, SPREAD_LAYER_CURVES, curves);
    add_items(scene->graph, layer, SPREAD_LAYER_ARROWHEADS, heads);
}

static gboolean has_curves(const SpreadDrawing *drawing)
{
    for (int e = 0; e < drawing->graph->n_edges; e++)
        if (drawing->graph->edges[e].tail == drawing->graph->edges[e].head)
            return TRUE;
    return drawing->routes != NULL;
}

static int count_hubs(const SpreadCsr *csr, double min_degree)
{
    int n = 0;
    for (int i = 0; i < csr->n; i++)
        n += spread_csr_degree(csr, i) >= min_degree;
    return n;
}

/* When dots are tiny, hubs are the only landmarks. Their size is in pixels, so their ordinary
 * dots hide them at higher zoom. */
static void add_hubs(SpreadScene *scene, const SpreadLayer *nodes)
{
    const SpreadCsr *csr = spread_scene_graph(scene)->adjacency;
    if (csr->n < MIN_NODES_FOR_HUBS || scene->sizes)
        return;
    double min_degree = HUB_DEGREE * MAX(2.0 * spread_csr_n_edges(csr) / csr->n, 2);
    while (count_hubs(csr, min_degree) > MAX_HUBS)
        min_degree *= 1.3;
    int n = 0, *hubs = spread_layer_stack_array(scene->graph, int, MAX_HUBS);
    double max_degree = 2 * min_degree;
    for (int i = 0; i < csr->n; i++) {
        if (spread_csr_degree(csr, i) >= min_degree)
            hubs[n++] = i;
        max_degree = MAX(max_degree, spread_csr_degree(csr, i));
    }

    SpreadPoint *points = spread_layer_stack_array(scene->graph, SpreadPoint, n);
    guint32 *colours = spread_layer_stack_array(scene->graph, guint32, n);
    float *radii = spread_layer_stack_array(scene->graph, float, n);
    for (int k = 0; k < n; k++) {
        points[k] = scene->positions[hubs[k]];
        colours[k] = spread_layer_colour(nodes, hubs[k]);
        radii[k] =
            (float)(1 + HUB_RADIUS_RANGE * sqrt((spread_csr_degree(csr, hubs[k]) - min_degree) /
                                                (max_degree - min_degree)));
    }
    SpreadLayer layer = {SPREAD_LAYER_DOTS,  .n = n,         .points = points,
                         .colours = colours, .sizes = radii, .pixels = 2};
    spread_layer_stack_add(scene->graph, layer);
    scene->hubs = (SpreadHubs){n, hubs, radii};
}

void spread_scene_add_dots(SpreadScene *scene)
{
    const SpreadDrawing *drawing = scene->frame->drawing;
    scene->bounds = spread_drawing_bounds(drawing);

    SpreadLayer edges = spread_scene_edge_layer(scene);
    if (has_curves(drawing)) {
        add_mixed_edges(scene, edges);
    } else {
        spread_layer_stack_add(scene->graph, edges);
        edges.kind = SPREAD_LAYER_ARROWHEADS;
        if (drawing->graph->directed)
            spread_layer_stack_add(scene->graph, edges);
    }
    SpreadLayer nodes = spread_scene_node_layer(scene);
    spread_layer_stack_add(scene->graph, nodes);
    add_hubs(scene, &nodes);
}

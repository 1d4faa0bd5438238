/* A graph of dots as bulk layers. */
#include "scene/build/build.h"

/* The fraction of an edge's colour that comes from its nodes. */
#define EDGE_TINT 0.7
#define COMMUNITY_EDGE_TINT 0.95
/* Edges within a community are paler than its dots, so that the dots stand out. */
#define COMMUNITY_EDGE_OPACITY 0.7
/* The opacity of plain edges while an overlay is on. */
#define OPACITY_UNDER_OVERLAY 0.6
/* In a graph with at least this many nodes, a hub has this multiple of the mean degree. The
 * radii of hubs span this many pixels. */
#define MIN_NODES_FOR_HUBS 10000
#define HUB_DEGREE 10
#define HUB_RADIUS_RANGE 4.5
#define MAX_HUBS 400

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
    double tint = scene->coloured_by_community ? COMMUNITY_EDGE_TINT : EDGE_TINT;
    double opacity = scene->coloured_by_community ? COMMUNITY_EDGE_OPACITY : 1;
    for (int e = 0; e < graph->n_edges; e++) {
        guint32 ends = spread_colour_mix(scene->colours[graph->edges[e].tail],
                                         scene->colours[graph->edges[e].head], 0.5);
        colours[e] =
            spread_colour_faded(spread_colour_mix(scene->palette->muted_edge, ends, tint), opacity);
    }
    return colours;
}

SpreadLayer spread_scene_node_layer(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    guint32 default_colour = spread_scene_options_have_heat_map(&scene->options)
                                 ? scene->palette->muted_node
                                 : scene->palette->node;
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
    guint32 default_colour =
        spread_scene_options_have_heat_map(&scene->options) || graph->appearance->node_colour
            ? scene->palette->muted_edge
            : scene->palette->edge;
    if (scene->options.overlays && scene->options.view == SPREAD_VIEW_GRAPH)
        default_colour = spread_colour_faded(default_colour, OPACITY_UNDER_OVERLAY);
    gboolean is_tinted = scene->colours && (scene->options.colour.kind != SPREAD_BY_FILE ||
                                            !graph->appearance->edge_colour);
    return (SpreadLayer){
        .kind = SPREAD_LAYER_LINES,
        .n = graph->n_edges,
        .n_points = graph->n_nodes,
        .points = scene->positions,
        .ends = graph->edges,
        .colour = default_colour,
        .colours = is_tinted ? tinted_edges(scene)
                             : file_colours(scene, graph->appearance->edge_colour, graph->n_edges,
                                            default_colour),
        .dot_diameter = scene->dot_diameter,
        .sizes = scene->sizes,
        .fades = TRUE,
    };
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

    if (scene->coloured_by_community)
        spread_scene_add_community_tint(scene);
    spread_scene_add_dot_edges(scene, spread_scene_edge_layer(scene));
    SpreadLayer nodes = spread_scene_node_layer(scene);
    spread_layer_stack_add(scene->graph, nodes);
    add_hubs(scene, &nodes);
}

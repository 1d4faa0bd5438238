/* The edges between dots as bulk layers. Plain straight edges point directly into the drawing and
 * the graph, and bundles into the routes, so nothing large is copied. */
#include "scene/build/build.h"

/* The opacity of edges between communities, which should not compete with the communities. Where
 * they are bundled it adds up, and shows the weight of the bundle. Chosen by eye. */
#define INTER_COMMUNITY_OPACITY 0.5
#define BUNDLE_OPACITY 0.45
/* The fraction of a bundled edge's colour that comes from its two communities. */
#define BUNDLE_TINT 0.4
#define IMPLIED_OPACITY 0.6

/* Each class has its own layers, painted in this order, and fades with its own density. */
typedef enum {
    IMPLIED,
    BETWEEN_COMMUNITIES,
    PLAIN,
    N_CLASSES,
} EdgeClass;

/* Collects the items of a layer. */
typedef struct {
    GArray *ends, *colours;
} Items;

typedef struct {
    Items lines, bundled, curves, heads;
} ClassItems;

typedef struct {
    SpreadScene *scene;
    SpreadLayer style;
    ClassItems classes[N_CLASSES];
    const SpreadPoint *bundle_points; /* the array that all bundled routes share, or NULL */
    int n_bundle_points;
    GArray *curve_points; /* of loops and other routes */
    GArray *head_points;  /* the nodes, then a point before each curve's arrowhead */
} Builder;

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

/* Takes `items`. */
static void add_layer(Builder *builder, SpreadLayerKind kind, Items items,
                      const SpreadPoint *points, int n_points, const float *sizes)
{
    SpreadLayerStack *stack = builder->scene->graph;
    SpreadLayer layer = builder->style;
    layer.kind = kind;
    layer.n = (int)items.ends->len;
    layer.ends = spread_layer_stack_take(stack, g_array_free(items.ends, FALSE));
    layer.colours = spread_layer_stack_take(stack, g_array_free(items.colours, FALSE));
    layer.colour = layer.n > 0 ? layer.colours[0] : 0;
    layer.points = points;
    layer.n_points = n_points;
    layer.sizes = sizes;
    spread_layer_stack_add(stack, layer);
}

static void find_bundle_points(Builder *builder)
{
    const SpreadRoutes *routes = builder->scene->frame->drawing->routes;
    if (!routes || routes->origin != SPREAD_ROUTES_FROM_BUNDLING)
        return;
    const SpreadPoint *first = NULL, *end = NULL;
    for (int e = 0; e < routes->n_edges; e++) {
        SpreadRoute route = spread_routes_get(routes, e);
        if (!route.points)
            continue;
        first = first ? MIN(first, route.points) : route.points;
        end = end ? MAX(end, route.points + route.n_points) : route.points + route.n_points;
    }
    builder->bundle_points = first;
    builder->n_bundle_points = first ? (int)(end - first) : 0;
}

/* Copies a curve with its ends moved to the centres of its dots, because dots are not drawn at the
 * size that the route assumed. Returns the index of its first point. */
static int copy_curve(Builder *builder, SpreadEdge ends, const SpreadPoint *curve, int n_points)
{
    int first = (int)builder->curve_points->len;
    g_array_append_vals(builder->curve_points, curve, n_points);
    SpreadPoint *copy = &g_array_index(builder->curve_points, SpreadPoint, first);
    copy[0] = builder->scene->positions[ends.tail];
    copy[n_points - 1] = builder->scene->positions[ends.head];
    return first;
}

static void extend_bounds(SpreadScene *scene, const SpreadPoint *curve, int n_points)
{
    for (int k = 0; k + 3 < n_points; k += 3) {
        if (spread_box_contains(scene->bounds, curve[k + 1]) &&
            spread_box_contains(scene->bounds, curve[k + 2]) &&
            spread_box_contains(scene->bounds, curve[k + 3]))
            continue;
        for (int step = 1; step <= 8; step++)
            scene->bounds =
                spread_box_with_point(scene->bounds, spread_bezier_at(curve + k, step / 8.0));
    }
}

static EdgeClass class_of(const SpreadScene *scene, int edge)
{
    SpreadEdge ends = spread_scene_graph(scene)->edges[edge];
    if (spread_drawing_hides_edge(scene->frame->drawing, edge))
        return IMPLIED;
    return scene->coloured_by_community &&
                   scene->communities->group[ends.tail] != scene->communities->group[ends.head]
               ? BETWEEN_COMMUNITIES
               : PLAIN;
}

static guint32 colour_of(const Builder *builder, int edge, EdgeClass class, gboolean bundled)
{
    const SpreadScene *scene = builder->scene;
    if (class == IMPLIED)
        return spread_colour_faded(scene->palette->implied, IMPLIED_OPACITY);
    guint32 colour = spread_layer_colour(&builder->style, edge);
    if (class == BETWEEN_COMMUNITIES && !spread_scene_graph(scene)->appearance->edge_colour)
        colour = bundled ? spread_colour_mix(scene->palette->bundle, colour | 0xff, BUNDLE_TINT)
                         : spread_colour_faded(scene->palette->muted_edge, INTER_COMMUNITY_OPACITY);
    return bundled ? spread_colour_faded(colour, BUNDLE_OPACITY) : colour;
}

/* At the head of `ends`, where `curve` ends too unless it is NULL. */
static void add_arrowhead(Builder *builder, Items *heads, SpreadEdge ends, const SpreadPoint *curve,
                          int n_points, guint32 colour)
{
    if (curve) {
        SpreadPoint approach = spread_curve_approach(curve, n_points, builder->scene->dot_diameter);
        ends.tail = (int)builder->head_points->len;
        g_array_append_val(builder->head_points, approach);
    }
    add_item(heads, ends.tail, ends.head, colour);
}

static void add_edge(Builder *builder, int edge)
{
    SpreadScene *scene = builder->scene;
    SpreadEdge ends = spread_scene_graph(scene)->edges[edge];
    SpreadPoint loop[4];
    int n_points = 0;
    const SpreadPoint *curve = spread_scene_edge_curve(scene, edge, loop, &n_points);
    gboolean bundled = curve && curve != loop && builder->bundle_points;
    EdgeClass class = class_of(scene, edge);
    ClassItems *items = &builder->classes[class];
    guint32 colour = colour_of(builder, edge, class, bundled);

    if (curve) {
        int first = bundled ? (int)(curve - builder->bundle_points)
                            : copy_curve(builder, ends, curve, n_points);
        add_item(bundled ? &items->bundled : &items->curves, first, first + n_points - 1, colour);
        if (!bundled)
            curve = &g_array_index(builder->curve_points, SpreadPoint, first);
        extend_bounds(scene, curve, n_points);
    } else {
        add_item(&items->lines, ends.tail, ends.head, colour);
    }

    const SpreadGraph *graph = spread_scene_graph(scene);
    if (!graph->directed || ends.tail == ends.head)
        return;
    const char *dir = spread_attributes_get(graph->edge_attributes, edge, "dir");
    gboolean is_back = g_strcmp0(dir, "back") == 0;
    if (!is_back && g_strcmp0(dir, "none") != 0)
        add_arrowhead(builder, &items->heads, ends, curve, n_points, colour);
    if (is_back || g_strcmp0(dir, "both") == 0) {
        SpreadPoint reversed[4];
        int n_reversed = curve ? MIN(n_points, 4) : 0;
        for (int k = 0; k < n_reversed; k++)
            reversed[k] = curve[n_reversed - 1 - k];
        add_arrowhead(builder, &items->heads, (SpreadEdge){ends.head, ends.tail},
                      curve ? reversed : NULL, n_reversed, colour);
    }
}

static const SpreadPoint *take_points(SpreadScene *scene, GArray *points)
{
    return spread_layer_stack_take(scene->graph, g_array_free(points, FALSE));
}

static void add_layers(Builder *builder)
{
    SpreadScene *scene = builder->scene;
    int n_nodes = spread_scene_graph(scene)->n_nodes;
    int n_curve_points = (int)builder->curve_points->len;
    int n_head_points = (int)builder->head_points->len;
    const SpreadPoint *curve_points = take_points(scene, builder->curve_points);
    const SpreadPoint *head_points = take_points(scene, builder->head_points);
    float *head_sizes = NULL;
    if (scene->sizes && n_head_points > 0) {
        head_sizes = spread_layer_stack_take(scene->graph, g_new0(float, n_head_points));
        memcpy(head_sizes, scene->sizes, sizeof(float) * n_nodes);
    }
    for (ClassItems *items = builder->classes; items < builder->classes + N_CLASSES; items++) {
        add_layer(builder, SPREAD_LAYER_LINES, items->lines, scene->positions, n_nodes, NULL);
        add_layer(builder, SPREAD_LAYER_CURVES, items->bundled, builder->bundle_points,
                  builder->n_bundle_points, NULL);
        add_layer(builder, SPREAD_LAYER_CURVES, items->curves, curve_points, n_curve_points, NULL);
        add_layer(builder, SPREAD_LAYER_ARROWHEADS, items->heads, head_points, n_head_points,
                  head_sizes);
    }
}

static void add_mixed_edges(SpreadScene *scene, SpreadLayer style)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    Builder builder = {scene, style, .curve_points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
                       .head_points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint))};
    for (int class = 0; class < N_CLASSES; class ++)
        builder.classes[class] = (ClassItems){items_new(), items_new(), items_new(), items_new()};
    if (graph->directed)
        g_array_append_vals(builder.head_points, scene->positions, graph->n_nodes);
    find_bundle_points(&builder);
    for (int e = 0; e < graph->n_edges; e++)
        if (!spread_scene_hides_edge(scene, e))
            add_edge(&builder, e);
    add_layers(&builder);
}

static gboolean has_only_plain_lines(const SpreadScene *scene)
{
    const SpreadDrawing *drawing = scene->frame->drawing;
    if (drawing->routes || drawing->implied || scene->coloured_by_community ||
        spread_attributes_has_column(drawing->graph->edge_attributes, "dir"))
        return FALSE;
    for (int e = 0; e < drawing->graph->n_edges; e++)
        if (drawing->graph->edges[e].tail == drawing->graph->edges[e].head)
            return FALSE;
    return TRUE;
}

void spread_scene_add_dot_edges(SpreadScene *scene, SpreadLayer layer)
{
    if (!has_only_plain_lines(scene)) {
        add_mixed_edges(scene, layer);
        return;
    }
    spread_layer_stack_add(scene->graph, layer);
    layer.kind = SPREAD_LAYER_ARROWHEADS;
    if (spread_scene_graph(scene)->directed)
        spread_layer_stack_add(scene->graph, layer);
}

#include "scene/highlight.h"

#include "scene/build/build.h"

#define MAX_NEIGHBOURS 1500
#define MAX_MARKED 5000
/* Of more lines than this, each fades with the crowd round it; more matches get smaller marks. */
#define FEW_LINES 60
/* The control points of a quarter ellipse, as a share of its radius. */
#define KAPPA 0.5523

static int stride_for(int n, int most)
{
    return MAX(1, (n + most - 1) / most);
}

static GArray *sample_nodes(const SpreadScene *scene, const int *nodes, int n, int most)
{
    GArray *sample = g_array_new(FALSE, FALSE, sizeof(int));
    for (int k = 0; k < n; k += stride_for(n, most))
        if (nodes[k] >= 0 && nodes[k] < spread_scene_graph(scene)->n_nodes)
            g_array_append_val(sample, nodes[k]);
    return sample;
}

static GArray *neighbours_of(const SpreadScene *scene, int node)
{
    const SpreadCsr *csr = spread_scene_graph(scene)->adjacency;
    return sample_nodes(scene, csr->to + csr->start[node], spread_csr_degree(csr, node),
                        MAX_NEIGHBOURS);
}

/* Adds `look` as a dot on each of the nodes. */
static void add_dots(SpreadStack *stack, const SpreadScene *scene, const GArray *nodes,
                     SpreadLayer look)
{
    SpreadPoint *points = spread_stack_array(stack, SpreadPoint, nodes->len);
    float *sizes = scene->sizes ? spread_stack_array(stack, float, nodes->len) : NULL;
    for (guint k = 0; k < nodes->len; k++) {
        int node = g_array_index(nodes, int, k);
        points[k] = scene->places[node];
        if (sizes)
            sizes[k] = scene->sizes[node];
        if (scene->ink)
            points[k].y += spread_scene_graph(scene)->appearance->node_size[node].y / 2;
    }
    look.kind = SPREAD_LAYER_DOTS;
    look.n = (int)nodes->len;
    look.points = points;
    look.sizes = sizes;
    look.dot_diameter = scene->ink ? 0 : scene->dot_diameter;
    spread_stack_add(stack, look);
}

/* Takes `points`, which holds one path after another. */
static void add_paths(SpreadStack *stack, GArray *points, SpreadLayerKind kind, guint32 colour,
                      double pixels)
{
    int step = kind == SPREAD_LAYER_CURVES ? 4 : 2;
    SpreadLayer layer = {.kind = kind,
                         .n = (int)points->len / step,
                         .n_points = (int)points->len,
                         .colour = colour,
                         .pixels = pixels};
    SpreadEdge *ends = spread_stack_array(stack, SpreadEdge, layer.n);
    for (int i = 0; i < layer.n; i++)
        ends[i] = (SpreadEdge){step * i, step * i + step - 1};
    layer.ends = ends;
    layer.points = spread_stack_keep(stack, g_array_free(points, FALSE));
    if (layer.n > FEW_LINES && kind != SPREAD_LAYER_CURVES) {
        layer.fades = TRUE;
        layer.pixels = 1;
    }
    spread_stack_add(stack, layer);
}

static GArray *points_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
}

static void trace_line(GArray *curves, SpreadPoint a, SpreadPoint b)
{
    SpreadPoint curve[] = {a, spread_lerp(a, b, 1 / 3.0), spread_lerp(a, b, 2 / 3.0), b};
    g_array_append_vals(curves, curve, 4);
}

static void trace_shape(GArray *curves, SpreadPrimitiveKind shape, const SpreadPoint *p,
                        int n_points, gboolean closed)
{
    static const SpreadPoint axes[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 0}};
    static const SpreadPoint quarter[] = {{1, 0}, {1, KAPPA}, {KAPPA, 1}, {0, 1}};
    if (shape == SPREAD_PRIMITIVE_CURVE) {
        for (int k = 0; k + 3 < n_points; k += 3)
            g_array_append_vals(curves, p + k, 4);
    } else if (shape == SPREAD_PRIMITIVE_POLYLINE) {
        for (int k = 0; k < n_points - !closed; k++)
            trace_line(curves, p[k], p[(k + 1) % n_points]);
    } else if (shape == SPREAD_PRIMITIVE_ELLIPSE) {
        for (int k = 0; k < 16; k++) {
            SpreadPoint from = axes[k / 4], to = axes[k / 4 + 1], share = quarter[k % 4];
            SpreadPoint point = {p[0].x + p[1].x * (share.x * from.x + share.y * to.x),
                                 p[0].y + p[1].y * (share.x * from.y + share.y * to.y)};
            g_array_append_val(curves, point);
        }
    }
}

static void trace_mark(GArray *curves, const SpreadDisplayList *ink, const SpreadPrimitive *mark)
{
    trace_shape(curves, mark->shape, &g_array_index(ink->points, SpreadPoint, mark->first),
                mark->n_points, mark->closed);
}

/* Follows each node's own outline if it has one, and else its box. */
static void outline_boxes(SpreadStack *stack, const SpreadScene *scene, const GArray *nodes,
                          guint32 colour, double pixels)
{
    if (nodes->len == 0)
        return;
    const SpreadGraph *graph = spread_scene_graph(scene);
    g_autofree guint8 *waiting = g_new0(guint8, graph->n_nodes);
    for (guint k = 0; k < nodes->len; k++)
        waiting[g_array_index(nodes, int, k)] = TRUE;

    GArray *curves = points_new();
    for (guint i = 0; i < scene->ink->marks->len; i++) {
        const SpreadPrimitive *mark = &g_array_index(scene->ink->marks, SpreadPrimitive, i);
        if (mark->owner == SPREAD_OWNER_NODE && waiting[mark->index] &&
            (mark->closed || mark->shape == SPREAD_PRIMITIVE_ELLIPSE) &&
            spread_box_height(mark->bounds) > 0.7 * graph->appearance->node_size[mark->index].y &&
            spread_box_width(mark->bounds) > 0.7 * graph->appearance->node_size[mark->index].x) {
            trace_mark(curves, scene->ink, mark);
            waiting[mark->index] = FALSE;
        }
    }
    for (guint k = 0; k < nodes->len; k++) {
        int node = g_array_index(nodes, int, k);
        SpreadBox b = spread_box_around(scene->places[node], graph->appearance->node_size[node]);
        SpreadPoint corners[] = {{b.x0, b.y0}, {b.x1, b.y0}, {b.x1, b.y1}, {b.x0, b.y1}};
        if (waiting[node])
            trace_shape(curves, SPREAD_PRIMITIVE_POLYLINE, corners, 4, TRUE);
    }
    add_paths(stack, curves, SPREAD_LAYER_CURVES, colour, pixels);
}

static gboolean touches(SpreadEdge edge, int node)
{
    return edge.tail == node || edge.head == node;
}

static void retrace_ink_edges(SpreadStack *stack, const SpreadScene *scene, int node)
{
    GArray *curves = points_new();
    for (guint i = 0; i < scene->ink->marks->len && curves->len < 4 * MAX_NEIGHBOURS; i++) {
        const SpreadPrimitive *mark = &g_array_index(scene->ink->marks, SpreadPrimitive, i);
        if (mark->owner == SPREAD_OWNER_EDGE &&
            touches(spread_scene_graph(scene)->edges[mark->index], node))
            trace_mark(curves, scene->ink, mark);
    }
    add_paths(stack, curves, SPREAD_LAYER_CURVES, scene->palette->accent, 2.2);
}

static void retrace_routes(SpreadStack *stack, const SpreadScene *scene, int node)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    GArray *curves = points_new();
    for (int e = 0; e < graph->n_edges && curves->len < 4 * MAX_NEIGHBOURS; e++) {
        if (!touches(graph->edges[e], node))
            continue;
        SpreadPoint tail = scene->places[graph->edges[e].tail];
        SpreadPoint head = scene->places[graph->edges[e].head];
        SpreadPoint loop[4];
        int n_points;
        const SpreadPoint *curve = spread_scene_edge_curve(scene, e, loop, &n_points);
        if (!curve) {
            trace_line(curves, tail, head);
            continue;
        }
        guint first = curves->len;
        trace_shape(curves, SPREAD_PRIMITIVE_CURVE, curve, n_points, FALSE);
        g_array_index(curves, SpreadPoint, first) = tail;
        g_array_index(curves, SpreadPoint, curves->len - 1) = head;
    }
    add_paths(stack, curves, SPREAD_LAYER_CURVES, scene->palette->accent, 1.8);
}

static void retrace_lines(SpreadStack *stack, const SpreadScene *scene, int node,
                          const GArray *neighbours)
{
    GArray *lines = points_new();
    for (guint k = 0; k < neighbours->len; k++) {
        SpreadPoint ends[] = {scene->places[node],
                              scene->places[g_array_index(neighbours, int, k)]};
        g_array_append_vals(lines, ends, 2);
    }
    add_paths(stack, lines,
              scene->style.picture == SPREAD_PICTURE_ARCS ? SPREAD_LAYER_ARCS : SPREAD_LAYER_LINES,
              scene->palette->accent, 1.8);
}

static void add_band(SpreadStack *stack, SpreadBox box, guint32 colour)
{
    SpreadPoint centre = spread_box_centre(box);
    spread_stack_add(stack,
                     (SpreadLayer){
                         .kind = SPREAD_LAYER_CELLS,
                         .n = 1,
                         .points = spread_stack_keep(stack, g_memdup2(&centre, sizeof centre)),
                         .colour = colour,
                         .cell = {spread_box_width(box), spread_box_height(box)},
                         .pixels = 2,
                     });
}

/* Tints the node's row and column, and colours the entries in them. */
static void cross_matrix(SpreadStack *stack, const SpreadScene *scene, int node)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadBox whole = scene->matrix;
    SpreadPoint cell = {scene->dot_diameter, scene->dot_diameter};
    SpreadBox own = spread_box_around(scene->places[node], cell);
    guint32 tint = spread_colour_faded(scene->palette->accent, 0.2);
    gboolean has_row = graph->n_rows == 0 || node < graph->n_rows,
             has_column = node >= graph->n_rows;
    if (has_row)
        add_band(stack, (SpreadBox){whole.x0, own.y0, whole.x1, own.y1}, tint);
    if (has_column)
        add_band(stack, (SpreadBox){own.x0, whole.y0, own.x1, whole.y1}, tint);

    g_autoptr(GArray) neighbours = neighbours_of(scene, node);
    SpreadPoint *entries = spread_stack_array(stack, SpreadPoint, 2 * neighbours->len);
    int n = 0;
    /* The adjacency has no directions, so a directed graph gets the tints alone. */
    for (guint k = 0; k < neighbours->len && !graph->directed; k++) {
        if (has_row)
            entries[n++] = spread_scene_entry(scene, node, g_array_index(neighbours, int, k));
        if (has_column)
            entries[n++] = spread_scene_entry(scene, g_array_index(neighbours, int, k), node);
    }
    spread_stack_add(stack, (SpreadLayer){.kind = SPREAD_LAYER_CELLS,
                                          .n = n,
                                          .points = entries,
                                          .colour = scene->palette->accent,
                                          .cell = cell,
                                          .pixels = 3});
}

static void emphasise_node(SpreadStack *stack, const SpreadScene *scene, int node,
                           gboolean selected)
{
    g_autoptr(GArray) self = sample_nodes(scene, &node, 1, 1);
    if (self->len == 0)
        return;
    g_autoptr(GArray) neighbours = neighbours_of(scene, node);
    guint32 accent = scene->palette->accent;
    if (scene->ink) {
        retrace_ink_edges(stack, scene, node);
        outline_boxes(stack, scene, neighbours, accent, 1.6);
        outline_boxes(stack, scene, self, accent, selected ? 4 : 2.8);
        return;
    }

    SpreadLayer dot = {.colour = accent, .rim = scene->background, .pixels = 4};
    if (scene->style.picture == SPREAD_PICTURE_MATRIX) {
        cross_matrix(stack, scene, node);
    } else {
        if (scene->style.picture == SPREAD_PICTURE_GRAPH && scene->frame->drawing->routes)
            retrace_routes(stack, scene, node);
        else
            retrace_lines(stack, scene, node, neighbours);
        add_dots(stack, scene, neighbours, dot);
    }
    dot.pixels = 7;
    dot.halo = selected ? 0 : 1;
    add_dots(stack, scene, self, dot);
    if (selected)
        add_dots(stack, scene, self,
                 (SpreadLayer){.rim = accent, .bold_rim = TRUE, .pixels = 7, .halo = 1.5});
}

static void mark_matches(SpreadStack *stack, const SpreadScene *scene, const int *matches, int n)
{
    g_autoptr(GArray) nodes = sample_nodes(scene, matches, n, MAX_MARKED);
    guint32 colour = scene->palette->match;
    if (scene->ink)
        outline_boxes(stack, scene, nodes, colour, 3);
    else
        add_dots(stack, scene, nodes,
                 n > FEW_LINES ? (SpreadLayer){.colour = colour, .pixels = 4, .halo = 0.5}
                               : (SpreadLayer){.colour = colour,
                                               .rim = spread_colour_faded(colour, 0.35),
                                               .bold_rim = TRUE,
                                               .pixels = 7,
                                               .halo = 1});
}

/* A pin's head: a ring with a hole, on a dot or at the top of a box. */
static void mark_pins(SpreadStack *stack, const SpreadScene *scene)
{
    const guint8 *pinned = scene->frame->drawing->pinned;
    if (!pinned || scene->style.picture != SPREAD_PICTURE_GRAPH)
        return;
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++)
        if (pinned[i])
            g_array_append_val(all, i);
    g_autoptr(GArray) nodes =
        sample_nodes(scene, (const int *)all->data, (int)all->len, MAX_MARKED);
    add_dots(stack, scene, nodes,
             (SpreadLayer){.colour = scene->background,
                           .rim = scene->palette->text,
                           .bold_rim = TRUE,
                           .pixels = 6,
                           .halo = -1});
}

SpreadStack *spread_emphasise(const SpreadScene *scene, const SpreadEmphasis *emphasis)
{
    SpreadStack *stack = spread_stack_new(scene->frame);
    if (!spread_box_is_empty(emphasis->region) && scene->style.picture == SPREAD_PICTURE_GRAPH) {
        add_band(stack, emphasis->region, spread_colour_faded(scene->palette->accent, 0.08));
        spread_stack_add_outline(stack, emphasis->region, scene->palette->accent, 1.5);
    }
    mark_matches(stack, scene, emphasis->matches, emphasis->n_matches);
    emphasise_node(stack, scene, emphasis->selected, TRUE);
    if (emphasis->hovered != emphasis->selected)
        emphasise_node(stack, scene, emphasis->hovered, FALSE);
    mark_pins(stack, scene);
    spread_stack_weigh(stack, scene->bounds);
    return stack;
}

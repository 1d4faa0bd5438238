#include "scene/highlight.h"

#include "scene/build/build.h"

#define MAX_NEIGHBOURS 1500
#define MAX_HIGHLIGHTED 5000
/* Above this count, lines fade with their density and matches get smaller markers. */
#define FEW_LINES 60

static GArray *sample_nodes(const SpreadScene *scene, const int *nodes, int n, int limit)
{
    GArray *sample = g_array_new(FALSE, FALSE, sizeof(int));
    for (int k = 0, stride = (n + limit - 1) / limit; k < n; k += stride)
        if (nodes[k] >= 0 && nodes[k] < spread_scene_graph(scene)->n_nodes)
            g_array_append_val(sample, nodes[k]);
    return sample;
}

/* Adds a dot in the style of `layer` on each of the nodes. */
static void add_dots(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes,
                     SpreadLayer layer)
{
    SpreadPoint *points = spread_layer_stack_array(stack, SpreadPoint, nodes->len);
    float *sizes = scene->sizes ? spread_layer_stack_array(stack, float, nodes->len) : NULL;
    for (guint k = 0; k < nodes->len; k++) {
        int node = g_array_index(nodes, int, k);
        points[k] = scene->positions[node];
        if (sizes)
            sizes[k] = scene->sizes[node];
        if (scene->display_list)
            points[k].y += spread_scene_graph(scene)->appearance->node_size[node].y / 2;
    }
    layer.kind = SPREAD_LAYER_DOTS;
    layer.n = (int)nodes->len;
    layer.points = points;
    layer.sizes = sizes;
    layer.dot_diameter = scene->display_list ? 0 : scene->dot_diameter;
    spread_layer_stack_add(stack, layer);
}

static void add_paths(SpreadLayerStack *stack, SpreadPaths paths, SpreadLayerKind kind,
                      guint32 colour, double pixels)
{
    gboolean fades = paths.ends->len > FEW_LINES && kind != SPREAD_LAYER_CURVES;
    spread_layer_stack_add_paths(
        stack, (SpreadLayer){kind, .colour = colour, .pixels = fades ? 1 : pixels, .fades = fades},
        paths);
}

static void outline_boxes(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes,
                          guint32 colour, double pixels)
{
    SpreadPaths curves = spread_paths_new();
    for (guint k = 0; k < nodes->len; k++)
        spread_scene_trace_box(scene, g_array_index(nodes, int, k), &curves);
    add_paths(stack, curves, SPREAD_LAYER_CURVES, colour, pixels);
}

static void trace_edges(SpreadLayerStack *stack, const SpreadScene *scene, const int *edges, int n,
                        guint32 colour)
{
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        return;
    SpreadPaths curves = spread_paths_new();
    for (int k = 0; k < MIN(n, MAX_HIGHLIGHTED); k++)
        if (edges[k] >= 0 && edges[k] < spread_scene_graph(scene)->n_edges)
            spread_scene_trace_edge(scene, edges[k], &curves);
    add_paths(stack, curves, SPREAD_LAYER_CURVES, colour, 2.8);
}

static gboolean is_incident(SpreadEdge edge, int node)
{
    return edge.tail == node || edge.head == node;
}

static void trace_routes(SpreadLayerStack *stack, const SpreadScene *scene, int node)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadPaths curves = spread_paths_new();
    for (int e = 0; e < graph->n_edges && curves.ends->len < MAX_NEIGHBOURS; e++)
        if (is_incident(graph->edges[e], node))
            spread_scene_trace_edge(scene, e, &curves);
    add_paths(stack, curves, SPREAD_LAYER_CURVES, scene->palette->accent, 2);
}

static void trace_straight_edges(SpreadLayerStack *stack, const SpreadScene *scene, int node,
                                 const GArray *neighbours)
{
    SpreadPaths lines = spread_paths_new();
    for (guint k = 0; k < neighbours->len; k++) {
        SpreadPoint ends[] = {scene->positions[node],
                              scene->positions[g_array_index(neighbours, int, k)]};
        spread_paths_add(&lines, ends, 2, 1);
    }
    add_paths(stack, lines,
              scene->options.view == SPREAD_VIEW_ARCS ? SPREAD_LAYER_ARCS : SPREAD_LAYER_LINES,
              scene->palette->accent, 1.8);
}

static void add_band(SpreadLayerStack *stack, SpreadBox box, guint32 colour)
{
    SpreadPoint *centre = spread_layer_stack_array(stack, SpreadPoint, 1);
    *centre = spread_box_centre(box);
    SpreadPoint size = {spread_box_width(box), spread_box_height(box)};
    spread_layer_stack_add(stack, (SpreadLayer){SPREAD_LAYER_CELLS, .n = 1, .points = centre,
                                                .colour = colour, .cell = size, .pixels = 2});
}

/* Tints the node's row and column, and colours the entries in them. */
static void highlight_row_and_column(SpreadLayerStack *stack, const SpreadScene *scene, int node,
                                     const GArray *neighbours)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadBox matrix = scene->matrix;
    SpreadPoint cell = {scene->dot_diameter, scene->dot_diameter};
    SpreadBox node_cell = spread_box_around(scene->positions[node], cell);
    guint32 tint = spread_colour_faded(scene->palette->accent, 0.2);
    gboolean has_row = graph->n_rows == 0 || node < graph->n_rows;
    gboolean has_column = node >= graph->n_rows;
    if (has_row)
        add_band(stack, (SpreadBox){matrix.x0, node_cell.y0, matrix.x1, node_cell.y1}, tint);
    if (has_column)
        add_band(stack, (SpreadBox){node_cell.x0, matrix.y0, node_cell.x1, matrix.y1}, tint);

    SpreadPoint *entries = spread_layer_stack_array(stack, SpreadPoint, 2 * neighbours->len);
    int n = 0;
    /* The adjacency has no directions, so a directed graph gets the tints alone. */
    for (guint k = 0; k < neighbours->len && !graph->directed; k++) {
        int other = g_array_index(neighbours, int, k);
        if (has_row)
            entries[n++] = spread_scene_matrix_entry(scene, node, other);
        if (has_column)
            entries[n++] = spread_scene_matrix_entry(scene, other, node);
    }
    spread_layer_stack_add(stack, (SpreadLayer){SPREAD_LAYER_CELLS, .n = n, .points = entries,
                                                .colour = scene->palette->accent, .cell = cell,
                                                .pixels = 3});
}

static void highlight_node(SpreadLayerStack *stack, const SpreadScene *scene, int node,
                           gboolean selected)
{
    g_autoptr(GArray) self = sample_nodes(scene, &node, 1, 1);
    if (self->len == 0)
        return;
    const SpreadCsr *csr = spread_scene_graph(scene)->adjacency;
    g_autoptr(GArray) neighbours = sample_nodes(scene, csr->to + csr->start[node],
                                                spread_csr_degree(csr, node), MAX_NEIGHBOURS);
    guint32 accent = scene->palette->accent;
    if (scene->display_list) {
        trace_routes(stack, scene, node);
        outline_boxes(stack, scene, neighbours, accent, 1.6);
        outline_boxes(stack, scene, self, accent, selected ? 4 : 2.8);
        return;
    }

    SpreadLayer dot = {.colour = accent, .outline = scene->background, .pixels = 4};
    if (scene->options.view == SPREAD_VIEW_MATRIX) {
        highlight_row_and_column(stack, scene, node, neighbours);
    } else {
        if (scene->options.view == SPREAD_VIEW_GRAPH && scene->frame->drawing->routes)
            trace_routes(stack, scene, node);
        else
            trace_straight_edges(stack, scene, node, neighbours);
        add_dots(stack, scene, neighbours, dot);
    }
    dot.pixels = 7;
    dot.padding = selected ? 0 : 1;
    add_dots(stack, scene, self, dot);
    if (selected)
        add_dots(
            stack, scene, self,
            (SpreadLayer){.outline = accent, .bold_outline = TRUE, .pixels = 7, .padding = 1.5});
}

static void highlight_matches(SpreadLayerStack *stack, const SpreadScene *scene, const int *matches,
                              int n)
{
    g_autoptr(GArray) nodes = sample_nodes(scene, matches, n, MAX_HIGHLIGHTED);
    guint32 colour = scene->palette->match, ring = spread_colour_faded(colour, 0.35);
    SpreadLayer small = {.colour = colour, .pixels = 4, .padding = 0.5};
    SpreadLayer ringed = {
        .colour = colour, .outline = ring, .bold_outline = TRUE, .pixels = 7, .padding = 1};
    if (scene->display_list)
        outline_boxes(stack, scene, nodes, colour, 3);
    else
        add_dots(stack, scene, nodes, n > FEW_LINES ? small : ringed);
}

/* A pinned node has a ring, on its dot or at the top of its box. */
static void highlight_pins(SpreadLayerStack *stack, const SpreadScene *scene)
{
    const guint8 *pinned = scene->frame->drawing->pinned;
    if (!pinned || scene->options.view != SPREAD_VIEW_GRAPH)
        return;
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++)
        if (pinned[i])
            g_array_append_val(all, i);
    g_autoptr(GArray) nodes =
        sample_nodes(scene, (const int *)all->data, (int)all->len, MAX_HIGHLIGHTED);
    add_dots(stack, scene, nodes,
             (SpreadLayer){.colour = scene->background,
                           .outline = scene->palette->text,
                           .bold_outline = TRUE,
                           .pixels = 6,
                           .padding = -1});
}

SpreadLayerStack *spread_highlight_layers(const SpreadScene *scene,
                                          const SpreadHighlights *highlight)
{
    SpreadLayerStack *stack = spread_layer_stack_new(scene->frame);
    if (!spread_box_is_empty(highlight->region) && scene->options.view == SPREAD_VIEW_GRAPH) {
        add_band(stack, highlight->region, spread_colour_faded(scene->palette->accent, 0.08));
        spread_layer_stack_add_outline(stack, highlight->region, scene->palette->accent, 1.5);
    }
    highlight_matches(stack, scene, highlight->matches, highlight->n_matches);
    highlight_node(stack, scene, highlight->selected, TRUE);
    for (int k = 0; k < MIN(highlight->n_selected, FEW_LINES); k++)
        highlight_node(stack, scene, highlight->selection[k], TRUE);
    trace_edges(stack, scene, highlight->matching_edges, highlight->n_matching_edges,
                scene->palette->match);
    trace_edges(stack, scene, (int[]){highlight->hovered_edge, highlight->selected_edge}, 2,
                scene->palette->accent);
    if (highlight->hovered != highlight->selected)
        highlight_node(stack, scene, highlight->hovered, FALSE);
    highlight_pins(stack, scene);
    spread_layer_stack_measure_density(stack, scene->bounds);
    return stack;
}

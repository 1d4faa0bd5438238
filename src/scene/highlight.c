/* From the bottom up: a rectangle that dims what is not selected, edges, nodes, pins, and last a
 * display list that draws the highlighted part of a diagram again. Sizes are in pixels. */
#include "scene/highlight.h"

#include "scene/labels/importance.h"
#include "scene/markers.h"

/* More edges or nodes than these are sampled. */
#define MAX_EDGES 1500
#define MAX_NODES 5000
/* Above the first count, edges are thinner and nodes get smaller markers. Above the second, edges
 * are translucent. */
#define FEW 60
#define MANY 400
#define DIMMING_OPACITY 0.78
/* The dimming rectangle's size, as a multiple of the drawing's. */
#define DIMMING_EXTENT 1000.0
#define EDGE_WIDTH 1.8
#define PICKED_EDGE_WIDTH 3.0

typedef struct {
    const SpreadScene *scene;
    SpreadLayerStack *stack;
    SpreadLayerStack *redrawn; /* has the display list, if any, until it goes on top */
    GArray *undimmed;          /* the boxes to draw again */
} Builder;

/* The edges in one direction from some nodes, and the nodes at their other ends. */
typedef struct {
    GArray *edges, *neighbours;
} IncidentEdges;

static GArray *int_array_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(int));
}

/* At most `limit` of the items that are from 0 to `n_valid` - 1. */
static GArray *sample_items(const int *items, int n, int n_valid, int limit)
{
    GArray *sample = int_array_new();
    for (int k = 0, stride = (n + limit - 1) / limit; k < n; k += stride)
        if (items[k] >= 0 && items[k] < n_valid)
            g_array_append_val(sample, items[k]);
    return sample;
}

static GArray *sample_nodes(const Builder *builder, const int *nodes, int n)
{
    return sample_items(nodes, n, spread_scene_graph(builder->scene)->n_nodes, MAX_NODES);
}

static IncidentEdges find_incident_edges(const SpreadGraph *graph, const GArray *nodes,
                                         SpreadDirection direction)
{
    const SpreadIncidence *incidence = spread_graph_incidence(graph, direction);
    const SpreadCsr *csr = &incidence->neighbours;
    gint64 total = 0, seen = 0;
    for (guint k = 0; k < nodes->len; k++)
        total += spread_csr_degree(csr, g_array_index(nodes, int, k));
    gint64 stride = total / MAX_EDGES + 1;

    IncidentEdges incident = {int_array_new(), int_array_new()};
    for (guint k = 0; k < nodes->len; k++) {
        int node = g_array_index(nodes, int, k);
        for (int j = csr->start[node]; j < csr->start[node + 1]; j++) {
            if (seen++ % stride == 0) {
                g_array_append_val(incident.edges, incidence->edge[j]);
                g_array_append_val(incident.neighbours, csr->to[j]);
            }
        }
    }
    return incident;
}

static void clear_incident_edges(IncidentEdges *incident)
{
    g_array_unref(incident->edges);
    g_array_unref(incident->neighbours);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IncidentEdges, clear_incident_edges)

static void append_all(GArray *to, const GArray *from)
{
    g_array_append_vals(to, from->data, from->len);
}

static void highlight_edges(Builder *builder, const GArray *edges, guint32 colour, double width)
{
    const SpreadScene *scene = builder->scene;
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        spread_mark_entries(builder->stack, scene, edges, colour);
    else if (scene->display_list)
        spread_redraw_edges(builder->redrawn, scene, edges, colour);
    if (scene->options.view != SPREAD_VIEW_MATRIX && (!scene->display_list || width > EDGE_WIDTH))
        spread_mark_edges(builder->stack, scene, edges, colour, width);
}

/* `dot` is the style for dots, and `width` that of the outlines of boxes. */
static void highlight_nodes(Builder *builder, const GArray *nodes, SpreadLayer dot, double width)
{
    if (builder->scene->display_list) {
        spread_mark_boxes(builder->stack, builder->scene, nodes, dot.colour, width);
        append_all(builder->undimmed, nodes);
    } else {
        spread_mark_dots(builder->stack, builder->scene, nodes, dot);
    }
}

/* Lists the nodes to name: these first, and then their neighbours, the most important first. */
static void name_nodes(Builder *builder, const GArray *nodes, const IncidentEdges *out,
                       const IncidentEdges *in)
{
    g_autoptr(GArray) neighbours = g_array_copy(out->neighbours);
    append_all(neighbours, in->neighbours);
    spread_sort_by_importance(builder->scene, neighbours);
    builder->stack->named = g_array_copy((GArray *)nodes);
    spread_sort_by_importance(builder->scene, builder->stack->named);
    builder->stack->n_selected = (int)nodes->len;
    append_all(builder->stack->named, neighbours);
}

static void highlight_neighbourhood(Builder *builder, const GArray *nodes, gboolean selected)
{
    if (nodes->len == 0)
        return;
    const SpreadScene *scene = builder->scene;
    const SpreadGraph *graph = spread_scene_graph(scene);
    guint32 accent = scene->palette->accent;
    guint32 incoming = graph->directed ? scene->palette->incoming : accent;
    g_auto(IncidentEdges) out = find_incident_edges(graph, nodes, SPREAD_OUT);
    g_auto(IncidentEdges) in = find_incident_edges(graph, nodes, SPREAD_IN);
    guint n_edges = out.edges->len + in.edges->len;
    double width = n_edges > MANY ? 1 : n_edges > FEW ? 1.4 : EDGE_WIDTH;
    gboolean is_matrix = scene->options.view == SPREAD_VIEW_MATRIX;
    if (is_matrix)
        spread_mark_rows_and_columns(builder->stack, scene, nodes, nodes);
    highlight_edges(builder, in.edges, incoming, width);
    highlight_edges(builder, out.edges, accent, width);
    if (!is_matrix) {
        SpreadLayer dot = {.colour = incoming, .outline = scene->background, .pixels = 5};
        highlight_nodes(builder, in.neighbours, dot, 3);
        dot.colour = accent;
        highlight_nodes(builder, out.neighbours, dot, 3);
    }

    SpreadLayer dot = {.colour = selected ? scene->palette->text : accent,
                       .outline = scene->background,
                       .bold_outline = nodes->len <= FEW,
                       .pixels = nodes->len <= FEW ? 9 : 5};
    highlight_nodes(builder, nodes, dot, 5);
    if (selected)
        name_nodes(builder, nodes, &out, &in);
}

static void highlight_picked_edge(Builder *builder, int edge, gboolean selected)
{
    const SpreadScene *scene = builder->scene;
    const SpreadGraph *graph = spread_scene_graph(scene);
    g_autoptr(GArray) edges = sample_items(&edge, 1, graph->n_edges, 1);
    if (edges->len == 0)
        return;
    g_autoptr(GArray) ends = sample_nodes(builder, &graph->edges[edge].tail, 1);
    g_autoptr(GArray) head = sample_nodes(builder, &graph->edges[edge].head, 1);
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        spread_mark_rows_and_columns(builder->stack, scene, ends, head);
    highlight_edges(builder, edges, scene->palette->accent, PICKED_EDGE_WIDTH);
    append_all(ends, head);
    highlight_nodes(
        builder, ends,
        (SpreadLayer){.colour = scene->palette->accent, .outline = scene->background, .pixels = 7},
        3);
    if (selected && !builder->stack->named)
        builder->stack->named = g_steal_pointer(&ends);
}

static void highlight_matches(Builder *builder, const SpreadHighlights *highlights)
{
    guint32 colour = builder->scene->palette->match, ring = spread_colour_faded(colour, 0.35);
    g_autoptr(GArray) edges = sample_items(highlights->matching_edges, highlights->n_matching_edges,
                                           spread_scene_graph(builder->scene)->n_edges, MAX_EDGES);
    highlight_edges(builder, edges, colour, edges->len > FEW ? EDGE_WIDTH : PICKED_EDGE_WIDTH);

    g_autoptr(GArray) nodes = sample_nodes(builder, highlights->matches, highlights->n_matches);
    SpreadLayer small = {.colour = colour, .pixels = 4, .padding = 0.5};
    SpreadLayer ringed = {
        .colour = colour, .outline = ring, .bold_outline = TRUE, .pixels = 7, .padding = 1};
    if (builder->scene->display_list)
        spread_mark_boxes(builder->stack, builder->scene, nodes, colour, 4);
    else
        spread_mark_dots(builder->stack, builder->scene, nodes, nodes->len > FEW ? small : ringed);
}

/* A pinned node has a ring, on its dot or at the top of its box. */
static void highlight_pins(Builder *builder)
{
    const SpreadScene *scene = builder->scene;
    const guint8 *pinned = scene->frame->drawing->pinned;
    if (!pinned || scene->options.view != SPREAD_VIEW_GRAPH)
        return;
    g_autoptr(GArray) all = int_array_new();
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++)
        if (pinned[i])
            g_array_append_val(all, i);
    g_autoptr(GArray) nodes = sample_nodes(builder, (const int *)all->data, (int)all->len);
    spread_mark_dots(builder->stack, scene, nodes,
                     (SpreadLayer){.colour = scene->background,
                                   .outline = scene->palette->text,
                                   .bold_outline = TRUE,
                                   .pixels = 6,
                                   .padding = -1});
}

static void add_redrawn(Builder *builder, gboolean dimmed)
{
    if (dimmed && builder->scene->display_list)
        spread_redraw_boxes(builder->redrawn, builder->scene, builder->undimmed);
    if (builder->redrawn->layers->len == 0)
        return;
    SpreadLayer *from = spread_layer_stack_layer(builder->redrawn, 0);
    spread_layer_stack_add(builder->stack,
                           (SpreadLayer){SPREAD_LAYER_PRIMITIVES, .min_edge_width = 1.4,
                                         .display_list = g_steal_pointer(&from->display_list)});
}

SpreadLayerStack *spread_highlight_layers(const SpreadScene *scene,
                                          const SpreadHighlights *highlights)
{
    g_autoptr(SpreadLayerStack) redrawn = spread_layer_stack_new(scene->frame);
    g_autoptr(GArray) undimmed = int_array_new();
    Builder builder = {scene, spread_layer_stack_new(scene->frame), redrawn, undimmed};
    g_autoptr(GArray) selection =
        sample_nodes(&builder, highlights->selection, highlights->n_selected);
    g_autoptr(GArray) hovered = sample_nodes(&builder, &highlights->hovered, 1);

    gboolean dimmed = selection->len > 0 && scene->options.view != SPREAD_VIEW_MATRIX;
    if (dimmed)
        spread_mark_band(builder.stack,
                         spread_box_padded(scene->bounds,
                                           DIMMING_EXTENT * spread_box_longer_side(scene->bounds)),
                         spread_colour_faded(scene->background, DIMMING_OPACITY));
    if (!spread_box_is_empty(highlights->region) && scene->options.view == SPREAD_VIEW_GRAPH) {
        spread_mark_band(builder.stack, highlights->region,
                         spread_colour_faded(scene->palette->accent, 0.08));
        spread_layer_stack_add_outline(builder.stack, highlights->region, scene->palette->accent,
                                       1.5);
    }
    highlight_matches(&builder, highlights);
    highlight_neighbourhood(&builder, selection, TRUE);
    if (selection->len != 1 || g_array_index(selection, int, 0) != highlights->hovered)
        highlight_neighbourhood(&builder, hovered, FALSE);
    highlight_picked_edge(&builder, highlights->selected_edge, TRUE);
    if (highlights->hovered_edge != highlights->selected_edge)
        highlight_picked_edge(&builder, highlights->hovered_edge, FALSE);
    highlight_pins(&builder);
    add_redrawn(&builder, dimmed);
    spread_layer_stack_measure_density(builder.stack, scene->bounds);
    return builder.stack;
}

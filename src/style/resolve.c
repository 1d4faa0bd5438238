#include "style/resolve.h"

#include "core/memory-needs.h"
#include "core/subgraph-view.h"
#include "style/edge-style.h"
#include "style/labels.h"
#include "style/sanitise.h"

#include <glib/gi18n.h>

/* Beyond this many nodes, names alone are not worth boxes: no window could show them. */
#define MAX_UNLABELLED_BOXES 2000
/* Measuring takes some seconds and some hundreds of megabytes at these sizes. */
#define MAX_BOXES 100000
#define MAX_EDGES_OF_BOXES 1000000

/* Sizes are kept as they will be written: in inches, to five decimals. */
#define SIZE_STEPS_PER_INCH 1e5
#define MIN_INCHES 0.01

static const char *const node_attributes[] = {
    "shape",    "width",       "height",      "fixedsize",     "margin",   "regular",
    "sides",    "peripheries", "orientation", "distortion",    "skew",     "style",
    "color",    "fillcolor",   "colorscheme", "gradientangle", "penwidth", "fontname",
    "fontsize", "fontcolor",   "labelloc",    "nojustify",     NULL,
};

static gboolean any_item_has(const SpreadAttributes *table, int n, const char *name)
{
    if (!spread_attributes_has_column(table, name))
        return FALSE;
    for (int item = 0; item < n; item++) {
        const char *value = spread_attributes_text(table, item, name);
        if (value && strcmp(value, "\\N") != 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean has_size_and_shape(const SpreadAttributes *table, int node)
{
    return spread_attributes_text(table, node, "shape") &&
           (spread_attributes_text(table, node, "width") ||
            spread_attributes_text(table, node, "height"));
}

static gboolean wants_boxes(const SpreadGraph *graph)
{
    static const char *const edge_labels[] = {"label", "xlabel", "headlabel", "taillabel"};
    for (gsize k = 0; k < G_N_ELEMENTS(edge_labels); k++) {
        if (any_item_has(graph->edge_attributes, graph->n_edges, edge_labels[k]))
            return TRUE;
    }
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster && graph->subgraphs[s].n_nodes > 0)
            return TRUE;
    }
    if (any_item_has(graph->node_attributes, graph->n_nodes, "xlabel"))
        return TRUE;

    gboolean all_points = TRUE;
    for (int i = 0; i < graph->n_nodes; i++) {
        if (spread_attributes_equal(graph->node_attributes, i, "shape", "point"))
            continue;
        if (graph->n_nodes <= MAX_UNLABELLED_BOXES || has_size_and_shape(graph->node_attributes, i))
            return TRUE;
        all_points = FALSE;
    }
    return !all_points && any_item_has(graph->node_attributes, graph->n_nodes, "label");
}

/* Shape numbers, or NULL if no item has a colour. */
static guint32 *request_colours(SpreadShapeCache *cache, const SpreadAttributes *table, int n,
                                const char *preferred)
{
    if (!any_item_has(table, n, preferred) && !any_item_has(table, n, "color") &&
        !any_item_has(table, n, "style"))
        return NULL;
    guint32 *colours = g_new(guint32, n);
    for (int item = 0; item < n; item++) {
        const char *name = spread_attributes_text(table, item, preferred) ? preferred : "color";
        colours[item] = spread_attributes_has_style(table, item, "invis")
                            ? spread_shape_cache_request_colour(cache, "#ffffff00", NULL)
                            : spread_shape_cache_request_first_colour(cache, table, item, name);
    }
    return colours;
}

static void look_up_colours(const SpreadShapeTable *shapes, guint32 *colours, int n)
{
    for (int item = 0; colours && item < n; item++)
        colours[item] = spread_shape_table_get(shapes, (int)colours[item])->colour;
}

static gboolean resolve_dots(SpreadGraph *graph, GCancellable *cancellable, GError **error)
{
    SpreadAppearance *appearance = graph->appearance;
    g_autoptr(SpreadShapeTable) shapes = spread_shape_table_new();
    g_autoptr(SpreadShapeCache) cache = spread_shape_cache_new(shapes, NULL);
    appearance->node_colour =
        request_colours(cache, graph->node_attributes, graph->n_nodes, "fillcolor");
    appearance->edge_colour =
        request_colours(cache, graph->edge_attributes, graph->n_edges, "color");
    if (!spread_shape_cache_run(cache, graph->source->notices, cancellable, error))
        return FALSE;
    look_up_colours(shapes, appearance->node_colour, graph->n_nodes);
    look_up_colours(shapes, appearance->edge_colour, graph->n_edges);
    return TRUE;
}

static gboolean size_is_as_drawn(const SpreadGraph *graph, int node)
{
    return graph->source->laid_out &&
           spread_attributes_text(graph->node_attributes, node, "width") &&
           spread_attributes_text(graph->node_attributes, node, "height");
}

/* In other formats, `image` is data like any other. */
static const char *image_of(const SpreadGraph *graph, int node)
{
    if (graph->source->format != SPREAD_SOURCE_DOT)
        return NULL;
    const char *image = spread_attributes_text(graph->node_attributes, node, "image");
    return image ? image : spread_attributes_text(graph->node_attributes, node, "shapefile");
}

static SpreadItemStyle request_node(SpreadShapeCache *cache, const SpreadGraph *graph, int node)
{
    SpreadItemStyle style = {0};
    spread_shape_cache_copy(cache, graph->node_attributes, node, node_attributes);
    spread_label_set_for_node(cache, graph, node);
    spread_shape_cache_set_image(cache, image_of(graph, node));
    SpreadShapeKind kind = !size_is_as_drawn(graph, node) ? SPREAD_SHAPE_NODE
                           : graph->source->routes        ? SPREAD_SHAPE_ROUTED_NODE
                                                          : SPREAD_SHAPE_SIZED_NODE;
    style.body = spread_shape_cache_request(cache, kind);
    if (!spread_attributes_has_style(graph->node_attributes, node, "invis"))
        style.label = spread_label_request(cache, (SpreadLabelOwner){graph, SPREAD_ITEM_NODE, node},
                                           "xlabel");
    return style;
}

/* A cluster's colours have different defaults from a node's. */
static int request_cluster_outline(SpreadShapeCache *cache, const SpreadAttributes *table)
{
    static const char *const shared[] = {"colorscheme", "gradientangle", "penwidth", "color", NULL};
    const char *style = spread_attributes_text(table, 0, "style");
    const char *background = spread_attributes_text(table, 0, "bgcolor");
    const char *fill = spread_attributes_text(table, 0, "fillcolor");
    fill = fill ? fill : spread_attributes_text(table, 0, "color");
    gboolean filled = spread_attributes_has_style(table, 0, "filled") ||
                      spread_attributes_has_style(table, 0, "radial") ||
                      spread_attributes_has_style(table, 0, "striped");
    g_autofree char *styles = background && !filled ? g_strjoin(",", "filled", style, NULL) : NULL;
    char side[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_dtostr(side, sizeof side, SPREAD_CLUSTER_SHAPE_SIDE / SPREAD_POINTS_PER_INCH);

    spread_shape_cache_copy(cache, table, 0, shared);
    spread_shape_cache_set(cache, "shape", "square");
    spread_shape_cache_set(cache, "width", side);
    spread_shape_cache_set(cache, "style", styles ? styles : style);
    spread_shape_cache_set(cache, "color", spread_attributes_text(table, 0, "pencolor"));
    spread_shape_cache_set(cache, "fillcolor",
                           filled && fill ? fill
                           : background   ? background
                                          : "/x11/lightgrey");
    if (spread_attributes_number(table, 0, "peripheries", 1) == 0)
        spread_shape_cache_set(cache, "color", "#ffffff00");
    return spread_shape_cache_request(cache, SPREAD_SHAPE_NODE);
}

static void request_shapes(SpreadShapeCache *cache, const SpreadGraph *graph)
{
    SpreadAppearance *appearance = graph->appearance;
    appearance->nodes = g_new(SpreadItemStyle, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        appearance->nodes[i] = request_node(cache, graph, i);
    spread_style_resolve_edges(cache, graph);

    appearance->subgraphs = g_new0(SpreadItemStyle, graph->n_subgraphs);
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (!graph->subgraphs[s].is_cluster)
            continue;
        appearance->subgraphs[s].body =
            request_cluster_outline(cache, graph->subgraphs[s].attributes);
        appearance->subgraphs[s].label =
            spread_label_request(cache, (SpreadLabelOwner){graph, SPREAD_ITEM_CLUSTER, s}, "label");
    }
    appearance->label =
        spread_label_request(cache, (SpreadLabelOwner){graph, SPREAD_ITEM_GRAPH}, "label");
    appearance->background =
        spread_shape_cache_request_first_colour(cache, graph->attributes, 0, "bgcolor");
}

static double final_length(const SpreadGraph *graph, int node, const char *name, double measured)
{
    double inches = measured / SPREAD_POINTS_PER_INCH;
    double declared = spread_attributes_number(graph->node_attributes, node, name, inches);
    if (size_is_as_drawn(graph, node) &&
        fabs(declared - inches) * SPREAD_POINTS_PER_INCH <= SPREAD_SIZE_ROUNDING)
        inches = declared;
    return rint(MAX(inches, MIN_INCHES) * SIZE_STEPS_PER_INCH) / SIZE_STEPS_PER_INCH *
           SPREAD_POINTS_PER_INCH;
}

static void copy_sizes(SpreadGraph *graph, const SpreadShapeTable *shapes)
{
    SpreadAppearance *appearance = graph->appearance;
    GArray *corners = g_array_sized_new(FALSE, FALSE, sizeof(SpreadPoint), 1);
    appearance->node_size = g_new(SpreadPoint, graph->n_nodes + 1);
    appearance->outlines.start = g_new0(int, graph->n_nodes + 1);
    for (int i = 0; i < graph->n_nodes; i++) {
        const SpreadShape *body = spread_shape_table_get(shapes, appearance->nodes[i].body);
        appearance->node_size[i] = (SpreadPoint){final_length(graph, i, "width", body->size.x),
                                                 final_length(graph, i, "height", body->size.y)};
        for (int k = body->first_corner; k < body->first_corner + body->n_corners; k++)
            g_array_append_val(corners, g_array_index(shapes->points, SpreadPoint, k));
        appearance->outlines.start[i + 1] = (int)corners->len;
    }
    appearance->outlines.corners = (SpreadPoint *)g_array_free(corners, FALSE);

    for (int e = 0; e < graph->n_edges; e++) {
        if (appearance->edges[e].label == 0)
            continue;
        if (!appearance->edge_label_size)
            appearance->edge_label_size = g_new0(SpreadPoint, graph->n_edges);
        appearance->edge_label_size[e] =
            spread_shape_table_get(shapes, appearance->edges[e].label)->size;
    }
}

gboolean spread_style_has_images(const SpreadGraph *graph)
{
    const SpreadShapeTable *shapes = graph->appearance->shapes;
    for (guint k = 0; shapes && k < shapes->primitives->len; k++) {
        if (g_array_index(shapes->primitives, SpreadPrimitive, k).kind == SPREAD_PRIMITIVE_IMAGE)
            return TRUE;
    }
    return FALSE;
}

static gboolean has_dot_name(const SpreadGraph *graph, int node)
{
    return graph->source->format == SPREAD_SOURCE_DOT &&
           spread_graph_map_node(graph, node, spread_graph_root(graph)) >= 0;
}

/* The label is stored, so that the name also stays literal when the graph is saved as DOT. */
static void label_literal_names(SpreadGraph *graph)
{
    for (int i = 0; graph->node_names && i < graph->n_nodes; i++) {
        if (!strpbrk(graph->node_names[i], "\\&") || has_dot_name(graph, i) ||
            spread_attributes_get(graph->node_attributes, i, "label"))
            continue;
        g_autoptr(GString) label = g_string_new(NULL);
        spread_label_append_literal(label, graph->node_names[i]);
        if (!graph->node_attributes)
            graph->node_attributes = spread_attributes_new(graph->n_nodes);
        spread_attributes_set(graph->node_attributes, i, "label", label->str, SPREAD_VALUE_TEXT);
    }
}

static gboolean resolve_boxes(SpreadGraph *graph, GCancellable *cancellable, GError **error)
{
    if (!spread_need_check(SPREAD_NEED_BOXES, graph->n_nodes, graph->n_edges,
                           _("Measuring the labels"), error))
        return FALSE;
    SpreadShapeTable *shapes = graph->appearance->shapes = spread_shape_table_new();
    g_autoptr(SpreadShapeCache) cache =
        spread_shape_cache_new(shapes, spread_attributes_text(graph->attributes, 0, "rankdir"));
    label_literal_names(graph);
    request_shapes(cache, graph);
    if (!spread_shape_cache_run(cache, graph->source->notices, cancellable, error))
        return FALSE;
    copy_sizes(graph, shapes);
    spread_style_separate_parallel_edges(graph);
    return TRUE;
}

gboolean spread_style_resolve(SpreadGraph *graph, SpreadStyleMode mode, GCancellable *cancellable,
                              GError **error)
{
    spread_appearance_free(graph->appearance);
    graph->appearance = g_new0(SpreadAppearance, 1);
    if (mode == SPREAD_STYLE_BOXES || (mode == SPREAD_STYLE_AUTO && wants_boxes(graph))) {
        if (graph->n_nodes <= MAX_BOXES && graph->n_edges <= MAX_EDGES_OF_BOXES)
            return resolve_boxes(graph, cancellable, error);
        g_ptr_array_add(
            graph->source->notices,
            g_strdup(_("the graph is too large for labelled boxes, and is drawn as dots")));
    }
    return resolve_dots(graph, cancellable, error);
}

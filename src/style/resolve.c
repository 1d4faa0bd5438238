#include "style/resolve.h"

#include "io/dot/dot.h"
#include "style/labels.h"

#include <glib/gi18n.h>

/* Beyond this many nodes, names alone are not worth boxes: no window could show them. */
#define MAX_UNLABELLED_BOXES 2000
/* Measuring takes some seconds and some hundreds of megabytes at these sizes. */
#define MAX_BOXES 100000
#define MAX_EDGES_OF_BOXES 500000

/* Sizes are kept as they will be written: in inches, to five decimals. */
#define SIZE_STEPS_PER_INCH 1e5
#define SMALLEST_INCHES 0.01
/* In points: what Graphviz's rounding can make of a size. */
#define SIZE_TOLERANCE 1.5

static const char *const node_attributes[] = {
    "shape",    "width",       "height",      "fixedsize",     "margin",   "regular",
    "sides",    "peripheries", "orientation", "distortion",    "skew",     "style",
    "color",    "fillcolor",   "colorscheme", "gradientangle", "penwidth", "fontname",
    "fontsize", "fontcolor",   "labelloc",    "nojustify",     NULL,
};

static gboolean any_has(const SpreadAttributes *table, int n, const char *name)
{
    for (int c = 0; c < spread_attributes_n_columns(table); c++) {
        if (strcmp(spread_attributes_column_name(table, c), name) != 0)
            continue;
        for (int item = 0; item < n; item++) {
            const char *value = spread_attributes_text(table, item, name);
            if (value && strcmp(value, "\\N") != 0)
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean wants_boxes(const SpreadGraph *graph)
{
    static const char *const edge_labels[] = {"label", "xlabel", "headlabel", "taillabel"};
    for (gsize k = 0; k < G_N_ELEMENTS(edge_labels); k++) {
        if (any_has(graph->edge_attributes, graph->n_edges, edge_labels[k]))
            return TRUE;
    }
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster && graph->subgraphs[s].n_nodes > 0)
            return TRUE;
    }
    if (any_has(graph->node_attributes, graph->n_nodes, "xlabel"))
        return TRUE;

    for (int i = 0; i < graph->n_nodes; i++) {
        if (!spread_attributes_equal(graph->node_attributes, i, "shape", "point"))
            return graph->n_nodes <= MAX_UNLABELLED_BOXES ||
                   any_has(graph->node_attributes, graph->n_nodes, "label");
    }
    return FALSE;
}

int spread_dot_book_first_colour(SpreadStudio *studio, const SpreadAttributes *table, int item,
                                 const char *name)
{
    const char *list = spread_attributes_text(table, item, name);
    if (!list)
        return 0;
    g_autofree char *first = g_strndup(list, strcspn(list, ":;"));
    return spread_studio_book_colour(studio, first,
                                     spread_attributes_text(table, item, "colorscheme"));
}

/* Sketch numbers, or NULL if no item has a colour. */
static guint32 *book_colours(SpreadStudio *studio, const SpreadAttributes *table, int n,
                             const char *preferred)
{
    if (!any_has(table, n, preferred) && !any_has(table, n, "color") && !any_has(table, n, "style"))
        return NULL;
    guint32 *colours = g_new(guint32, n);
    for (int item = 0; item < n; item++) {
        const char *name = spread_attributes_text(table, item, preferred) ? preferred : "color";
        colours[item] = spread_attributes_has_style(table, item, "invis")
                            ? spread_studio_book_colour(studio, "#ffffff00", NULL)
                            : spread_dot_book_first_colour(studio, table, item, name);
    }
    return colours;
}

static void look_up_colours(const SpreadShapeTable *artwork, guint32 *colours, int n)
{
    for (int item = 0; colours && item < n; item++)
        colours[item] = spread_shape_table_get(artwork, (int)colours[item])->colour;
}

static gboolean colour_dots(SpreadGraph *graph, GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadShapeTable) artwork = spread_shape_table_new();
    g_autoptr(SpreadStudio) studio = spread_studio_new(artwork);
    graph->appearance->node_colour =
        book_colours(studio, graph->node_attributes, graph->n_nodes, "fillcolor");
    graph->appearance->edge_colour =
        book_colours(studio, graph->edge_attributes, graph->n_edges, "color");
    if (!spread_studio_run(studio, cancellable, error))
        return FALSE;
    look_up_colours(artwork, graph->appearance->node_colour, graph->n_nodes);
    look_up_colours(artwork, graph->appearance->edge_colour, graph->n_edges);
    return TRUE;
}

static gboolean size_is_as_drawn(const SpreadGraph *graph, int node)
{
    return graph->source->laid_out &&
           spread_attributes_text(graph->node_attributes, node, "width") &&
           spread_attributes_text(graph->node_attributes, node, "height");
}

static SpreadItemStyle book_node(SpreadStudio *studio, const SpreadGraph *graph, int node)
{
    SpreadItemStyle look = {0};
    spread_studio_copy(studio, graph->node_attributes, node, node_attributes);
    spread_label_node(studio, graph, node);
    look.body = spread_studio_book(studio, size_is_as_drawn(graph, node) ? SPREAD_SITTER_DRAWN_NODE
                                                                         : SPREAD_SITTER_NODE);
    if (!spread_attributes_has_style(graph->node_attributes, node, "invis"))
        look.label =
            spread_label_book(studio, (SpreadSubject){graph, SPREAD_OWNER_NODE, node}, "xlabel");
    return look;
}

/* A cluster's colours fall back on each other in their own way. */
static int book_frame(SpreadStudio *studio, const SpreadAttributes *table)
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

    spread_studio_copy(studio, table, 0, shared);
    spread_studio_set(studio, "shape", "square");
    spread_studio_set(studio, "width", side);
    spread_studio_set(studio, "style", styles ? styles : style);
    spread_studio_set(studio, "color", spread_attributes_text(table, 0, "pencolor"));
    spread_studio_set(studio, "fillcolor",
                      filled && fill ? fill
                      : background   ? background
                                     : "/x11/lightgrey");
    if (spread_attributes_number(table, 0, "peripheries", 1) == 0)
        spread_studio_set(studio, "color", "#ffffff00");
    return spread_studio_book(studio, SPREAD_SITTER_NODE);
}

static void book_all(SpreadShapeTable *artwork, SpreadStudio *studio, const SpreadGraph *graph)
{
    spread_studio_set_direction(studio, spread_attributes_text(graph->attributes, 0, "rankdir"));
    graph->appearance->nodes = g_new(SpreadItemStyle, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        graph->appearance->nodes[i] = book_node(studio, graph, i);
    spread_dot_dress_edges(artwork, studio, graph);

    graph->appearance->subgraphs = g_new0(SpreadItemStyle, graph->n_subgraphs);
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (!graph->subgraphs[s].is_cluster)
            continue;
        graph->appearance->subgraphs[s].body = book_frame(studio, graph->subgraphs[s].attributes);
        graph->appearance->subgraphs[s].label =
            spread_label_book(studio, (SpreadSubject){graph, SPREAD_OWNER_CLUSTER, s}, "label");
    }
    graph->appearance->label =
        spread_label_book(studio, (SpreadSubject){graph, SPREAD_OWNER_GRAPH}, "label");
    graph->appearance->background =
        spread_dot_book_first_colour(studio, graph->attributes, 0, "bgcolor");
}

static double settled_length(const SpreadGraph *graph, int node, const char *name, double measured)
{
    double inches = measured / SPREAD_POINTS_PER_INCH;
    double declared = spread_attributes_number(graph->node_attributes, node, name, inches);
    if (size_is_as_drawn(graph, node) &&
        fabs(declared - inches) * SPREAD_POINTS_PER_INCH <= SIZE_TOLERANCE)
        inches = declared;
    return rint(MAX(inches, SMALLEST_INCHES) * SIZE_STEPS_PER_INCH) / SIZE_STEPS_PER_INCH *
           SPREAD_POINTS_PER_INCH;
}

static void take_sizes(SpreadGraph *graph, const SpreadShapeTable *artwork)
{
    GArray *corners = g_array_sized_new(FALSE, FALSE, sizeof(SpreadPoint), 1);
    graph->appearance->node_size = g_new(SpreadPoint, graph->n_nodes + 1);
    graph->appearance->outlines.start = g_new0(int, graph->n_nodes + 1);
    for (int i = 0; i < graph->n_nodes; i++) {
        const SpreadShape *body = spread_shape_table_get(artwork, graph->appearance->nodes[i].body);
        graph->appearance->node_size[i] =
            (SpreadPoint){settled_length(graph, i, "width", body->size.x),
                          settled_length(graph, i, "height", body->size.y)};
        for (int k = body->first_corner; k < body->first_corner + body->n_corners; k++)
            g_array_append_val(corners, g_array_index(artwork->points, SpreadPoint, k));
        graph->appearance->outlines.start[i + 1] = (int)corners->len;
    }
    graph->appearance->outlines.corners = (SpreadPoint *)g_array_free(corners, FALSE);

    for (int e = 0; e < graph->n_edges; e++) {
        if (graph->appearance->edges[e].label == 0)
            continue;
        if (!graph->appearance->edge_label_size)
            graph->appearance->edge_label_size = g_new0(SpreadPoint, graph->n_edges);
        graph->appearance->edge_label_size[e] =
            spread_shape_table_get(artwork, graph->appearance->edges[e].label)->size;
    }
}

/* Returns how many labels were malformed, or -1. */
static int make_boxes(SpreadGraph *graph, GCancellable *cancellable, GError **error)
{
    SpreadShapeTable *artwork = graph->appearance->shapes = spread_shape_table_new();
    g_autoptr(SpreadStudio) studio = spread_studio_new(artwork);
    book_all(artwork, studio, graph);
    if (!spread_studio_run(studio, cancellable, error))
        return -1;
    take_sizes(graph, artwork);
    spread_dot_fan_edges(artwork, graph);
    return spread_studio_n_malformed(studio);
}

static gboolean names_images(const SpreadGraph *graph)
{
    for (int i = 0; i < graph->n_nodes; i++) {
        if (spread_attributes_is_html(graph->node_attributes, i, "label")) {
            const char *label = spread_attributes_get(graph->node_attributes, i, "label");
            g_autofree char *lower = g_ascii_strdown(label, -1);
            if (strstr(lower, "<img"))
                return TRUE;
        }
    }
    return any_has(graph->node_attributes, graph->n_nodes, "image") ||
           any_has(graph->node_attributes, graph->n_nodes, "shapefile");
}

gboolean spread_dot_dress(SpreadGraph *graph, SpreadInput *input, GError **error)
{
    if (!wants_boxes(graph))
        return colour_dots(graph, input->cancellable, error);
    if (graph->n_nodes > MAX_BOXES || graph->n_edges > MAX_EDGES_OF_BOXES) {
        spread_input_notice(input, NULL,
                            _("the graph is too large for labelled boxes, and is drawn as dots"));
        return colour_dots(graph, input->cancellable, error);
    }

    int n_malformed = make_boxes(graph, input->cancellable, error);
    if (n_malformed > 0)
        spread_input_notice(input, NULL,
                            ngettext("%d label is malformed, and is shown as plain text",
                                     "%d labels are malformed, and are shown as plain text",
                                     n_malformed),
                            n_malformed);
    if (names_images(graph))
        spread_input_notice(input, NULL, _("the image files that it names are not opened"));
    return n_malformed >= 0;
}

/* Outside DOT, a backslash or an ampersand in a name is just that. */
static void label_awkward_names(SpreadGraph *graph)
{
    for (int i = 0; graph->node_names && i < graph->n_nodes; i++) {
        if (!strpbrk(graph->node_names[i], "\\&") ||
            spread_attributes_get(graph->node_attributes, i, "label"))
            continue;
        g_autoptr(GString) label = g_string_new(graph->node_names[i]);
        g_string_replace(label, "\\", "\\\\", 0);
        g_string_replace(label, "&", "&amp;", 0);
        if (!graph->node_attributes)
            graph->node_attributes = spread_attributes_new(graph->n_nodes);
        spread_attributes_set(graph->node_attributes, i, "label", label->str, SPREAD_VALUE_TEXT);
    }
}

gboolean spread_dot_measure(SpreadGraph *graph, GError **error)
{
    label_awkward_names(graph);
    return make_boxes(graph, NULL, error) >= 0;
}

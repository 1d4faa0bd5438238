/* Writes DOT directly: cgraph is slow to fill, and can write what it cannot read.
 *
 * All nodes come first, in their order, and then the subgraphs and edges in theirs, since the
 * order is part of what an engine is told. Reading the result and writing it again changes nothing:
 * attributes are sorted, and whatever is derived from positions is derived from the rounded ones.
 */
#include "io/dot/dot.h"

#include "core/buckets.h"
#include "io/dot/layout.h"
#include "io/dot/lexer.h"
#include "io/dot/output.h"
#include "style/cluster-boxes.h"

#define SIGNIFICANT_DIGITS 8
#define MIN_DECIMALS 4
#define SIZE_DECIMALS 5

typedef struct {
    const SpreadGraph *graph;
    const SpreadDotSource *source;
    const SpreadDrawing *drawing; /* NULL when writing for an engine */
    SpreadClusterLayout *clusters;
    const char *community_column; /* NULL if the drawing has no communities */
    gboolean boxes;
    gboolean with_pins;        /* for an engine */
    gboolean charset_is_stale; /* the text cannot be encoded in the file's `charset` */

    SpreadDotOutput *out;
    GPtrArray *node_columns, *edge_columns;

    /* By subgraph, with the root graph as number n_subgraphs. */
    SpreadBuckets children, edges;
    int *first_edge; /* including those of nested subgraphs, or G_MAXINT */
} Writer;

static const SpreadDotSource *dot_source(const SpreadGraph *graph)
{
    static const SpreadDotSource empty;
    return graph->source->format == SPREAD_SOURCE_DOT ? graph->source->reader_data : &empty;
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* The union of the columns of two tables. */
static GPtrArray *sorted_columns(const SpreadAttributes *table, const SpreadAttributes *other)
{
    GPtrArray *names = g_ptr_array_new();
    for (int c = 0; c < spread_attributes_n_columns(table); c++)
        g_ptr_array_add(names, (gpointer)spread_attributes_column_name(table, c));
    for (int c = 0; c < spread_attributes_n_columns(other); c++) {
        const char *name = spread_attributes_column_name(other, c);
        if (!spread_attributes_has_column(table, name))
            g_ptr_array_add(names, (gpointer)name);
    }
    g_ptr_array_sort(names, compare_names);
    return names;
}

static void drop_column(GPtrArray *names, const char *name)
{
    guint index;
    if (g_ptr_array_find_with_equal_func(names, name, g_str_equal, &index))
        g_ptr_array_remove_index(names, index);
}

static const char *unset_node_value(const char *name)
{
    return strcmp(name, "label") == 0 ? "\\N" : "";
}

static void write_node_name(Writer *writer, int node)
{
    SpreadNameBuffer buffer;
    spread_dot_append_name(writer->out->text, spread_graph_node_name(writer->graph, node, &buffer));
}

static void write_node_layout(Writer *writer, int node)
{
    const SpreadDrawing *drawing = writer->drawing;
    SpreadPoint size = spread_drawing_node_size(drawing, node);
    int decimals = writer->boxes ? SIZE_DECIMALS : writer->out->decimals + 1;
    spread_dot_put_point(writer->out, "pos", drawing->position[node],
                         drawing->pinned && drawing->pinned[node]);
    spread_dot_put_number(writer->out, "width", size.x / SPREAD_POINTS_PER_INCH, decimals);
    spread_dot_put_number(writer->out, "height", size.y / SPREAD_POINTS_PER_INCH, decimals);
    spread_dot_put_point(writer->out, "xlp", spread_routes_node_label(drawing->routes, node),
                         FALSE);
    if (writer->community_column)
        spread_dot_put_number(writer->out, writer->community_column,
                              drawing->communities->group[node] + 1, 0);
}

/* Such a node's label may have been shrunk to fit, so an engine must not enlarge the node. */
static gboolean has_saved_size(const SpreadGraph *graph, int node)
{
    if (!graph->source->laid_out || !spread_graph_has_boxes(graph))
        return FALSE;
    SpreadPoint size = graph->appearance->node_size[node];
    double width = spread_attributes_number(graph->node_attributes, node, "width", NAN);
    double height = spread_attributes_number(graph->node_attributes, node, "height", NAN);
    return fabs(width * SPREAD_POINTS_PER_INCH - size.x) < 1 &&
           fabs(height * SPREAD_POINTS_PER_INCH - size.y) < 1;
}

/* The engines that start from given positions read them in inches. */
static void write_node_for_engine(Writer *writer, int node)
{
    const SpreadGraph *graph = writer->graph;
    spread_dot_put_number(writer->out, SPREAD_DOT_NUMBER, node, 0);
    if (has_saved_size(graph, node) &&
        !spread_attributes_text(graph->node_attributes, node, "fixedsize"))
        spread_dot_put_text(writer->out, "fixedsize", "true", FALSE);
    if (writer->with_pins && graph->source->pinned[node]) {
        SpreadPoint p = graph->source->position[node];
        spread_dot_put_point(
            writer->out, "pos",
            (SpreadPoint){p.x / SPREAD_POINTS_PER_INCH, p.y / SPREAD_POINTS_PER_INCH}, TRUE);
    }
}

static void write_node(Writer *writer, int node)
{
    spread_dot_indent(writer->out, 1);
    write_node_name(writer, node);
    for (guint c = 0; c < writer->node_columns->len; c++) {
        const char *name = writer->node_columns->pdata[c];
        const SpreadAttributes *table = writer->graph->node_attributes;
        if (writer->boxes || strcmp(name, "shape") != 0)
            spread_dot_put_unless_inherited(writer->out, table, node, name,
                                            writer->source->node_defaults, unset_node_value(name));
        else if (spread_attributes_text(table, node, name) &&
                 !spread_attributes_equal(table, node, name, "point"))
            spread_dot_put_unless_inherited(writer->out, table, node, name, NULL, "");
    }
    if (writer->drawing)
        write_node_layout(writer, node);
    else
        write_node_for_engine(writer, node);
    spread_dot_end_statement(writer->out);
}

static void write_route(Writer *writer, int e)
{
    SpreadRoute route = spread_routes_get(writer->drawing->routes, e);
    if (route.points) {
        spread_dot_begin_value(writer->out, "pos");
        const char *prefix = "\"";
        const SpreadPoint tips[] = {route.tail_tip, route.head_tip};
        for (int end = 0; end < 2; end++) {
            if (!isnan(tips[end].x)) {
                g_string_append(writer->out->text, prefix);
                spread_dot_append_point(writer->out, end ? "e," : "s,", tips[end]);
                prefix = " ";
            }
        }
        for (int k = 0; k < route.n_points; k++, prefix = k % 100 ? " " : " \\\n")
            spread_dot_append_point(writer->out, prefix, route.points[k]);
        g_string_append_c(writer->out->text, '"');
    }
    spread_dot_put_point(writer->out, "lp", route.label, FALSE);
    spread_dot_put_point(writer->out, "tail_lp", route.tail_label, FALSE);
    spread_dot_put_point(writer->out, "head_lp", route.head_label, FALSE);
    spread_dot_put_point(writer->out, "xlp", route.external_label, FALSE);
}

static void write_edge(Writer *writer, int e, int depth)
{
    const SpreadGraph *graph = writer->graph;
    spread_dot_indent(writer->out, depth);
    write_node_name(writer, graph->edges[e].tail);
    g_string_append_len(writer->out->text, graph->directed ? " -> " : " -- ", 4);
    write_node_name(writer, graph->edges[e].head);
    gboolean hidden = writer->drawing && spread_drawing_hides_edge(writer->drawing, e);
    for (guint c = 0; c < writer->edge_columns->len; c++) {
        const char *name = writer->edge_columns->pdata[c];
        if (!hidden || strcmp(name, "implied") != 0)
            spread_dot_put_unless_inherited(writer->out, graph->edge_attributes, e, name,
                                            writer->source->edge_defaults, "");
    }
    /* The edges of other formats, and merged edges, have weights that are not attributes. */
    if (graph->edge_weight &&
        (graph->source->format != SPREAD_SOURCE_DOT || graph->edge_weight[e] != 1) &&
        !spread_attributes_get(graph->edge_attributes, e, "weight")) {
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        spread_dot_put_text(writer->out, "weight",
                            g_ascii_formatd(text, sizeof text, "%.15g", graph->edge_weight[e]),
                            FALSE);
    }
    if (!writer->drawing)
        spread_dot_put_number(writer->out, SPREAD_DOT_NUMBER, e, 0);
    else if (hidden)
        spread_dot_put_text(writer->out, "implied", "true", FALSE);
    else
        write_route(writer, e);
    spread_dot_end_statement(writer->out);
}

static void write_subgraph_attributes(Writer *writer, int s, int depth)
{
    const SpreadGraph *graph = writer->graph;
    const SpreadSubgraph *subgraph = &graph->subgraphs[s];
    const SpreadAttributes *inherited =
        subgraph->parent < 0 ? graph->attributes : graph->subgraphs[subgraph->parent].attributes;
    spread_dot_begin_defaults(writer->out, "graph", depth);
    g_autoptr(GPtrArray) names = sorted_columns(subgraph->attributes, inherited);
    drop_column(names, "layout");
    drop_column(names, "charset");
    for (guint c = 0; c < names->len; c++)
        spread_dot_put_unless_inherited(writer->out, subgraph->attributes, 0, names->pdata[c],
                                        inherited, "");
    if (!writer->drawing)
        spread_dot_put_number(writer->out, SPREAD_DOT_NUMBER, s, 0);
    spread_dot_end_defaults(writer->out);
}

/* `bb` and `lp` come last in their graph, or nested subgraphs would inherit them. */
static void write_graph_layout(Writer *writer, SpreadBox box, SpreadPoint label, int depth)
{
    if (spread_box_is_empty(box))
        return;
    spread_dot_begin_defaults(writer->out, "graph", depth);
    spread_dot_begin_value(writer->out, "bb");
    spread_dot_append_point(writer->out, "\"", (SpreadPoint){box.x0, box.y0});
    spread_dot_append_point(writer->out, ",", (SpreadPoint){box.x1, box.y1});
    g_string_append_c(writer->out->text, '"');
    spread_dot_put_point(writer->out, "lp", label, FALSE);
    spread_dot_end_statement(writer->out);
}

/* What a reader needs, besides the layout, to show the same picture. */
static void write_drawing_attributes(Writer *writer)
{
    const SpreadDrawing *drawing = writer->drawing;
    spread_dot_begin_defaults(writer->out, "graph", 1);
    const char *origin = drawing->routes ? spread_dot_origin_name(drawing->routes->origin) : NULL;
    if (origin)
        spread_dot_put_text(writer->out, SPREAD_DOT_ROUTES, origin, FALSE);
    if (writer->community_column)
        spread_dot_put_text(writer->out, SPREAD_DOT_COMMUNITIES, writer->community_column, FALSE);
    if (!drawing->implied &&
        spread_attributes_has_column(writer->graph->edge_attributes, "implied"))
        spread_dot_put_text(writer->out, SPREAD_DOT_IMPLIED, "false", FALSE);
    spread_dot_end_defaults(writer->out);
}

static void write_contents(Writer *writer, int s, int depth);

static void write_subgraph(Writer *writer, int s, int depth)
{
    const SpreadSubgraph *subgraph = &writer->graph->subgraphs[s];
    spread_dot_indent(writer->out, depth);
    if (subgraph->name && *subgraph->name) {
        g_string_append(writer->out->text, "subgraph ");
        spread_dot_append_name(writer->out->text, subgraph->name);
        g_string_append_c(writer->out->text, ' ');
    }
    g_string_append(writer->out->text, "{\n");
    write_subgraph_attributes(writer, s, depth + 1);
    for (int k = 0; k < subgraph->n_nodes; k++) {
        spread_dot_indent(writer->out, depth + 1);
        write_node_name(writer, subgraph->nodes[k]);
        spread_dot_end_statement(writer->out);
    }
    write_contents(writer, s, depth + 1);
    if (writer->drawing)
        write_graph_layout(writer, writer->clusters[s].box, writer->clusters[s].label, depth + 1);
    spread_dot_indent(writer->out, depth);
    g_string_append(writer->out->text, "}\n");
}

/* Interleaves a graph's edges and subgraphs so that the edges keep their order. */
static void write_contents(Writer *writer, int s, int depth)
{
    const SpreadBuckets *edges = &writer->edges;
    int k = edges->start[s];
    for (int c = writer->children.start[s]; c < writer->children.start[s + 1]; c++) {
        int child = writer->children.items[c];
        int first = writer->first_edge[child];
        for (; k < edges->start[s + 1] && edges->items[k] < first && first < G_MAXINT; k++)
            write_edge(writer, edges->items[k], depth);
        write_subgraph(writer, child, depth);
    }
    for (; k < edges->start[s + 1]; k++)
        write_edge(writer, edges->items[k], depth);
}

static void write_tree(Writer *writer)
{
    const SpreadGraph *graph = writer->graph;
    int root = graph->n_subgraphs;
    g_autofree int *owner = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        owner[e] =
            graph->edge_subgraph && graph->edge_subgraph[e] >= 0 ? graph->edge_subgraph[e] : root;
    g_auto(SpreadBuckets) edges = writer->edges =
        spread_buckets_new(owner, graph->n_edges, root + 1);

    g_autofree int *first_edge = writer->first_edge = g_new(int, root + 1);
    for (int s = 0; s <= root; s++)
        first_edge[s] = spread_buckets_size(&edges, s) > 0 ? edges.items[edges.start[s]] : G_MAXINT;
    g_autofree int *parent = g_new(int, (guint)root);
    for (int s = root - 1; s >= 0; s--) {
        parent[s] = graph->subgraphs[s].parent >= 0 ? graph->subgraphs[s].parent : root;
        first_edge[parent[s]] = MIN(first_edge[parent[s]], first_edge[s]);
    }
    g_auto(SpreadBuckets) children = writer->children = spread_buckets_new(parent, root, root + 1);
    write_contents(writer, root, 1);
}

static void write_graph_attributes(Writer *writer)
{
    const SpreadAttributes *attributes = writer->graph->attributes;
    /* `layout` takes precedence over the command's name, so "neato -n2" would start afresh. */
    const char *layout = spread_attributes_text(attributes, 0, "layout");
    gboolean overrides_neato =
        writer->drawing && layout && g_ascii_strcasecmp(layout, "neato") != 0;
    spread_dot_begin_defaults(writer->out, "graph", 1);
    g_autoptr(GPtrArray) names = sorted_columns(attributes, NULL);
    for (guint c = 0; c < names->len; c++) {
        const char *name = names->pdata[c];
        if (strcmp(name, "charset") == 0 && writer->charset_is_stale)
            spread_dot_put_text(writer->out, name, "UTF-8", FALSE);
        else if (strcmp(name, "layout") == 0 && overrides_neato)
            spread_dot_put_text(writer->out, "layout_before", layout, FALSE);
        else if (strcmp(name, "layout_before") != 0 || !overrides_neato)
            spread_dot_put_unless_inherited(writer->out, attributes, 0, name, NULL, "");
    }
    spread_dot_end_defaults(writer->out);
}

static void write_defaults(Writer *writer)
{
    const SpreadDotSource *source = writer->source;
    spread_dot_begin_defaults(writer->out, "node", 1);
    if (!writer->boxes)
        spread_dot_put_text(writer->out, "shape", "point", FALSE);
    for (guint c = 0; c < writer->node_columns->len; c++) {
        const char *name = writer->node_columns->pdata[c];
        if (writer->boxes || strcmp(name, "shape") != 0)
            spread_dot_put_unless_inherited(writer->out, source->node_defaults, 0, name, NULL,
                                            unset_node_value(name));
    }
    spread_dot_end_defaults(writer->out);

    spread_dot_begin_defaults(writer->out, "edge", 1);
    for (guint c = 0; c < writer->edge_columns->len; c++)
        spread_dot_put_unless_inherited(writer->out, source->edge_defaults, 0,
                                        writer->edge_columns->pdata[c], NULL, "");
    spread_dot_end_defaults(writer->out);
}

static GString *write_graph(Writer *writer)
{
    const SpreadGraph *graph = writer->graph;
    const SpreadDotSource *source = writer->source = dot_source(graph);
    writer->boxes = spread_graph_has_boxes(graph);
    g_autoptr(GPtrArray) node_columns = writer->node_columns =
        sorted_columns(graph->node_attributes, source->node_defaults);
    g_autoptr(GPtrArray) edge_columns = writer->edge_columns =
        sorted_columns(graph->edge_attributes, source->edge_defaults);
    drop_column(node_columns, "pos");
    drop_column(edge_columns, "pos");
    if (writer->community_column)
        drop_column(node_columns, writer->community_column);
    if (writer->drawing || !writer->boxes) {
        drop_column(node_columns, "width");
        drop_column(node_columns, "height");
    }

    writer->out->text = g_string_new(source->strict ? "strict " : "");
    g_string_append(writer->out->text, graph->directed ? "digraph " : "graph ");
    if (graph->name) {
        spread_dot_append_name(writer->out->text, graph->name);
        g_string_append_c(writer->out->text, ' ');
    }
    g_string_append(writer->out->text, "{\n");
    write_graph_attributes(writer);
    write_defaults(writer);
    for (int i = 0; i < graph->n_nodes; i++)
        write_node(writer, i);
    write_tree(writer);
    if (writer->drawing) {
        const SpreadRoutes *routes = writer->drawing->routes;
        SpreadBox box = spread_drawing_bounds(writer->drawing);
        for (int s = 0; s < graph->n_subgraphs; s++)
            box = spread_box_union(box, writer->clusters[s].box);
        write_graph_layout(writer, box, routes ? routes->graph_label : SPREAD_NO_POINT, 1);
        write_drawing_attributes(writer);
    }
    return g_string_append(writer->out->text, "}\n");
}

/* Enough that nodes a millionth of the drawing apart keep their arrangement. */
static int decimals_for(const SpreadDrawing *drawing)
{
    double side = spread_box_longer_side(drawing->extent);
    double decimals = side > 0 ? SIGNIFICANT_DIGITS - ceil(log10(side * 1.01)) : 0;
    return (int)CLAMP(decimals, MIN_DECIMALS, 14);
}

static SpreadDrawing *rounded(const SpreadDrawing *drawing, int decimals)
{
    double scale = pow(10, decimals);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, drawing->graph->n_nodes);
    for (int i = 0; i < drawing->graph->n_nodes; i++) {
        SpreadPoint p = drawing->position[i];
        position[i] = (SpreadPoint){rint(p.x * scale) / scale, rint(p.y * scale) / scale};
    }
    SpreadDrawing *result = spread_drawing_moved(drawing, position);
    result->routes = drawing->routes ? spread_routes_ref(drawing->routes) : NULL;
    /* A diameter that rounding does not explain was chosen by a method. */
    if (fabs(result->dot_diameter - drawing->dot_diameter) > 1e-4 * result->dot_diameter)
        result->dot_diameter = drawing->dot_diameter;
    return result;
}

/* A `community` attribute of the user's own is not overwritten. */
static const char *community_column(const SpreadGraph *graph)
{
    if (dot_source(graph)->community_column)
        return dot_source(graph)->community_column;
    return spread_attributes_has_column(graph->node_attributes, "community")
               ? "graphspread_community"
               : "community";
}

GBytes *spread_dot_write(const SpreadDrawing *drawing, GError **error)
{
    int decimals = decimals_for(drawing);
    g_autoptr(SpreadDrawing) written = rounded(drawing, decimals);
    g_autofree SpreadClusterLayout *clusters = spread_cluster_layouts(written);
    Writer writer = {
        .graph = drawing->graph,
        .drawing = written,
        .clusters = clusters,
        .community_column = drawing->communities ? community_column(drawing->graph) : NULL,
        .out = &(SpreadDotOutput){.decimals = decimals},
    };

    if (dot_source(drawing->graph)->latin1) {
        g_autoptr(GString) text = write_graph(&writer);
        gsize length;
        char *bytes = g_convert(text->str, text->len, "ISO-8859-1", "UTF-8", NULL, &length, NULL);
        if (bytes)
            return g_bytes_new_take(bytes, length);
        writer.charset_is_stale = TRUE;
    }
    return g_string_free_to_bytes(write_graph(&writer));
}

/* fdp divides by the extent of the pins. */
static gboolean pins_have_extent(const SpreadGraph *graph)
{
    SpreadBox box = SPREAD_BOX_EMPTY;
    for (int i = 0; graph->source->pinned && i < graph->n_nodes; i++) {
        if (graph->source->pinned[i])
            box = spread_box_with_point(box, graph->source->position[i]);
    }
    return spread_box_longer_side(box) >= 1;
}

GBytes *spread_dot_write_for_engine(const SpreadGraph *graph)
{
    Writer writer = {
        .graph = graph,
        .with_pins = pins_have_extent(graph),
        .out = &(SpreadDotOutput){.decimals = SIGNIFICANT_DIGITS, .for_engine = TRUE},
    };
    return g_string_free_to_bytes(write_graph(&writer));
}

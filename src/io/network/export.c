#include "io/network/export.h"

#include "io/interpretation.h"
#include "io/network/values.h"

typedef struct {
    const SpreadGraph *graph;
    const SpreadAttributes *from;
    SpreadAttributes *to;
    int n;
} Copy;

/* DOT has no types, so there a column is numeric if all its values are. */
static gboolean is_numeric_dot_column(const Copy *copy, const char *name)
{
    if (copy->graph->source->format != SPREAD_SOURCE_DOT || g_str_has_suffix(name, "label"))
        return FALSE;
    for (int item = 0; item < copy->n; item++) {
        const char *text = spread_attributes_text(copy->from, item, name);
        if (text && spread_value_infer_type(text) == SPREAD_VALUE_TEXT)
            return FALSE;
    }
    return TRUE;
}

static void copy_column(const Copy *copy, const char *name, const char *new_name)
{
    gboolean infers_types = is_numeric_dot_column(copy, name);
    gboolean is_label = g_str_equal(name, "label");
    for (int item = 0; item < copy->n; item++) {
        const char *text = spread_attributes_get(copy->from, item, name);
        if (!text || (infers_types && !*text))
            continue;
        SpreadValueType type = infers_types ? spread_value_infer_type(text)
                                            : spread_attributes_type(copy->from, item, name);
        SpreadNameBuffer buffer;
        const char *owner = copy->from == copy->graph->node_attributes
                                ? spread_graph_node_name(copy->graph, item, &buffer)
                                : "";
        g_autofree char *label =
            is_label && type == SPREAD_VALUE_TEXT ? spread_value_unescape_label(text, owner) : NULL;
        spread_attributes_set(copy->to, item, new_name, label ? label : text,
                              type == SPREAD_VALUE_HTML ? SPREAD_VALUE_TEXT : type);
    }
}

static gboolean is_coordinate(const Copy *copy, const char *name)
{
    return copy->from == copy->graph->node_attributes &&
           (g_str_equal(name, "x") || g_str_equal(name, "y"));
}

static SpreadAttributes *copy_table(const SpreadGraph *graph, const SpreadAttributes *from, int n,
                                    const char *const *reserved)
{
    Copy copy = {graph, from, spread_attributes_new(n), n};
    for (int c = 0; c < spread_attributes_n_columns(from); c++) {
        const char *name = spread_attributes_column_name(from, c);
        if ((is_coordinate(&copy, name) && graph->source->position &&
             graph->source->format != SPREAD_SOURCE_DOT) ||
            (from == graph->node_attributes && spread_graph_interpretation(graph)->derived_labels &&
             g_str_equal(name, "label")))
            continue;
        g_autoptr(GString) new_name = g_string_new(name);
        if (is_coordinate(&copy, name) || (reserved && g_strv_contains(reserved, name))) {
            while (spread_attributes_has_column(from, new_name->str))
                g_string_append_c(new_name, '_');
        }
        copy_column(&copy, name, new_name->str);
    }
    return copy.to;
}

static void set_number(SpreadAttributes *table, int item, const char *name, double number,
                       SpreadValueType type)
{
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    spread_attributes_set(table, item, name, spread_value_format_real(number, buffer), type);
}

static void add_geometry(SpreadAttributes *nodes, const SpreadDrawing *drawing, int node)
{
    set_number(nodes, node, "x", drawing->position[node].x, SPREAD_VALUE_REAL);
    set_number(nodes, node, "y", drawing->position[node].y, SPREAD_VALUE_REAL);
    if (!spread_graph_has_boxes(drawing->graph))
        return;
    SpreadPoint size = spread_drawing_node_size(drawing, node);
    if (!spread_attributes_text(nodes, node, "width"))
        set_number(nodes, node, "width", size.x / SPREAD_POINTS_PER_INCH, SPREAD_VALUE_REAL);
    if (!spread_attributes_text(nodes, node, "height"))
        set_number(nodes, node, "height", size.y / SPREAD_POINTS_PER_INCH, SPREAD_VALUE_REAL);
    if (!spread_attributes_text(nodes, node, "shape"))
        spread_attributes_set(nodes, node, "shape", "ellipse", SPREAD_VALUE_TEXT);
}

/* Subgraphs follow their parents, so each node ends with its innermost cluster. */
static void add_clusters(SpreadAttributes *nodes, const SpreadGraph *graph)
{
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *cluster = &graph->subgraphs[s];
        for (int k = 0; cluster->is_cluster && k < cluster->n_nodes; k++)
            spread_attributes_set(nodes, cluster->nodes[k], "cluster", cluster->name,
                                  SPREAD_VALUE_TEXT);
    }
}

SpreadExportTables spread_export_tables_new(const SpreadDrawing *drawing,
                                            const char *const *reserved_for_nodes,
                                            const char *const *reserved_for_edges)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadExportTables tables = {
        copy_table(graph, graph->attributes, 1, NULL),
        copy_table(graph, graph->node_attributes, graph->n_nodes, reserved_for_nodes),
        copy_table(graph, graph->edge_attributes, graph->n_edges, reserved_for_edges),
    };
    const char *community =
        spread_attributes_has_column(tables.nodes, "community") ? "community_" : "community";
    for (int i = 0; i < graph->n_nodes; i++) {
        add_geometry(tables.nodes, drawing, i);
        if (drawing->communities)
            set_number(tables.nodes, i, community, drawing->communities->group[i] + 1,
                       SPREAD_VALUE_INTEGER);
    }
    if (!spread_attributes_has_column(tables.nodes, "cluster"))
        add_clusters(tables.nodes, graph);
    for (int e = 0; e < graph->n_edges; e++) {
        if (graph->edge_weight && !spread_attributes_get(tables.edges, e, "weight"))
            set_number(tables.edges, e, "weight", graph->edge_weight[e], SPREAD_VALUE_REAL);
        if (spread_drawing_hides_edge(drawing, e))
            spread_attributes_set(tables.edges, e, "implied", "true", SPREAD_VALUE_BOOLEAN);
    }
    return tables;
}

void spread_export_tables_clear(SpreadExportTables *tables)
{
    spread_attributes_free(tables->graph);
    spread_attributes_free(tables->nodes);
    spread_attributes_free(tables->edges);
}

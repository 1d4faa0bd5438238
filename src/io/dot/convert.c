/* Converts a parsed DOT graph to a SpreadGraph. */
#include "io/dot/builder.h"
#include "io/dot/dot.h"
#include "io/dot/layout.h"

/* Larger values are clamped, so that their sums stay finite. */
#define MAX_WEIGHT 1e12
#define MAX_LENGTH_INCHES 1e6

static gboolean is_layout(const SpreadDotColumn *column, SpreadDotKind kind)
{
    static const char *const names[] = {"pos", "lp", "xlp", "head_lp", "tail_lp", "bb", NULL};
    static const char *const graph_names[] = {SPREAD_DOT_ROUTES, SPREAD_DOT_COMMUNITIES,
                                              SPREAD_DOT_IMPLIED, NULL};
    return g_strv_contains(names, column->name) ||
           (kind == SPREAD_DOT_GRAPH && g_strv_contains(graph_names, column->name)) ||
           (kind == SPREAD_DOT_EDGE && g_str_equal(column->name, "implied"));
}

/* Graphviz's renderers derive these from the others, so they are dropped. */
static gboolean is_derived(const SpreadDotColumn *column)
{
    static const char *const names[] = {"_draw_",   "_ldraw_",  "_hdraw_",     "_tdraw_",
                                        "_hldraw_", "_tldraw_", "xdotversion", "rects",
                                        "vertices", "lwidth",   "lheight",     NULL};
    return g_strv_contains(names, column->name);
}

static void copy_value(SpreadAttributes *table, int item, const SpreadDotColumn *column,
                       const char *value)
{
    if (value)
        spread_attributes_set(table, item, column->name, value + 1, (SpreadValueType)*value);
}

/* The attributes of the `n` nodes or edges, except those that go to `layout`. */
static SpreadAttributes *convert_columns(const SpreadDotBuilder *builder, SpreadDotKind kind, int n,
                                         SpreadAttributes *layout)
{
    const GPtrArray *columns = builder->columns[kind];
    SpreadAttributes *attributes = spread_attributes_new(n);
    for (guint c = 0; c < columns->len; c++) {
        const SpreadDotColumn *column = columns->pdata[c];
        if (is_derived(column))
            continue;
        SpreadAttributes *table = is_layout(column, kind) ? layout : attributes;
        for (guint item = 0; item < column->values->len; item++)
            copy_value(table, (int)item, column, column->values->pdata[item]);
    }
    return attributes;
}

/* The attributes of a graph or subgraph, except those that go to item `item` of `layout`. */
static SpreadAttributes *convert_scope_attributes(const SpreadDotBuilder *builder,
                                                  const SpreadDotScope *scope,
                                                  SpreadAttributes *layout, int item)
{
    SpreadAttributes *attributes = spread_attributes_new(1);
    for (guint c = 0; c < builder->columns[SPREAD_DOT_GRAPH]->len; c++) {
        const SpreadDotColumn *column = builder->columns[SPREAD_DOT_GRAPH]->pdata[c];
        const char *value = spread_dot_column_get(column, scope->index);
        if (is_layout(column, SPREAD_DOT_GRAPH))
            copy_value(layout, item, column, value);
        else if (!is_derived(column))
            copy_value(attributes, 0, column, value);
    }
    return attributes;
}

static SpreadAttributes *convert_root_defaults(const SpreadDotBuilder *builder, SpreadDotKind kind)
{
    SpreadAttributes *attributes = spread_attributes_new(1);
    GHashTable *defaults = builder->scope->defaults[kind];
    for (guint c = 0; defaults && c < builder->columns[kind]->len; c++) {
        const SpreadDotColumn *column = builder->columns[kind]->pdata[c];
        if (!is_layout(column, kind) && !is_derived(column))
            copy_value(attributes, 0, column, g_hash_table_lookup(defaults, column));
    }
    return attributes;
}

/* An edge attribute as numbers, or NULL if the file never mentions it. */
static double *edge_numbers(const SpreadDotBuilder *builder, const char *name, double default_value,
                            double max)
{
    const SpreadDotColumn *column =
        g_hash_table_lookup(builder->columns_by_name[SPREAD_DOT_EDGE], name);
    if (!column)
        return NULL;
    double *numbers = g_new(double, builder->edges->len);
    for (guint e = 0; e < builder->edges->len; e++) {
        const char *value = spread_dot_column_get(column, e);
        const char *text = value ? value + 1 : "";
        char *end;
        double number = g_ascii_strtod(text, &end);
        numbers[e] = end != text && number >= 0 ? MIN(number, max) : default_value;
    }
    return numbers;
}

/* Appends the subgraphs of `scope` in preorder, and records in `subgraph_of` where each went. */
static void append_subgraphs(SpreadGraph *graph, const SpreadDotBuilder *builder,
                             const SpreadDotScope *scope, int *subgraph_of,
                             SpreadAttributes *layout)
{
    for (const GList *link = scope->children.head; link; link = link->next) {
        const SpreadDotScope *child = link->data;
        int s = subgraph_of[child->index] = graph->n_subgraphs++;
        SpreadAttributes *attributes = convert_scope_attributes(builder, child, layout, s);
        graph->subgraphs[s] = (SpreadSubgraph){
            .name = g_strdup(child->name),
            .parent = subgraph_of[scope->index],
            .is_cluster = g_ascii_strncasecmp(child->name, "cluster", 7) == 0 ||
                          spread_attributes_flag(attributes, 0, "cluster", FALSE),
            .nodes = spread_dot_scope_list_nodes(child),
            .n_nodes = spread_dot_scope_n_nodes(child),
            .attributes = attributes,
        };
        append_subgraphs(graph, builder, child, subgraph_of, layout);
    }
}

static void convert_subgraphs(SpreadGraph *graph, const SpreadDotBuilder *builder,
                              SpreadAttributes *layout)
{
    g_autofree int *subgraph_of = g_new(int, builder->scopes->len);
    subgraph_of[0] = -1;
    graph->subgraphs = g_new(SpreadSubgraph, builder->scopes->len - 1);
    append_subgraphs(graph, builder, builder->scope, subgraph_of, layout);

    graph->edge_subgraph = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        graph->edge_subgraph[e] = -1;
    for (guint k = 0; k < builder->edge_scopes->len; k++) {
        SpreadDotEdgeScope membership = g_array_index(builder->edge_scopes, SpreadDotEdgeScope, k);
        int *innermost = &graph->edge_subgraph[membership.edge];
        *innermost = MAX(*innermost, subgraph_of[membership.scope]);
    }
}

static void source_free(gpointer data)
{
    SpreadDotSource *source = data;
    spread_attributes_free(source->node_defaults);
    spread_attributes_free(source->edge_defaults);
    g_free(source->community_column);
    g_free(source->folder);
    g_free(source);
}

SpreadGraph *spread_dot_convert(SpreadDotBuilder *builder)
{
    int n = (int)builder->nodes.names->len;
    int m = (int)builder->edges->len;
    double *weight = edge_numbers(builder, "weight", 1, MAX_WEIGHT);
    double *length = edge_numbers(builder, "len", NAN, MAX_LENGTH_INCHES);
    for (int e = 0; length && e < m; e++)
        length[e] = length[e] > 0 ? length[e] * SPREAD_POINTS_PER_INCH : NAN;
    SpreadGraph *graph =
        spread_graph_new(n, g_array_steal(builder->edges, NULL), weight, m, builder->directed);
    graph->edge_length = length;
    graph->name = g_steal_pointer(&builder->name);
    spread_name_table_move_to_graph(&builder->nodes, graph);

    g_autoptr(SpreadAttributes) node_layout = spread_attributes_new(n);
    g_autoptr(SpreadAttributes) edge_layout = spread_attributes_new(m);
    g_autoptr(SpreadAttributes) graph_layout = spread_attributes_new((int)builder->scopes->len);
    graph->node_attributes = convert_columns(builder, SPREAD_DOT_NODE, n, node_layout);
    graph->edge_attributes = convert_columns(builder, SPREAD_DOT_EDGE, m, edge_layout);
    if (builder->scopes->len > 1)
        convert_subgraphs(graph, builder, graph_layout);
    graph->attributes =
        convert_scope_attributes(builder, builder->scope, graph_layout, graph->n_subgraphs);
    spread_dot_parse_layout(graph, &(SpreadDotLayout){node_layout, edge_layout, graph_layout});

    SpreadDotSource source = {
        .strict = builder->strict,
        .node_defaults = convert_root_defaults(builder, SPREAD_DOT_NODE),
        .edge_defaults = convert_root_defaults(builder, SPREAD_DOT_EDGE),
        .community_column = g_strdup(
            spread_attributes_text(graph_layout, graph->n_subgraphs, SPREAD_DOT_COMMUNITIES)),
    };
    graph->source->format = SPREAD_SOURCE_DOT;
    graph->source->reader_data = g_memdup2(&source, sizeof source);
    graph->source->reader_data_free = source_free;
    return graph;
}

/* Writes node-link JSON as NetworkX and d3 read it, with one element on each line. */
#include "io/interpretation.h"
#include "io/json-string.h"
#include "io/network/export.h"
#include "io/network/network.h"
#include "io/network/values.h"

typedef struct {
    GString *out;
    const SpreadGraph *graph;
    const SpreadInterpretation *interpretation;
} Writer;

/* JSON has no NaN and no infinity, but a number that overflows is read as the latter. */
static void append_real(GString *out, const char *text)
{
    SpreadValueType spelt = spread_value_infer_type(text);
    if (spelt != SPREAD_VALUE_TEXT) {
        g_string_append(out, text);
        g_string_append(out, spelt == SPREAD_VALUE_INTEGER ? ".0" : "");
    } else {
        double number = g_ascii_strtod(text, NULL);
        g_string_append(out, isnan(number) ? "null" : number > 0 ? "1.0e999" : "-1.0e999");
    }
}

static void append_value(const Writer *writer, const char *text, SpreadValueType type)
{
    GHashTable *json_values = writer->interpretation->json_values;
    if (type == SPREAD_VALUE_REAL)
        append_real(writer->out, text);
    else if (type != SPREAD_VALUE_TEXT || (json_values && g_hash_table_contains(json_values, text)))
        g_string_append(writer->out, text);
    else
        spread_append_json_string(writer->out, text);
}

/* Ends the object that is open. */
static void write_members(const Writer *writer, const SpreadAttributes *table, int item)
{
    GString *out = writer->out;
    for (int c = 0; c < spread_attributes_n_columns(table); c++) {
        const char *name = spread_attributes_column_name(table, c);
        const char *text = spread_attributes_get(table, item, name);
        if (!text)
            continue;
        g_string_append(out, out->str[out->len - 1] == '{' ? "" : ", ");
        spread_append_json_string(out, name);
        g_string_append(out, ": ");
        append_value(writer, text, spread_attributes_type(table, item, name));
    }
    g_string_append_c(out, '}');
}

static void append_node(const Writer *writer, const char *prefix, int node)
{
    SpreadNameBuffer buffer;
    const char *name = spread_graph_node_name(writer->graph, node, &buffer);
    g_string_append(writer->out, prefix);
    if (writer->interpretation->integer_names &&
        spread_value_infer_type(name) == SPREAD_VALUE_INTEGER)
        g_string_append(writer->out, name);
    else
        spread_append_json_string(writer->out, name);
}

static gboolean has_parallel_edges(const SpreadGraph *graph)
{
    g_autofree int *last_seen_from = g_new0(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        for (int direction = SPREAD_OUT; direction <= (graph->directed ? SPREAD_OUT : SPREAD_IN);
             direction++) {
            const SpreadCsr *ends = &spread_graph_incidence(graph, direction)->neighbours;
            for (int k = ends->start[i]; k < ends->start[i + 1]; k++) {
                if (direction == SPREAD_IN && ends->to[k] == i)
                    continue;
                if (last_seen_from[ends->to[k]] == i + 1)
                    return TRUE;
                last_seen_from[ends->to[k]] = i + 1;
            }
        }
    }
    return FALSE;
}

GBytes *spread_node_link_write(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    Writer writer = {g_string_new(NULL), graph, spread_graph_interpretation(graph)};
    /* NetworkX merges a multigraph's edges that have the same `key`, unless it wrote them. */
    gboolean is_multigraph = has_parallel_edges(graph);
    gboolean reserves_key = is_multigraph && g_strcmp0(writer.interpretation->format, "json") != 0;
    g_auto(SpreadExportTables) tables = spread_export_tables_new(
        drawing, (const char *[]){"id", NULL},
        (const char *[]){"source", "target", reserves_key ? "key" : NULL, NULL});

    GString *out = writer.out;
    g_string_printf(out, "{\n\"directed\": %s,\n\"multigraph\": %s,\n\"graph\": {",
                    graph->directed ? "true" : "false", is_multigraph ? "true" : "false");
    write_members(&writer, tables.graph, 0);
    g_string_append(out, ",\n\"nodes\": [");
    for (int i = 0; i < graph->n_nodes; i++) {
        append_node(&writer, i > 0 ? ",\n  {\"id\": " : "\n  {\"id\": ", i);
        write_members(&writer, tables.nodes, i);
    }
    g_string_append(out, "\n],\n\"links\": [");
    for (int e = 0; e < graph->n_edges; e++) {
        append_node(&writer,
                    e > 0 ? ",\n  {\"source\": " : "\n  {\"source\": ", graph->edges[e].tail);
        append_node(&writer, ", \"target\": ", graph->edges[e].head);
        write_members(&writer, tables.edges, e);
    }
    g_string_append(out, "\n]\n}\n");
    return g_string_free_to_bytes(out);
}

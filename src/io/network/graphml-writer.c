/* Writes GraphML as one flat graph, which every reader accepts. */
#include "core/error.h"
#include "io/network/export.h"
#include "io/network/network.h"

#include <glib/gi18n.h>

typedef struct {
    GString *out;
    char *unwritable; /* the first text with a character that XML 1.0 forbids */
} Writer;

static gboolean is_forbidden(const char *c)
{
    return (guint8)*c < ' ' || (c[0] == '\xef' && c[1] == '\xbf' && (guint8)c[2] >= 0xbe);
}

/* White space is escaped too, since a parser normalises it in attributes. */
static void append_escaped(Writer *writer, const char *text)
{
    static const char special[] = "&<>\"\t\n\r";
    static const char *const entities[] = {"&amp;", "&lt;",  "&gt;", "&quot;",
                                           "&#9;",  "&#10;", "&#13;"};
    for (const char *c = text; *c; c++) {
        const char *found = g_ascii_isalnum(*c) ? NULL : strchr(special, *c);
        if (found)
            g_string_append(writer->out, entities[found - special]);
        else if (!is_forbidden(c))
            g_string_append_c(writer->out, *c);
        else if (!writer->unwritable)
            writer->unwritable = g_strescape(text, NULL);
    }
}

static void append_attribute(Writer *writer, const char *name, const char *value)
{
    g_string_append_c(writer->out, ' ');
    g_string_append(writer->out, name);
    g_string_append(writer->out, "=\"");
    append_escaped(writer, value);
    g_string_append_c(writer->out, '"');
}

/* Returns the ids. Gephi names its columns by them, so a plain name is its own id if it is free. */
static GStrv write_keys(Writer *writer, const SpreadAttributes *table, const char *domain,
                        GHashTable *used)
{
    static const char *const types[] = {
        [SPREAD_VALUE_TEXT] = "string",     [SPREAD_VALUE_HTML] = "string",
        [SPREAD_VALUE_INTEGER] = "long",    [SPREAD_VALUE_REAL] = "double",
        [SPREAD_VALUE_BOOLEAN] = "boolean",
    };
    GStrv ids = g_new0(char *, spread_attributes_n_columns(table) + 1);
    for (int c = 0; c < spread_attributes_n_columns(table); c++) {
        const char *name = spread_attributes_column_name(table, c);
        gboolean is_plain =
            *name && !name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")];
        ids[c] = is_plain && g_hash_table_add(used, (gpointer)name)
                     ? g_strdup(name)
                     : g_strdup_printf("%s.%d", domain, c);
        g_string_append(writer->out, "  <key");
        append_attribute(writer, "id", ids[c]);
        append_attribute(writer, "for", domain);
        append_attribute(writer, "attr.name", name);
        append_attribute(writer, "attr.type", types[spread_attributes_column_type(table, name)]);
        g_string_append(writer->out, "/>\n");
    }
    return ids;
}

static void write_data(Writer *writer, const SpreadAttributes *table, int item, GStrv ids)
{
    for (int c = 0; ids[c]; c++) {
        const char *text =
            spread_attributes_get(table, item, spread_attributes_column_name(table, c));
        if (!text)
            continue;
        g_string_append(writer->out, "<data");
        append_attribute(writer, "key", ids[c]);
        g_string_append_c(writer->out, '>');
        append_escaped(writer, text);
        g_string_append(writer->out, "</data>");
    }
}

static void append_node(Writer *writer, const char *attribute, const SpreadGraph *graph, int node)
{
    SpreadNameBuffer buffer;
    append_attribute(writer, attribute, spread_graph_node_name(graph, node, &buffer));
}

GBytes *spread_graphml_write(const SpreadDrawing *drawing, GError **error)
{
    const SpreadGraph *graph = drawing->graph;
    g_auto(SpreadExportTables) tables = spread_export_tables_new(drawing, NULL, NULL);
    g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GString) out =
        g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                     "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    Writer writer = {out};
    g_auto(GStrv) node_ids = write_keys(&writer, tables.nodes, "node", used);
    g_auto(GStrv) edge_ids = write_keys(&writer, tables.edges, "edge", used);
    g_auto(GStrv) graph_ids = write_keys(&writer, tables.graph, "graph", used);

    g_string_append_printf(out, "  <graph edgedefault=\"%s\">",
                           graph->directed ? "directed" : "undirected");
    write_data(&writer, tables.graph, 0, graph_ids);
    for (int i = 0; i < graph->n_nodes; i++) {
        g_string_append(out, "\n    <node");
        append_node(&writer, "id", graph, i);
        g_string_append_c(out, '>');
        write_data(&writer, tables.nodes, i, node_ids);
        g_string_append(out, "</node>");
    }
    for (int e = 0; e < graph->n_edges; e++) {
        g_string_append(out, "\n    <edge");
        append_node(&writer, "source", graph, graph->edges[e].tail);
        append_node(&writer, "target", graph, graph->edges[e].head);
        g_string_append_c(out, '>');
        write_data(&writer, tables.edges, e, edge_ids);
        g_string_append(out, "</edge>");
    }
    g_string_append(out, "\n  </graph>\n</graphml>\n");

    g_autofree char *unwritable = writer.unwritable;
    if (!unwritable)
        return g_string_free_to_bytes(g_steal_pointer(&out));
    spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                _("“%s” has a character that GraphML cannot hold. Save the graph as JSON instead."),
                unwritable);
    return NULL;
}

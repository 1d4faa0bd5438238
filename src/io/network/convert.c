#include "io/network/convert.h"

#include "analysis/hierarchy.h"
#include "io/network/groups.h"
#include "io/network/values.h"
#include "io/network/visual.h"
#include "style/resolve.h"

#include <glib/gi18n.h>

/* A column has a cell for every element, however few have a value. So that a small file cannot
 * claim gigabytes, a table may have this many cells, and this many more for each byte of text. */
#define BASE_CELLS (1 << 24)
#define CELLS_PER_BYTE 8
/* Beyond this, squared distances would lose all precision. */
#define MAX_COORDINATE 1e12
/* With more boxes than this on one screen, their labels are too small to read. */
#define MAX_NODES_AS_BOXES 200

static void add_declaration_notices(const SpreadNetwork *network)
{
    int n = network->is_declared->len > 0 ? spread_network_n_nodes(network) : 0;
    for (guint i = 0; i < network->is_declared->len; i++)
        n -= network->is_declared->data[i];
    if (n > 0)
        spread_input_notice(network->input, NULL,
                            ngettext("%d node is used but not listed, and was added",
                                     "%d nodes are used but not listed, and were added", n),
                            n);
    if (network->has_redeclaration)
        spread_input_notice(network->input, network->redeclaration,
                            _("a node with this id was listed before; the two were merged"));
}

/* In a graph with edges of both kinds, the undirected ones are drawn without arrowheads. */
static gboolean resolve_direction(SpreadNetwork *network)
{
    if (network->input->options.direction != SPREAD_READ_AS_DECLARED)
        return network->input->options.direction == SPREAD_READ_DIRECTED;
    const guint8 *is_directed = (const guint8 *)network->edge_is_directed->data;
    int m = (int)network->edges->len;
    if (m == 0 || !memchr(is_directed, TRUE, m))
        return m == 0 && network->directed;
    for (int e = 0; e < m; e++) {
        if (!is_directed[e])
            spread_network_set(network, (SpreadElement){SPREAD_DOMAIN_EDGE, e}, "dir", "none",
                               SPREAD_VALUE_TEXT);
    }
    return TRUE;
}

/* The names from `name_column`, or NULL if one is missing or repeated. */
static const char **find_names(const SpreadNetwork *network)
{
    const GArray *values = network->values[SPREAD_DOMAIN_NODE];
    int n = spread_network_n_nodes(network);
    g_autofree const char **names = g_new0(const char *, n + 1);
    for (guint k = 0; k < values->len; k++) {
        const SpreadNetworkValue *value = &g_array_index(values, SpreadNetworkValue, k);
        if (value->index >= 0 && g_str_equal(value->name, network->name_column))
            names[value->index] = value->text;
    }
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < n; i++) {
        if (!names[i] || !*names[i] || !g_hash_table_add(seen, (gpointer)names[i]))
            return NULL;
    }
    return g_steal_pointer(&names);
}

void spread_network_apply_names(SpreadNetwork *network)
{
    g_autofree const char **names = network->name_column ? find_names(network) : NULL;
    const char *column = g_steal_pointer(&network->name_column);
    if (!names)
        return;
    spread_name_table_clear(&network->nodes);
    network->nodes = spread_name_table_new();
    for (const char **name = names; *name; name++)
        spread_network_node(network, *name);
    network->interpretation->integer_names = FALSE;

    GArray *values = network->values[SPREAD_DOMAIN_NODE];
    guint n_kept = 0;
    for (guint k = 0; k < values->len; k++) {
        SpreadNetworkValue value = g_array_index(values, SpreadNetworkValue, k);
        if (!g_str_equal(value.name, column))
            g_array_index(values, SpreadNetworkValue, n_kept++) = value;
    }
    g_array_set_size(values, n_kept);
}

void spread_network_store_value(SpreadAttributes *table, int index, const SpreadNetworkValue *value)
{
    g_autofree char *label =
        g_str_equal(value->name, "label") ? spread_value_escape_label(value->text) : NULL;
    spread_attributes_set(table, index, value->name, label ? label : value->text, value->type);
}

static SpreadAttributes *convert_values(const SpreadNetwork *network, SpreadDomain domain, int n,
                                        GError **error)
{
    const GArray *values = network->values[domain];
    g_autoptr(SpreadAttributes) table = spread_attributes_new(n);
    gint64 max_columns = (BASE_CELLS + CELLS_PER_BYTE * (gint64)network->input->length) / MAX(n, 1);
    gint64 n_defaults = 0;
    for (guint k = 0; k < values->len; k++) {
        const SpreadNetworkValue *value = &g_array_index(values, SpreadNetworkValue, k);
        if (value->index != SPREAD_EVERY_ELEMENT)
            spread_network_store_value(table, value->index, value);
        n_defaults += value->index == SPREAD_EVERY_ELEMENT;
        if (spread_attributes_n_columns(table) + n_defaults > max_columns) {
            spread_input_fail(
                network->input, NULL, error,
                _("there are too many different attributes for a graph of this size"));
            return NULL;
        }
    }
    for (guint k = 0; n_defaults > 0 && k < values->len; k++) {
        const SpreadNetworkValue *value = &g_array_index(values, SpreadNetworkValue, k);
        for (int index = 0; value->index == SPREAD_EVERY_ELEMENT && index < n; index++) {
            if (!spread_attributes_get(table, index, value->name))
                spread_network_store_value(table, index, value);
        }
    }
    return g_steal_pointer(&table);
}

static gboolean weigh_by_attribute(SpreadNetwork *network, const SpreadAttributes *table,
                                   GError **error)
{
    const char *name = spread_attributes_has_column(table, "weight") ? "weight" : "value";
    if (!spread_attributes_has_column(table, name) && network->edges->len > 0)
        spread_input_notice(network->input, NULL, _("the edges have no weights"));
    for (int e = 0; e < (int)network->edges->len; e++) {
        const char *text = spread_attributes_text(table, e, name);
        double weight = !text || g_str_equal(text, "NaN")
                            ? 1
                            : fabs(spread_attributes_number(table, e, name, NAN));
        if (isnan(weight))
            return spread_input_fail(network->input, NULL, error, _("“%.*s” cannot be a weight"),
                                     SPREAD_QUOTED(spread_slice(text)));
        g_array_append_val(network->weights, weight);
    }
    return TRUE;
}

static gboolean parse_coordinate(const char **text, double *coordinate)
{
    if (!*text)
        return FALSE;
    const char *start = *text + strspn(*text, " [(,");
    *coordinate = g_ascii_strtod(start, (char **)text);
    return *text > start && fabs(*coordinate) <= MAX_COORDINATE;
}

static SpreadPoint position_of(const SpreadAttributes *table, int node)
{
    const char *x = spread_attributes_get(table, node, "x");
    const char *y = spread_attributes_get(table, node, "y");
    const char *pair = spread_attributes_get(table, node, "pos");
    SpreadPoint point;
    if (parse_coordinate(&x, &point.x) && parse_coordinate(&y, &point.y) && !*x && !*y)
        return point;
    return parse_coordinate(&pair, &point.x) && parse_coordinate(&pair, &point.y) ? point
                                                                                  : SPREAD_NO_POINT;
}

/* Programs that always write coordinates put every node at the same point if they have none. */
static SpreadPoint *find_positions(const SpreadGraph *graph, gboolean y_downwards)
{
    const SpreadAttributes *table = graph->node_attributes;
    if (!spread_attributes_has_column(table, "x") && !spread_attributes_has_column(table, "pos"))
        return NULL;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    const SpreadPoint *first = NULL;
    gboolean differ = graph->n_nodes == 1;
    for (int i = 0; i < graph->n_nodes; i++) {
        position[i] = position_of(table, i);
        if (isnan(position[i].x))
            continue;
        position[i].y = y_downwards ? 0 - position[i].y : position[i].y;
        first = first ? first : &position[i];
        differ |= position[i].x != first->x || position[i].y != first->y;
    }
    return first && differ ? g_steal_pointer(&position) : NULL;
}

static gboolean has_columns(const SpreadAttributes *table, const char *a, const char *b,
                            const char *c)
{
    return spread_attributes_has_column(table, a) && spread_attributes_has_column(table, b) &&
           spread_attributes_has_column(table, c);
}

/* Gephi's GraphML has a column for each channel. */
static void derive_colours(SpreadAttributes *table, int n)
{
    if (!has_columns(table, "r", "g", "b") || spread_attributes_has_column(table, "color"))
        return;
    for (int item = 0; item < n; item++) {
        g_autofree char *colour = spread_visual_colour(
            spread_attributes_get(table, item, "r"), spread_attributes_get(table, item, "g"),
            spread_attributes_get(table, item, "b"), NULL);
        if (colour)
            spread_attributes_set(table, item, "color", colour, SPREAD_VALUE_TEXT);
    }
}

/* igraph and graph-tool number their nodes, and keep the names in an attribute. */
static gboolean derive_labels(SpreadAttributes *table, int n)
{
    if (!spread_attributes_has_column(table, "name") ||
        spread_attributes_has_column(table, "label"))
        return FALSE;
    for (int i = 0; i < n; i++) {
        const char *name = spread_attributes_text(table, i, "name");
        if (name)
            spread_network_store_value(table, i, &(SpreadNetworkValue){"label", name});
    }
    return TRUE;
}

/* Such a graph gets layers, which have room for every label. Boxes would take a column `width` or
 * `height`, such as people's, for inches. */
static gboolean is_small_hierarchy(const SpreadGraph *graph)
{
    return graph->n_nodes <= MAX_NODES_AS_BOXES && !graph->source->position &&
           !spread_attributes_has_column(graph->node_attributes, "size") &&
           !spread_attributes_has_column(graph->node_attributes, "width") &&
           !spread_attributes_has_column(graph->node_attributes, "height") &&
           spread_is_hierarchy(graph);
}

static gboolean resolve_style(SpreadNetwork *network, SpreadGraph *graph, GError **error)
{
    gboolean boxes = network->is_diagram || graph->n_subgraphs > 0 || is_small_hierarchy(graph) ||
                     has_columns(graph->node_attributes, "shape", "width", "height");
    gboolean is_plain = !boxes && network->source_format == SPREAD_SOURCE_EDGE_LIST &&
                        spread_attributes_n_columns(graph->node_attributes) == 0;
    return is_plain || spread_style_resolve(graph, boxes ? SPREAD_STYLE_BOXES : SPREAD_STYLE_DOTS,
                                            network->input->cancellable, error);
}

SpreadGraph *spread_network_convert(SpreadNetwork *network, GError **error)
{
    add_declaration_notices(network);
    gboolean directed = resolve_direction(network);
    int n = spread_network_n_nodes(network);
    int m = (int)network->edges->len;
    g_autoptr(SpreadAttributes) edge_table = convert_values(network, SPREAD_DOMAIN_EDGE, m, error);
    if (!edge_table || (network->input->options.weights && network->weights->len == 0 &&
                        !weigh_by_attribute(network, edge_table, error)))
        return NULL;

    g_autoptr(SpreadGraph) graph = spread_graph_new(
        n, g_array_steal(network->edges, NULL), g_array_steal(network->weights, NULL), m, directed);
    spread_name_table_move_to_graph(&network->nodes, graph);
    graph->source->format = network->source_format;
    graph->source->n_graphs = network->n_graphs;
    graph->edge_attributes = g_steal_pointer(&edge_table);
    if (!(graph->node_attributes = convert_values(network, SPREAD_DOMAIN_NODE, n, error)) ||
        !(graph->attributes = convert_values(network, SPREAD_DOMAIN_GRAPH, 1, error)))
        return NULL;

    graph->source->position = find_positions(graph, network->y_downwards);
    derive_colours(graph->node_attributes, n);
    derive_colours(graph->edge_attributes, m);
    network->interpretation->derived_labels = derive_labels(graph->node_attributes, n);
    spread_interpretation_attach(g_steal_pointer(&network->interpretation), graph);
    return spread_groups_convert(network, graph, error) && resolve_style(network, graph, error)
               ? g_steal_pointer(&graph)
               : NULL;
}

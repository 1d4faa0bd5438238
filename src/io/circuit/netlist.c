#include "io/circuit/netlist.h"

#include "core/buckets.h"
#include "core/memory-needs.h"
#include "style/resolve.h"
#include "style/sanitise.h"

#include <glib/gi18n.h>

/* Beyond this many nodes no label can be read with the whole circuit in view, so they are dots. */
#define MAX_LABELLED_NODES 2000
#define MAX_NAMED_UNDEFINED 10

typedef enum {
    ROLE_UNDEFINED,
    ROLE_INPUT,
    ROLE_GATE,
    ROLE_FLIP_FLOP_OUTPUT,
    ROLE_FLIP_FLOP_INPUT,
    ROLE_FAN_OUT,
} Role;

static const struct {
    const char *name, *shape, *style;
} roles[] = {
    [ROLE_UNDEFINED] = {"undefined", "ellipse", "dashed"},
    [ROLE_INPUT] = {"input", "ellipse", NULL},
    [ROLE_GATE] = {"gate", "box", NULL},
    [ROLE_FLIP_FLOP_OUTPUT] = {"flip-flop output", "box", "filled"},
    [ROLE_FLIP_FLOP_INPUT] = {"flip-flop input", "box", "filled"},
    [ROLE_FAN_OUT] = {"fan-out", "point", NULL},
};

typedef struct {
    char *name;       /* NULL until the end for an added node, which is not a signal of the file */
    int named_after;  /* for such a node */
    const char *type; /* of a gate, or NULL */
    const char *position; /* of the definition, or else of the first use */
    Role role;
    gboolean is_output;
} Node;

struct SpreadNetlist {
    SpreadInput *input;
    GArray *nodes; /* Node */
    GArray *edges; /* SpreadEdge */
    GHashTable *by_name;
    GStringChunk *strings;
    GString *scratch;
    int n_undefined;
};

SpreadNetlist *spread_netlist_new(SpreadInput *input)
{
    SpreadNetlist *netlist = g_new(SpreadNetlist, 1);
    *netlist = (SpreadNetlist){
        .input = input,
        .nodes = g_array_new(FALSE, FALSE, sizeof(Node)),
        .edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge)),
        .by_name = g_hash_table_new(g_str_hash, g_str_equal),
        .strings = g_string_chunk_new(4096),
        .scratch = g_string_new(NULL),
    };
    return netlist;
}

void spread_netlist_free(SpreadNetlist *netlist)
{
    g_array_unref(netlist->nodes);
    g_array_unref(netlist->edges);
    g_hash_table_unref(netlist->by_name);
    g_string_chunk_free(netlist->strings);
    g_string_free(netlist->scratch, TRUE);
    g_free(netlist);
}

static Node *node_at(const SpreadNetlist *netlist, int node)
{
    return &g_array_index(netlist->nodes, Node, node);
}

static int add_node(SpreadNetlist *netlist, Node node)
{
    g_array_append_val(netlist->nodes, node);
    return (int)netlist->nodes->len - 1;
}

static void add_edge(SpreadNetlist *netlist, int tail, int head)
{
    SpreadEdge edge = {tail, head};
    g_array_append_val(netlist->edges, edge);
}

static const char *to_string(SpreadNetlist *netlist, SpreadSlice word)
{
    g_string_truncate(netlist->scratch, 0);
    return g_string_append_len(netlist->scratch, word.start, spread_slice_length(word))->str;
}

static void set_name(SpreadNetlist *netlist, int node, const char *name)
{
    node_at(netlist, node)->name = g_string_chunk_insert(netlist->strings, name);
    g_hash_table_insert(netlist->by_name, node_at(netlist, node)->name, GINT_TO_POINTER(node + 1));
}

static int find_signal(SpreadNetlist *netlist, SpreadSlice word)
{
    const char *name = to_string(netlist, word);
    int node = GPOINTER_TO_INT(g_hash_table_lookup(netlist->by_name, name)) - 1;
    if (node < 0) {
        node = add_node(netlist, (Node){.position = word.start});
        set_name(netlist, node, name);
        netlist->n_undefined++;
    }
    return node;
}

/* Allows for the fan-out nodes, which at most double both counts. */
static gboolean check_limits(SpreadNetlist *netlist, const char *position, guint n_inputs,
                             GError **error)
{
    if ((gint64)netlist->nodes->len + n_inputs + 2 <= SPREAD_MAX_NODES / 2 &&
        (gint64)netlist->edges->len + n_inputs <= SPREAD_MAX_EDGES / 2)
        return TRUE;
    return spread_input_fail(netlist->input, position, error,
                             _("the circuit has more than %d signals or %d connections"),
                             SPREAD_MAX_NODES / 2, SPREAD_MAX_EDGES / 2);
}

/* Returns the signal's node, or -1. */
static int define(SpreadNetlist *netlist, SpreadSlice name, Role role, guint n_inputs,
                  GError **error)
{
    if (!check_limits(netlist, name.start, n_inputs, error) ||
        g_cancellable_set_error_if_cancelled(netlist->input->cancellable, error))
        return -1;
    int index = find_signal(netlist, name);
    Node *node = node_at(netlist, index);
    gboolean repeated_input = node->role == ROLE_INPUT && role == ROLE_INPUT;
    if (node->role != ROLE_UNDEFINED && !repeated_input) {
        spread_input_fail(netlist->input, name.start, error,
                          _("the signal “%.*s” is already defined on line %ld"),
                          SPREAD_QUOTED(name),
                          (long)spread_input_line(netlist->input, node->position));
        return -1;
    }
    netlist->n_undefined -= !repeated_input;
    node->role = role;
    node->position = name.start;
    return index;
}

gboolean spread_netlist_add_input(SpreadNetlist *netlist, SpreadSlice name, GError **error)
{
    return define(netlist, name, ROLE_INPUT, 0, error) >= 0;
}

gboolean spread_netlist_add_gate(SpreadNetlist *netlist, SpreadSlice output, SpreadSlice type,
                                 const SpreadSlice *inputs, guint n_inputs, GError **error)
{
    int gate = define(netlist, output, ROLE_GATE, n_inputs, error);
    if (gate < 0)
        return FALSE;
    if (spread_slice_length(type) > 0)
        node_at(netlist, gate)->type =
            g_string_chunk_insert_const(netlist->strings, to_string(netlist, type));
    for (guint k = 0; k < n_inputs; k++)
        add_edge(netlist, find_signal(netlist, inputs[k]), gate);
    return TRUE;
}

gboolean spread_netlist_add_flip_flop(SpreadNetlist *netlist, SpreadSlice output, SpreadSlice data,
                                      GError **error)
{
    int source = define(netlist, output, ROLE_FLIP_FLOP_OUTPUT, 1, error);
    if (source < 0)
        return FALSE;
    int sink = add_node(netlist, (Node){.named_after = source, .role = ROLE_FLIP_FLOP_INPUT});
    add_edge(netlist, find_signal(netlist, data), sink);
    return TRUE;
}

void spread_netlist_add_output(SpreadNetlist *netlist, SpreadSlice name)
{
    int node = find_signal(netlist, name);
    node_at(netlist, node)->is_output = TRUE;
}

gboolean spread_netlist_has_undefined(const SpreadNetlist *netlist)
{
    return netlist->n_undefined > 0;
}

static void report_undefined(const SpreadNetlist *netlist)
{
    int count = 0;
    for (guint i = 0; i < netlist->nodes->len; i++) {
        const Node *node = node_at(netlist, i);
        if (node->role != ROLE_UNDEFINED || count++ >= MAX_NAMED_UNDEFINED)
            continue;
        spread_input_notice(netlist->input, node->position,
                            _("the signal “%.*s” is used but never defined"),
                            SPREAD_QUOTED(spread_slice(node->name)));
    }
    int more = count - MAX_NAMED_UNDEFINED;
    if (more > 0)
        spread_input_notice(
            netlist->input, NULL,
            ngettext("%d more signal is never defined", "%d more signals are never defined", more),
            more);
}

/* Net i starts with the i-th signal that is used, followed by the distinct gates that it drives. A
 * fan-out node is only a point on the wire, so the nets are made before those are added. */
static SpreadNets make_nets(const SpreadNetlist *netlist)
{
    int n = (int)netlist->nodes->len;
    int m = (int)netlist->edges->len;
    const SpreadEdge *edges = (const SpreadEdge *)netlist->edges->data;
    g_autofree int *tails = g_new(int, m);
    for (int e = 0; e < m; e++)
        tails[e] = edges[e].tail;
    g_auto(SpreadBuckets) out_edges = spread_buckets_new(tails, m, n);

    SpreadNets nets = {0, g_new0(int, n + 1), g_new(int, (gsize)netlist->nodes->len + m)};
    int n_pins = 0;
    for (int i = 0; i < n; i++) {
        if (spread_buckets_size(&out_edges, i) == 0)
            continue;
        nets.pins[n_pins++] = i;
        for (int k = out_edges.start[i]; k < out_edges.start[i + 1]; k++) {
            int head = edges[out_edges.items[k]].head;
            if (head != i && head != nets.pins[n_pins - 1])
                nets.pins[n_pins++] = head;
        }
        nets.start[++nets.n] = n_pins;
    }
    return nets;
}

static void add_fan_out_nodes(SpreadNetlist *netlist)
{
    int n = (int)netlist->nodes->len;
    int m = (int)netlist->edges->len;
    g_autofree int *fan_out = g_new0(int, n);
    g_autofree int *stem = g_new(int, n);
    for (int e = 0; e < m; e++)
        fan_out[g_array_index(netlist->edges, SpreadEdge, e).tail]++;
    for (int i = 0; i < n; i++) {
        stem[i] = i;
        if (fan_out[i] > 1) {
            stem[i] = add_node(netlist, (Node){.named_after = i, .role = ROLE_FAN_OUT});
            add_edge(netlist, i, stem[i]);
        }
    }
    for (int e = 0; e < m; e++) {
        SpreadEdge *edge = &g_array_index(netlist->edges, SpreadEdge, e);
        edge->tail = stem[edge->tail];
    }
}

static void name_added_nodes(SpreadNetlist *netlist)
{
    for (guint i = 0; i < netlist->nodes->len; i++) {
        const Node *node = node_at(netlist, i);
        if (node->name)
            continue;
        GString *name =
            g_string_assign(netlist->scratch, node_at(netlist, node->named_after)->name);
        g_string_append(name, node->role == ROLE_FAN_OUT ? "_fan" : "_d");
        while (g_hash_table_contains(netlist->by_name, name->str))
            g_string_append_c(name, '_');
        set_name(netlist, i, name->str);
    }
}

static void set_text(SpreadAttributes *table, int i, const char *name, const char *value)
{
    if (value)
        spread_attributes_set(table, i, name, value, SPREAD_VALUE_TEXT);
}

static void set_node_attributes(SpreadNetlist *netlist, SpreadGraph *graph, gboolean labelled)
{
    SpreadAttributes *table = graph->node_attributes = spread_attributes_new(graph->n_nodes);
    graph->node_names = g_new(char *, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        const Node *node = node_at(netlist, i);
        graph->node_names[i] = g_string_chunk_insert(graph->strings, node->name);
        set_text(table, i, "role", roles[node->role].name);
        set_text(table, i, "gate", node->type);
        set_text(table, i, "output", node->is_output ? "true" : NULL);
        if (!labelled)
            continue;
        GString *label = g_string_truncate(netlist->scratch, 0);
        if (node->type) {
            spread_label_append_literal(label, node->type);
            g_string_append(label, "\\n");
        }
        spread_label_append_literal(label, node->name);
        set_text(table, i, "label", label->str);
        set_text(table, i, "shape", roles[node->role].shape);
        set_text(table, i, "style", roles[node->role].style);
        set_text(table, i, "peripheries", node->is_output ? "2" : NULL);
    }
}

SpreadGraph *spread_netlist_finish(SpreadNetlist *netlist, GError **error)
{
    if (!check_limits(netlist, netlist->input->text, 0, error) ||
        !spread_need_check(SPREAD_NEED_NETWORK, netlist->nodes->len, netlist->edges->len,
                           netlist->input->name, error))
        return NULL;
    report_undefined(netlist);
    SpreadNets nets = make_nets(netlist);
    if (netlist->input->options.fan_out_nodes)
        add_fan_out_nodes(netlist);
    name_added_nodes(netlist);

    int n_edges = (int)netlist->edges->len;
    g_autoptr(SpreadGraph) graph = spread_graph_new(
        (int)netlist->nodes->len, g_array_steal(netlist->edges, NULL), NULL, n_edges, TRUE);
    graph->source->format = SPREAD_SOURCE_CIRCUIT;
    graph->nets = nets;
    gboolean labelled = graph->n_nodes <= MAX_LABELLED_NODES;
    set_node_attributes(netlist, graph, labelled);
    if (labelled &&
        !spread_style_resolve(graph, SPREAD_STYLE_BOXES, netlist->input->cancellable, error))
        return NULL;
    return g_steal_pointer(&graph);
}

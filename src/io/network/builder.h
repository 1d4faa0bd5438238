/* Collects a graph with names, typed attributes and groups in the order of its file, for every
 * format but DOT, matrices and circuits. */
#pragma once

#include "io/input.h"
#include "io/interpretation.h"
#include "io/name-table.h"
#include "io/slice.h"

typedef enum {
    SPREAD_DOMAIN_GRAPH,
    SPREAD_DOMAIN_NODE,
    SPREAD_DOMAIN_EDGE,
    SPREAD_N_DOMAINS,
} SpreadDomain;

/* What an attribute belongs to. */
typedef struct {
    SpreadDomain domain;
    int index;
} SpreadElement;

#define SPREAD_THE_GRAPH ((SpreadElement){SPREAD_DOMAIN_GRAPH, 0})
/* The index of a default, which every element without a value of its own gets. */
#define SPREAD_EVERY_ELEMENT (-1)

typedef struct {
    const char *name, *text;
    int index;
    SpreadValueType type;
} SpreadNetworkValue;

typedef struct {
    int node, group;
} SpreadMembership;

typedef struct SpreadNetwork {
    SpreadInput *input;
    SpreadInterpretation *interpretation;

    /* A parser may set these at any time. */
    SpreadSourceFormat source_format;
    gboolean directed;       /* the direction of a graph without edges */
    gboolean is_diagram;     /* the nodes have shapes and sizes, so they are drawn as boxes */
    gboolean y_downwards;    /* in the attribute `y` */
    const char *name_column; /* replaces the ids, if every node has a different value in it */
    GArray *weights;         /* one for each edge; if it stays empty, they come from an attribute */

    SpreadNameTable nodes;
    GArray *edges, *edge_is_directed, *memberships;
    GArray *values[SPREAD_N_DOMAINS];
    GStringChunk *strings;
    GByteArray *is_declared; /* by node; empty for a format that does not declare nodes */
    gboolean has_redeclaration;
    const char *redeclaration; /* the first, for a notice */
    int n_graphs;
    guint n_checks;
} SpreadNetwork;

SpreadNetwork *spread_network_new(SpreadInput *input);
void spread_network_free(SpreadNetwork *network);

/* The node with this id, which is added if it is new. */
int spread_network_node(SpreadNetwork *network, const char *id);
int spread_network_node_of_slice(SpreadNetwork *network, SpreadSlice id);

/* The same for a node's own entry, at `position` in the text. */
SpreadElement spread_network_declare_node(SpreadNetwork *network, const char *id,
                                          const char *position);

/* Adds `count` nodes named `first`, `first` + 1 and so on. Fails past the limit of nodes. */
gboolean spread_network_number_nodes(SpreadNetwork *network, int first, gint64 count,
                                     const char *position, GError **error);

SpreadElement spread_network_add_edge(SpreadNetwork *network, int tail, int head,
                                      gboolean directed);

/* Puts `node` inside the node `group`, which is then drawn as a cluster. */
void spread_network_nest(SpreadNetwork *network, int node, int group);

/* Copies `name` and `text`; a NULL `text` sets nothing, and a later value replaces an earlier one.
 * A value that does not fit `type` is kept as text. */
void spread_network_set(SpreadNetwork *network, SpreadElement element, const char *name,
                        const char *text, SpreadValueType type);

/* For a format without types: a number if `text` is one, and otherwise text. */
void spread_network_set_untyped(SpreadNetwork *network, SpreadElement element, const char *name,
                                SpreadSlice text);

/* To be called for each node or edge. Fails if the graph is too large, or on cancellation. */
gboolean spread_network_check(SpreadNetwork *network, const char *position, GError **error);

/* Records how many graphs the file has. Fails if the chosen one is not among them. */
gboolean spread_network_count_graphs(SpreadNetwork *network, int n_graphs, GError **error);

/* Sets the interpretation's summary. As a notice, if `announce`. */
void spread_network_summarise(SpreadNetwork *network, gboolean announce, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

static inline int spread_network_n_nodes(const SpreadNetwork *network)
{
    return (int)network->nodes.names->len;
}

static inline SpreadElement spread_node_element(int node)
{
    return (SpreadElement){SPREAD_DOMAIN_NODE, node};
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadNetwork, spread_network_free)

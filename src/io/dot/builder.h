/* The meaning of DOT's statements, as Graphviz's cgraph defines it: defaults, subgraphs, edge keys,
 * ports and strict graphs. The parser calls these functions, and convert.c makes the graph.
 *
 * cgraph itself is not used. It miscounts lines, carries an unclosed string over into the next
 * file, fails on long strings and edge chains, renames "%5", gives equal strings one HTML flag,
 * does not distinguish an empty value from none, and crashes when memory runs out. */
#pragma once

#include "io/name-table.h"

typedef enum {
    SPREAD_DOT_GRAPH,
    SPREAD_DOT_NODE,
    SPREAD_DOT_EDGE,
    SPREAD_DOT_N_KINDS,
} SpreadDotKind;

/* One attribute of all items of a kind. A SpreadAttributes cannot serve, since it cannot grow. */
typedef struct {
    const char *name;
    GPtrArray *values; /* by item; NULL or missing where unset */
} SpreadDotColumn;

typedef struct {
    SpreadDotColumn *column;
    const char *value; /* one byte, the SpreadValueType, followed by the text */
} SpreadDotAttribute;

/* The root graph or a subgraph. Its tables are created on first use. */
typedef struct SpreadDotScope SpreadDotScope;
struct SpreadDotScope {
    int index; /* in order of creation; 0 for the root */
    const char *name;
    SpreadDotScope *parent;
    GQueue children;
    GHashTable *named_children;
    GHashTable *nodes;                        /* a set, including those of nested subgraphs */
    GHashTable *defaults[SPREAD_DOT_N_KINDS]; /* values by column, as set in this scope */
};

typedef struct {
    int node;
    const char *port; /* a value, or NULL */
} SpreadDotEndpoint;

/* An edge statement in a subgraph made this edge, or referred to it. */
typedef struct {
    int edge, scope;
} SpreadDotEdgeScope;

typedef struct {
    char *name; /* NULL for an anonymous graph */
    gboolean directed, strict;
    SpreadNameTable nodes;
    GArray *edges; /* SpreadEdge */
    GPtrArray *scopes;
    SpreadDotScope *scope; /* the innermost one that is open */
    GArray *edge_scopes;
    GHashTable *edge_index; /* of the edges that a later statement can refer to */
    GPtrArray *columns[SPREAD_DOT_N_KINDS];
    GHashTable *columns_by_name[SPREAD_DOT_N_KINDS];
    GStringChunk *strings;
    GString *scratch;
    double n_memberships, n_values; /* for the estimate of memory */
} SpreadDotBuilder;

SpreadDotBuilder *spread_dot_builder_new(void);
void spread_dot_builder_free(SpreadDotBuilder *builder);

/* Both results live as long as the builder. */
SpreadDotColumn *spread_dot_builder_column(SpreadDotBuilder *builder, SpreadDotKind kind,
                                           const char *name);
const char *spread_dot_builder_value(SpreadDotBuilder *builder, const char *text, gboolean html);

static inline const char *spread_dot_column_get(const SpreadDotColumn *column, guint item)
{
    return item < column->values->len ? column->values->pdata[item] : NULL;
}

void spread_dot_column_set(SpreadDotColumn *column, guint item, const char *value);

/* Sets a default for the items that the open scope creates from now on. A default for graphs also
 * applies to the scope itself. */
void spread_dot_builder_set_default(SpreadDotBuilder *builder, SpreadDotKind kind,
                                    SpreadDotAttribute attribute);

/* Opens the subgraph of that name in the open scope, or a new one. `name` may be NULL. */
SpreadDotScope *spread_dot_builder_open_subgraph(SpreadDotBuilder *builder, const char *name);

/* Finds or creates the node, and makes it a member of the open scope. */
int spread_dot_builder_add_node(SpreadDotBuilder *builder, const char *name);

/* Finds or creates the edge, and gives it the ports and `attributes`, one of which may be `key`. */
void spread_dot_builder_add_edge(SpreadDotBuilder *builder, SpreadDotEndpoint tail,
                                 SpreadDotEndpoint head, const GArray *attributes);

static inline int spread_dot_scope_n_nodes(const SpreadDotScope *scope)
{
    return scope->nodes ? (int)g_hash_table_size(scope->nodes) : 0;
}

/* A new array of a subgraph's nodes, in increasing order. */
int *spread_dot_scope_list_nodes(const SpreadDotScope *scope);

/* An estimate of the peak memory, in bytes, for building and converting the graph so far with
 * `n_more_edges` added. O(1). */
double spread_dot_builder_memory(const SpreadDotBuilder *builder, double n_more_edges);

/* The graph, with names, attributes, subgraphs and the file's layout, but no styles. The builder
 * can then only be freed. */
SpreadGraph *spread_dot_convert(SpreadDotBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDotBuilder, spread_dot_builder_free)

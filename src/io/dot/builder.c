#include "io/dot/builder.h"

#include <stdlib.h>
#include <string.h>

/* Bytes, from the sizes of the structures here and in the finished graph, rounded up. Every item
 * has a cell for every attribute of its kind, and a subgraph has a whole table. */
static const double item_bytes[SPREAD_DOT_N_KINDS] = {2000, 150, 50};
static const double cell_bytes[SPREAD_DOT_N_KINDS] = {200, 16, 16};
#define MEMBERSHIP_BYTES 30
#define VALUE_BYTES 30
#define INDEX_ENTRY_BYTES 80

/* A keyed edge is indexed by its key in the root scope. An edge of a strict graph is also indexed
 * without a key, in every scope that contains it; of parallel ones, the first is found. */
typedef struct {
    int scope, tail, head;
    int edge; /* the result of a look-up */
    const char *key;
} IndexEntry;

static guint hash_entry(gconstpointer data)
{
    const IndexEntry *entry = data;
    return ((guint)entry->tail * 0x9e3779b1U + (guint)entry->head) * 0x85ebca6bU +
           (guint)entry->scope + (entry->key ? g_str_hash(entry->key) : 0);
}

static gboolean entries_equal(gconstpointer first, gconstpointer second)
{
    const IndexEntry *a = first;
    const IndexEntry *b = second;
    return a->scope == b->scope && a->tail == b->tail && a->head == b->head &&
           g_strcmp0(a->key, b->key) == 0;
}

static void column_free(gpointer data)
{
    SpreadDotColumn *column = data;
    g_ptr_array_unref(column->values);
    g_free(column);
}

static void scope_free(gpointer data)
{
    SpreadDotScope *scope = data;
    g_queue_clear(&scope->children);
    g_clear_pointer(&scope->named_children, g_hash_table_unref);
    g_clear_pointer(&scope->nodes, g_hash_table_unref);
    for (int kind = 0; kind < SPREAD_DOT_N_KINDS; kind++)
        g_clear_pointer(&scope->defaults[kind], g_hash_table_unref);
    g_free(scope);
}

static SpreadDotScope *add_scope(SpreadDotBuilder *builder, const char *name)
{
    SpreadDotScope *scope = g_new(SpreadDotScope, 1);
    *scope = (SpreadDotScope){(int)builder->scopes->len,
                              g_string_chunk_insert(builder->strings, name), builder->scope};
    g_ptr_array_add(builder->scopes, scope);
    return scope;
}

SpreadDotBuilder *spread_dot_builder_new(void)
{
    SpreadDotBuilder *builder = g_new(SpreadDotBuilder, 1);
    *builder = (SpreadDotBuilder){
        .nodes = spread_name_table_new(),
        .edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge)),
        .scopes = g_ptr_array_new_with_free_func(scope_free),
        .edge_scopes = g_array_new(FALSE, FALSE, sizeof(SpreadDotEdgeScope)),
        .edge_index = g_hash_table_new_full(hash_entry, entries_equal, g_free, NULL),
        .strings = g_string_chunk_new(4096),
        .scratch = g_string_new(NULL),
    };
    for (int kind = 0; kind < SPREAD_DOT_N_KINDS; kind++) {
        builder->columns[kind] = g_ptr_array_new_with_free_func(column_free);
        builder->columns_by_name[kind] = g_hash_table_new(g_str_hash, g_str_equal);
    }
    builder->scope = add_scope(builder, "");
    return builder;
}

void spread_dot_builder_free(SpreadDotBuilder *builder)
{
    g_free(builder->name);
    spread_name_table_clear(&builder->nodes);
    g_array_unref(builder->edges);
    g_ptr_array_unref(builder->scopes);
    g_array_unref(builder->edge_scopes);
    g_hash_table_unref(builder->edge_index);
    for (int kind = 0; kind < SPREAD_DOT_N_KINDS; kind++) {
        g_ptr_array_unref(builder->columns[kind]);
        g_hash_table_unref(builder->columns_by_name[kind]);
    }
    g_string_chunk_free(builder->strings);
    g_string_free(builder->scratch, TRUE);
    g_free(builder);
}

SpreadDotColumn *spread_dot_builder_column(SpreadDotBuilder *builder, SpreadDotKind kind,
                                           const char *name)
{
    SpreadDotColumn *column = g_hash_table_lookup(builder->columns_by_name[kind], name);
    if (!column) {
        column = g_new(SpreadDotColumn, 1);
        *column =
            (SpreadDotColumn){g_string_chunk_insert(builder->strings, name), g_ptr_array_new()};
        g_ptr_array_add(builder->columns[kind], column);
        g_hash_table_insert(builder->columns_by_name[kind], (gpointer)column->name, column);
    }
    return column;
}

const char *spread_dot_builder_value(SpreadDotBuilder *builder, const char *text, gboolean html)
{
    GString *value = g_string_truncate(builder->scratch, 0);
    g_string_append_c(value, html ? SPREAD_VALUE_HTML : SPREAD_VALUE_TEXT);
    g_string_append(value, text);
    builder->n_values++;
    return g_string_chunk_insert_len(builder->strings, value->str, (gssize)value->len);
}

void spread_dot_column_set(SpreadDotColumn *column, guint item, const char *value)
{
    if (item >= column->values->len)
        g_ptr_array_set_size(column->values, (int)item + 1);
    column->values->pdata[item] = (gpointer)value;
}

void spread_dot_builder_set_default(SpreadDotBuilder *builder, SpreadDotKind kind,
                                    SpreadDotAttribute attribute)
{
    SpreadDotScope *scope = builder->scope;
    if (kind == SPREAD_DOT_EDGE && g_str_equal(attribute.column->name, "key"))
        return;
    if (!scope->defaults[kind])
        scope->defaults[kind] = g_hash_table_new(NULL, NULL);
    g_hash_table_insert(scope->defaults[kind], attribute.column, (gpointer)attribute.value);
    if (kind == SPREAD_DOT_GRAPH)
        spread_dot_column_set(attribute.column, scope->index, attribute.value);
}

/* An item takes the defaults once, when it is created. Those of inner scopes come first. */
static void apply_defaults(const SpreadDotBuilder *builder, SpreadDotKind kind, guint item)
{
    for (const SpreadDotScope *scope = builder->scope; scope; scope = scope->parent) {
        if (!scope->defaults[kind])
            continue;
        GHashTableIter defaults;
        g_hash_table_iter_init(&defaults, scope->defaults[kind]);
        for (gpointer column, value; g_hash_table_iter_next(&defaults, &column, &value);) {
            if (!spread_dot_column_get(column, item))
                spread_dot_column_set(column, item, value);
        }
    }
}

SpreadDotScope *spread_dot_builder_open_subgraph(SpreadDotBuilder *builder, const char *name)
{
    SpreadDotScope *parent = builder->scope;
    if (name && !parent->named_children)
        parent->named_children = g_hash_table_new(g_str_hash, g_str_equal);
    SpreadDotScope *scope = name ? g_hash_table_lookup(parent->named_children, name) : NULL;
    if (!scope) {
        scope = add_scope(builder, name ? name : "");
        apply_defaults(builder, SPREAD_DOT_GRAPH, scope->index);
        g_queue_push_tail(&parent->children, scope);
        if (name)
            g_hash_table_insert(parent->named_children, (gpointer)scope->name, scope);
    }
    return builder->scope = scope;
}

int spread_dot_builder_add_node(SpreadDotBuilder *builder, const char *name)
{
    int n_known = (int)builder->nodes.names->len;
    int node = spread_name_table_intern(&builder->nodes, name);
    if (node == n_known)
        apply_defaults(builder, SPREAD_DOT_NODE, node);
    for (SpreadDotScope *scope = builder->scope; scope->parent; scope = scope->parent) {
        if (!scope->nodes)
            scope->nodes = g_hash_table_new(NULL, NULL);
        if (!g_hash_table_add(scope->nodes, GINT_TO_POINTER(node)))
            break;
        builder->n_memberships++;
    }
    return node;
}

/* Returns the edge, or -1. */
static int look_up_edge(const SpreadDotBuilder *builder, int scope, SpreadEdge ends,
                        const char *key, gboolean either_way)
{
    IndexEntry forward = {scope, ends.tail, ends.head, .key = key};
    IndexEntry backward = {scope, ends.head, ends.tail, .key = key};
    const IndexEntry *found = g_hash_table_lookup(builder->edge_index, &forward);
    if (!found && either_way)
        found = g_hash_table_lookup(builder->edge_index, &backward);
    return found ? found->edge : -1;
}

static void index_edge(SpreadDotBuilder *builder, int scope, int edge, const char *key)
{
    SpreadEdge ends = g_array_index(builder->edges, SpreadEdge, edge);
    IndexEntry entry = {scope, ends.tail, ends.head, edge, key};
    if (!g_hash_table_contains(builder->edge_index, &entry))
        g_hash_table_add(builder->edge_index, g_memdup2(&entry, sizeof entry));
}

/* A statement refers to an existing edge if it repeats that edge's key, or has no key in a strict
 * graph. Returns -1 for a new key between nodes that a strict scope already joins. */
static int find_or_create_edge(SpreadDotBuilder *builder, SpreadEdge ends, const char *key)
{
    int scope = builder->scope->index;
    int edge =
        builder->strict && !key ? look_up_edge(builder, scope, ends, NULL, !builder->directed) : -1;
    if (edge < 0 && (builder->strict || key))
        edge = look_up_edge(builder, 0, ends, key, !builder->directed);
    if (edge >= 0 || (builder->strict && look_up_edge(builder, scope, ends, NULL, FALSE) >= 0))
        return edge;

    edge = (int)builder->edges->len;
    g_array_append_val(builder->edges, ends);
    apply_defaults(builder, SPREAD_DOT_EDGE, edge);
    if (key)
        index_edge(builder, 0, edge, key);
    return edge;
}

static void set_port(SpreadDotBuilder *builder, int edge, const char *name, const char *port)
{
    if (port)
        spread_dot_column_set(spread_dot_builder_column(builder, SPREAD_DOT_EDGE, name), edge,
                              port);
}

void spread_dot_builder_add_edge(SpreadDotBuilder *builder, SpreadDotEndpoint tail,
                                 SpreadDotEndpoint head, const GArray *attributes)
{
    const SpreadDotAttribute *list = (const SpreadDotAttribute *)attributes->data;
    const char *key = NULL;
    for (guint k = 0; k < attributes->len; k++)
        key = g_str_equal(list[k].column->name, "key") ? list[k].value + 1 : key;
    int edge = find_or_create_edge(builder, (SpreadEdge){tail.node, head.node}, key);
    if (edge < 0)
        return;

    for (const SpreadDotScope *scope = builder->scope; builder->strict && scope;
         scope = scope->parent)
        index_edge(builder, scope->index, edge, NULL);
    if (builder->scope->parent) {
        SpreadDotEdgeScope membership = {edge, builder->scope->index};
        g_array_append_val(builder->edge_scopes, membership);
    }
    gboolean reversed = g_array_index(builder->edges, SpreadEdge, edge).tail != tail.node;
    set_port(builder, edge, "tailport", reversed ? head.port : tail.port);
    set_port(builder, edge, "headport", reversed ? tail.port : head.port);
    for (guint k = 0; k < attributes->len; k++)
        spread_dot_column_set(list[k].column, edge, list[k].value);
}

static int compare_nodes(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

int *spread_dot_scope_list_nodes(const SpreadDotScope *scope)
{
    if (!scope->nodes)
        return NULL;
    guint n;
    g_autofree gpointer *keys = g_hash_table_get_keys_as_array(scope->nodes, &n);
    int *nodes = g_new(int, n);
    for (guint k = 0; k < n; k++)
        nodes[k] = GPOINTER_TO_INT(keys[k]);
    qsort(nodes, n, sizeof *nodes, compare_nodes);
    return nodes;
}

double spread_dot_builder_memory(const SpreadDotBuilder *builder, double n_more_edges)
{
    const double n_items[] = {builder->scopes->len, builder->nodes.names->len,
                              builder->edges->len + n_more_edges};
    double n_indexed = g_hash_table_size(builder->edge_index);
    for (const SpreadDotScope *scope = builder->scope; builder->strict && scope;
         scope = scope->parent)
        n_indexed += n_more_edges;
    double bytes = (builder->n_memberships + builder->edge_scopes->len) * MEMBERSHIP_BYTES +
                   builder->n_values * VALUE_BYTES + n_indexed * INDEX_ENTRY_BYTES;
    for (int kind = 0; kind < SPREAD_DOT_N_KINDS; kind++)
        bytes +=
            n_items[kind] * (item_bytes[kind] + cell_bytes[kind] * builder->columns[kind]->len);
    return bytes;
}

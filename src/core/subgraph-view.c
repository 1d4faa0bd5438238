/* Both kinds of view first fill in the maps, and then copy from the parent through them. */
#include "core/subgraph-view.h"

#include <string.h>

/* A new array whose item k is array[items[k]], or zero where that is -1. NULL stays NULL. */
static gpointer select_bytes(gconstpointer array, gsize size, const int *items, int n)
{
    char *selected = array ? g_malloc0_n(n + 1, size) : NULL;
    for (int k = 0; selected && k < n; k++) {
        if (items[k] >= 0)
            memcpy(selected + k * size, (const char *)array + items[k] * size, size);
    }
    return selected;
}

#define SELECT(array, items, n) select_bytes(array, sizeof *(array), items, n)

static SpreadParentMap *parent_map_new(const SpreadGraph *parent)
{
    SpreadParentMap *map = g_new(SpreadParentMap, 1);
    *map = (SpreadParentMap){
        .parent = spread_graph_ref(parent),
        .parent_node = g_new(int, parent->n_nodes),
        .parent_edge = g_new(int, parent->n_edges),
        .parent_subgraph = g_new(int, parent->n_subgraphs),
        .view_node = g_new(int, parent->n_nodes),
        .view_edge = g_new(int, parent->n_edges),
    };
    return map;
}

/* Takes ownership of `map`, whose maps of nodes and edges are complete. */
static SpreadGraph *view_new(SpreadParentMap *map, int n_nodes, int n_edges)
{
    const SpreadGraph *parent = map->parent;
    map->parent_node = g_renew(int, map->parent_node, n_nodes);
    map->parent_edge = g_renew(int, map->parent_edge, n_edges);
    SpreadEdge *edges = g_new(SpreadEdge, n_edges);
    double *weight = parent->edge_weight ? g_new0(double, n_edges) : NULL;
    for (int e = parent->n_edges - 1; e >= 0; e--) {
        int k = map->view_edge[e];
        if (k < 0)
            continue;
        edges[k] = (SpreadEdge){map->view_node[parent->edges[e].tail],
                                map->view_node[parent->edges[e].head]};
        if (weight)
            weight[k] = MIN(weight[k] + parent->edge_weight[e], G_MAXDOUBLE);
    }

    SpreadGraph *view = spread_graph_new(n_nodes, edges, weight, n_edges, parent->directed);
    view->parent_map = map;
    view->name = g_strdup(parent->name);
    view->attributes = spread_attributes_select(parent->attributes, (int[]){0}, 1);
    view->node_attributes =
        spread_attributes_select(parent->node_attributes, map->parent_node, n_nodes);
    view->edge_attributes =
        spread_attributes_select(parent->edge_attributes, map->parent_edge, n_edges);
    view->edge_length = SELECT(parent->edge_length, map->parent_edge, n_edges);
    for (int e = 0; view->edge_length && e < n_edges; e++)
        view->edge_length[e] = map->parent_edge[e] < 0 ? NAN : view->edge_length[e];

    view->node_names = g_new0(char *, n_nodes);
    for (int i = 0; i < n_nodes; i++) {
        SpreadNameBuffer buffer;
        if (map->parent_node[i] >= 0)
            view->node_names[i] = g_string_chunk_insert(
                view->strings, spread_graph_node_name(parent, map->parent_node[i], &buffer));
    }
    view->source->format = parent->source->format;
    view->source->n_graphs = parent->source->n_graphs;
    view->source->laid_out = parent->source->laid_out;
    view->source->reader_data = parent->source->reader_data;
    return view;
}

/* How many nodes of the parent each node of the view represents. */
static int *count_members(const SpreadGraph *view)
{
    const SpreadParentMap *map = view->parent_map;
    int *n_members = g_new0(int, view->n_nodes);
    for (int i = 0; i < map->parent->n_nodes; i++) {
        if (map->view_node[i] >= 0)
            n_members[map->view_node[i]]++;
    }
    return n_members;
}

/* Lists the nodes of the view that `subgraph` contains whole. `n_seen` is zero before and after. */
static int list_members(const SpreadSubgraph *subgraph, const int *view_node, const int *n_members,
                        int *n_seen, int *nodes)
{
    int n = 0;
    for (int k = 0; k < subgraph->n_nodes; k++) {
        int i = view_node[subgraph->nodes[k]];
        if (i >= 0 && ++n_seen[i] == n_members[i])
            nodes[n++] = i;
    }
    for (int k = 0; k < subgraph->n_nodes; k++) {
        if (view_node[subgraph->nodes[k]] >= 0)
            n_seen[view_node[subgraph->nodes[k]]] = 0;
    }
    return n;
}

/* Returns the view's number for each subgraph of the parent, or -1. A subgraph that has become a
 * single group is dropped, since that node replaces it. */
static int *derive_subgraphs(SpreadGraph *view)
{
    SpreadParentMap *map = view->parent_map;
    const SpreadGraph *parent = map->parent;
    int *view_subgraph = g_new(int, parent->n_subgraphs);
    if (parent->n_subgraphs == 0)
        return view_subgraph;

    g_autofree int *n_members = count_members(view);
    g_autofree int *n_seen = g_new0(int, view->n_nodes);
    view->subgraphs = g_new(SpreadSubgraph, parent->n_subgraphs);
    for (int s = 0; s < parent->n_subgraphs; s++) {
        const SpreadSubgraph *old = &parent->subgraphs[s];
        g_autofree int *nodes = g_new(int, old->n_nodes);
        int n = list_members(old, map->view_node, n_members, n_seen, nodes);
        int outer = old->parent < 0 ? -1 : view_subgraph[old->parent];
        gboolean dropped = (n == 0 && old->n_nodes > 0) || (old->parent >= 0 && outer < 0) ||
                           (n == 1 && map->parent_node[nodes[0]] < 0);
        view_subgraph[s] = dropped ? -1 : view->n_subgraphs++;
        if (dropped)
            continue;
        map->parent_subgraph[view_subgraph[s]] = s;
        view->subgraphs[view_subgraph[s]] = (SpreadSubgraph){
            .name = g_strdup(old->name),
            .parent = outer,
            .is_cluster = old->is_cluster,
            .nodes = g_steal_pointer(&nodes),
            .n_nodes = n,
            .attributes = spread_attributes_select(old->attributes, (int[]){0}, 1),
        };
    }
    view->edge_subgraph = SELECT(parent->edge_subgraph, map->parent_edge, view->n_edges);
    for (int e = 0; view->edge_subgraph && e < view->n_edges; e++) {
        int s = map->parent_edge[e] < 0 ? -1 : view->edge_subgraph[e];
        view->edge_subgraph[e] = s < 0 ? -1 : view_subgraph[s];
    }
    return view_subgraph;
}

static void derive_nets(SpreadGraph *view)
{
    const SpreadNets *old = &view->parent_map->parent->nets;
    if (old->n == 0)
        return;
    SpreadNets *nets = &view->nets;
    *nets = (SpreadNets){0, g_new0(int, old->n + 1), g_new(int, old->start[old->n])};
    g_autofree int *last_net = g_new0(int, view->n_nodes); /* from 1 */
    for (int net = 0, n_pins = 0; net < old->n; net++) {
        for (int k = old->start[net]; k < old->start[net + 1]; k++) {
            int i = view->parent_map->view_node[old->pins[k]];
            if (i >= 0 && last_net[i] != net + 1) {
                last_net[i] = net + 1;
                nets->pins[n_pins++] = i;
            }
        }
        if (n_pins > nets->start[nets->n])
            nets->start[++nets->n] = n_pins;
    }
}

static SpreadOutlines select_outlines(SpreadOutlines old, const int *nodes, int n)
{
    if (!old.start)
        return old;
    GArray *corners = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    int *start = g_new0(int, n + 1);
    for (int i = 0; i < n; i++) {
        g_array_append_vals(corners, &old.corners[old.start[nodes[i]]],
                            old.start[nodes[i] + 1] - old.start[nodes[i]]);
        start[i + 1] = (int)corners->len;
    }
    return (SpreadOutlines){start, (SpreadPoint *)g_array_free(corners, FALSE)};
}

static void filter_appearance(SpreadGraph *view, const int *view_subgraph)
{
    const SpreadParentMap *map = view->parent_map;
    const SpreadAppearance *old = map->parent->appearance;
    *view->appearance = (SpreadAppearance){
        .node_size = SELECT(old->node_size, map->parent_node, view->n_nodes),
        .outlines = select_outlines(old->outlines, map->parent_node, view->n_nodes),
        .edge_label_size = SELECT(old->edge_label_size, map->parent_edge, view->n_edges),
        .shapes = old->shapes ? spread_shape_table_ref(old->shapes) : NULL,
        .nodes = SELECT(old->nodes, map->parent_node, view->n_nodes),
        .subgraphs = SELECT(old->subgraphs, map->parent_subgraph, view->n_subgraphs),
        .edges = SELECT(old->edges, map->parent_edge, view->n_edges),
        .label = old->label,
        .background = old->background,
        .node_colour = SELECT(old->node_colour, map->parent_node, view->n_nodes),
        .edge_colour = SELECT(old->edge_colour, map->parent_edge, view->n_edges),
    };
    for (int e = 0; old->edges && e < view->n_edges; e++) {
        for (int end = SPREAD_TAIL; end <= SPREAD_HEAD; end++) {
            int *cluster = &view->appearance->edges[e].ends[end].cluster;
            *cluster = *cluster < 0 ? -1 : view_subgraph[*cluster];
        }
    }
}

static void filter_source(SpreadGraph *view)
{
    const SpreadParentMap *map = view->parent_map;
    const SpreadSource *old = map->parent->source;
    view->source->position = SELECT(old->position, map->parent_node, view->n_nodes);
    view->source->pinned = SELECT(old->pinned, map->parent_node, view->n_nodes);
    if (!old->routes)
        return;
    SpreadRoutes *routes = spread_routes_new(old->routes->origin, view->n_edges, view->n_subgraphs);
    for (int e = 0; e < view->n_edges; e++) {
        SpreadRoute route = spread_routes_get(old->routes, map->parent_edge[e]);
        spread_routes_set(routes, e, &route);
    }
    for (int s = 0; s < view->n_subgraphs; s++)
        routes->subgraphs[s] = old->routes->subgraphs[map->parent_subgraph[s]];
    for (int i = 0; i < view->n_nodes; i++)
        spread_routes_set_node_label(routes, i,
                                     spread_routes_node_label(old->routes, map->parent_node[i]));
    routes->graph_label = old->routes->graph_label;
    view->source->routes = routes;
}

SpreadGraph *spread_graph_filter(const SpreadGraph *parent, const guint8 *keep_node,
                                 const guint8 *keep_edge)
{
    SpreadParentMap *map = parent_map_new(parent);
    int n_nodes = 0;
    int n_edges = 0;
    for (int i = 0; i < parent->n_nodes; i++) {
        map->view_node[i] = !keep_node || keep_node[i] ? n_nodes : -1;
        if (map->view_node[i] >= 0)
            map->parent_node[n_nodes++] = i;
    }
    for (int e = 0; e < parent->n_edges; e++) {
        gboolean kept = (!keep_edge || keep_edge[e]) &&
                        map->view_node[parent->edges[e].tail] >= 0 &&
                        map->view_node[parent->edges[e].head] >= 0;
        map->view_edge[e] = kept ? n_edges : -1;
        if (kept)
            map->parent_edge[n_edges++] = e;
    }
    SpreadGraph *view = view_new(map, n_nodes, n_edges);
    g_autofree int *view_subgraph = derive_subgraphs(view);
    derive_nets(view);
    filter_appearance(view, view_subgraph);
    filter_source(view);
    return view;
}

/* Fills in `group_node`, the view's node for each group or -1. Returns the number of nodes. */
static int map_groups(SpreadParentMap *map, const int *group, int n_groups, int *group_node)
{
    int n_nodes = 0;
    for (int g = 0; g < n_groups; g++)
        group_node[g] = -1;
    for (int i = 0; i < map->parent->n_nodes; i++) {
        if (group[i] >= 0 && group_node[group[i]] >= 0) {
            map->view_node[i] = group_node[group[i]];
            continue;
        }
        if (group[i] >= 0)
            group_node[group[i]] = n_nodes;
        map->view_node[i] = n_nodes;
        map->parent_node[n_nodes++] = group[i] < 0 ? i : -1;
    }
    return n_nodes;
}

static guint hash_edge(gconstpointer key)
{
    const SpreadEdge *edge = key;
    return (guint)edge->tail * 0x9e3779b1U + (guint)edge->head;
}

static gboolean edges_equal(gconstpointer first, gconstpointer second)
{
    return memcmp(first, second, sizeof(SpreadEdge)) == 0;
}

/* Returns the number of edges. */
static int map_merged_edges(SpreadParentMap *map)
{
    const SpreadGraph *parent = map->parent;
    g_autofree SpreadEdge *keys = g_new(SpreadEdge, parent->n_edges);
    g_autoptr(GHashTable) merged = g_hash_table_new(hash_edge, edges_equal);
    int n_edges = 0;
    for (int e = 0; e < parent->n_edges; e++) {
        int tail = map->view_node[parent->edges[e].tail];
        int head = map->view_node[parent->edges[e].head];
        if (map->parent_node[tail] >= 0 && map->parent_node[head] >= 0) {
            map->view_edge[e] = n_edges;
            map->parent_edge[n_edges++] = e;
        } else if (tail == head) {
            map->view_edge[e] = -1;
        } else {
            SpreadEdge *key = &keys[n_edges];
            *key = parent->directed || tail < head ? (SpreadEdge){tail, head}
                                                   : (SpreadEdge){head, tail};
            const SpreadEdge *known = g_hash_table_lookup(merged, key);
            map->view_edge[e] = (int)((known ? known : key) - keys);
            if (!known) {
                g_hash_table_add(merged, key);
                map->parent_edge[n_edges++] = -1;
            }
        }
    }
    return n_edges;
}

static void name_groups(SpreadGraph *view, const int *group_node, int n_groups,
                        const char *const *names)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < view->n_nodes; i++) {
        if (view->node_names[i])
            g_hash_table_add(taken, view->node_names[i]);
    }
    for (int g = 0; g < n_groups; g++) {
        if (group_node[g] < 0)
            continue;
        g_autoptr(GString) name = g_string_new(names[g]);
        for (int suffix = 2; g_hash_table_contains(taken, name->str); suffix++)
            g_string_printf(name, "%s (%d)", names[g], suffix);
        view->node_names[group_node[g]] = g_string_chunk_insert(view->strings, name->str);
        g_hash_table_add(taken, view->node_names[group_node[g]]);
    }
}

/* Gives each merged node or edge the number of the root's that map to it. */
static void set_counts(SpreadGraph *view, gboolean of_edges)
{
    const SpreadGraph *root = spread_graph_root(view);
    const int *parent_item =
        of_edges ? view->parent_map->parent_edge : view->parent_map->parent_node;
    SpreadAttributes **table = of_edges ? &view->edge_attributes : &view->node_attributes;
    int n = of_edges ? view->n_edges : view->n_nodes;
    g_autofree int *count = g_new0(int, n);
    for (int k = 0; k < (of_edges ? root->n_edges : root->n_nodes); k++) {
        int item =
            of_edges ? spread_graph_map_edge(root, k, view) : spread_graph_map_node(root, k, view);
        if (item >= 0)
            count[item]++;
    }
    if (!*table)
        *table = spread_attributes_new(n);
    for (int k = 0; k < n; k++) {
        if (parent_item[k] >= 0)
            continue;
        char text[16];
        g_snprintf(text, sizeof text, "%d", count[k]);
        spread_attributes_set(*table, k, SPREAD_COUNT_ATTRIBUTE, text, SPREAD_VALUE_INTEGER);
    }
}

SpreadGraph *spread_graph_collapse(const SpreadGraph *parent, const int *group, int n_groups,
                                   const char *const *group_names)
{
    SpreadParentMap *map = parent_map_new(parent);
    g_autofree int *group_node = g_new(int, n_groups);
    int n_nodes = map_groups(map, group, n_groups, group_node);
    int n_edges = map_merged_edges(map);
    SpreadGraph *view = view_new(map, n_nodes, n_edges);
    g_free(derive_subgraphs(view));
    derive_nets(view);
    name_groups(view, group_node, n_groups, group_names);
    set_counts(view, FALSE);
    set_counts(view, TRUE);
    return view;
}

const SpreadGraph *spread_graph_root(const SpreadGraph *graph)
{
    while (graph->parent_map)
        graph = graph->parent_map->parent;
    return graph;
}

static int depth_of(const SpreadGraph *graph)
{
    return graph->parent_map ? 1 + depth_of(graph->parent_map->parent) : 0;
}

/* Up from `from` to the nearest common ancestor, and down from there to `to`. */
static int map_item(const SpreadGraph *from, int item, const SpreadGraph *to, gboolean is_edge)
{
    if (from == to || item < 0)
        return item;
    const SpreadParentMap *up = from->parent_map;
    const SpreadParentMap *down = to->parent_map;
    if (up && depth_of(from) >= depth_of(to))
        return map_item(up->parent, (is_edge ? up->parent_edge : up->parent_node)[item], to,
                        is_edge);
    item = down ? map_item(from, item, down->parent, is_edge) : -1;
    return item < 0 ? -1 : (is_edge ? down->view_edge : down->view_node)[item];
}

int spread_graph_map_node(const SpreadGraph *from, int node, const SpreadGraph *to)
{
    return map_item(from, node, to, FALSE);
}

int spread_graph_map_edge(const SpreadGraph *from, int edge, const SpreadGraph *to)
{
    return map_item(from, edge, to, TRUE);
}

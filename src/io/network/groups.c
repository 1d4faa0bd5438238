#include "io/network/groups.h"

#include "core/buckets.h"
#include "io/network/values.h"

#include <glib/gi18n.h>

#define MAX_DEPTH 100
/* In points, between a group's own node and the highest of its members. */
#define ANCHOR_GAP 2

typedef struct {
    SpreadGraph *graph;
    int *group;             /* of each node, or n_nodes for none */
    SpreadBuckets children; /* by group */
    int *cluster;           /* of each node that is a group, or -1 */
    GArray *clusters;
    GArray *preorder; /* of the nodes, in which every cluster's members are consecutive */
} Groups;

static gboolean check_depth(const SpreadNetwork *network, const Groups *groups, GError **error)
{
    int n = groups->graph->n_nodes;
    for (int i = 0; i < n; i++) {
        int depth = 0;
        for (int node = groups->group[i]; node < n; node = groups->group[node]) {
            if (++depth > MAX_DEPTH)
                return spread_input_fail(
                    network->input, NULL, error,
                    _("the groups around “%s” contain each other, or are more than %d deep"),
                    groups->graph->node_names[i], MAX_DEPTH);
        }
    }
    return TRUE;
}

static SpreadAttributes *cluster_attributes(const SpreadGraph *graph, int node)
{
    static const char *const names[] = {"label",    "style",    "color",     "fillcolor",
                                        "penwidth", "fontname", "fontcolor", "fontsize"};
    SpreadAttributes *table = spread_attributes_new(1);
    g_autofree char *label = spread_value_escape_label(graph->node_names[node]);
    spread_attributes_set(table, 0, "label", label ? label : graph->node_names[node],
                          SPREAD_VALUE_TEXT);
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++) {
        const char *value = spread_attributes_get(graph->node_attributes, node, names[k]);
        if (value)
            spread_attributes_set(table, 0, names[k], value, SPREAD_VALUE_TEXT);
    }
    return table;
}

static void make_anchor(SpreadGraph *graph, const SpreadSubgraph *cluster, int node)
{
    static const char *const look[][2] = {
        {"shape", "point"}, {"style", "invis"}, {"width", "0.01"}, {"height", "0.01"}};
    for (gsize k = 0; k < G_N_ELEMENTS(look); k++)
        spread_attributes_set(graph->node_attributes, node, look[k][0], look[k][1],
                              spread_value_infer_type(look[k][1]));

    SpreadPoint *position = graph->source->position;
    SpreadPoint anchor = SPREAD_NO_POINT;
    for (int k = 1; position && k < cluster->n_nodes; k++) {
        int member = cluster->nodes[k];
        double inches = spread_attributes_number(graph->node_attributes, member, "height", 0.5);
        double top = position[member].y + CLAMP(inches, 0, 1e6) * SPREAD_POINTS_PER_INCH / 2;
        if (!isnan(position[member].x) && !(top + ANCHOR_GAP <= anchor.y))
            anchor = (SpreadPoint){position[member].x, top + ANCHOR_GAP};
    }
    if (!isnan(anchor.x))
        position[node] = anchor;
}

static void visit(Groups *groups, int node, int parent_cluster)
{
    guint first = groups->preorder->len;
    g_array_append_val(groups->preorder, node);
    groups->cluster[node] = -1;
    if (spread_buckets_size(&groups->children, node) == 0)
        return;

    int s = groups->cluster[node] = (int)groups->clusters->len;
    g_array_set_size(groups->clusters, s + 1);
    for (int k = groups->children.start[node]; k < groups->children.start[node + 1]; k++)
        visit(groups, groups->children.items[k], s);

    int size = (int)(groups->preorder->len - first);
    SpreadSubgraph *cluster = &g_array_index(groups->clusters, SpreadSubgraph, s);
    *cluster = (SpreadSubgraph){
        .name = g_strconcat("cluster_", groups->graph->node_names[node], NULL),
        .parent = parent_cluster,
        .is_cluster = TRUE,
        .nodes = g_memdup2(&g_array_index(groups->preorder, int, first), size * sizeof(int)),
        .n_nodes = size,
        .attributes = cluster_attributes(groups->graph, node),
    };
    make_anchor(groups->graph, cluster, node);
}

static void end_at_cluster(const Groups *groups, int e, int node, const char *attribute)
{
    SpreadGraph *graph = groups->graph;
    if (groups->cluster[node] < 0)
        return;
    spread_attributes_set(graph->edge_attributes, e, attribute,
                          graph->subgraphs[groups->cluster[node]].name, SPREAD_VALUE_TEXT);
    spread_attributes_set(graph->attributes, 0, "compound", "true", SPREAD_VALUE_BOOLEAN);
}

gboolean spread_groups_convert(const SpreadNetwork *network, SpreadGraph *graph, GError **error)
{
    if (network->memberships->len == 0)
        return TRUE;
    int n = graph->n_nodes;
    g_autofree int *group = g_new(int, n);
    g_autofree int *cluster = g_new(int, n);
    for (int i = 0; i < n; i++)
        group[i] = n;
    for (guint k = 0; k < network->memberships->len; k++) {
        SpreadMembership membership = g_array_index(network->memberships, SpreadMembership, k);
        group[membership.node] = membership.group;
    }
    g_auto(SpreadBuckets) children = spread_buckets_new(group, n, n + 1);
    g_autoptr(GArray) clusters = g_array_new(FALSE, FALSE, sizeof(SpreadSubgraph));
    g_autoptr(GArray) preorder = g_array_new(FALSE, FALSE, sizeof(int));
    Groups groups = {graph, group, children, cluster, clusters, preorder};
    if (!check_depth(network, &groups, error))
        return FALSE;

    for (int k = children.start[n]; k < children.start[n + 1]; k++)
        visit(&groups, children.items[k], -1);
    graph->n_subgraphs = (int)clusters->len;
    graph->subgraphs = g_array_steal(clusters, NULL);
    graph->edge_subgraph = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++) {
        graph->edge_subgraph[e] = -1;
        end_at_cluster(&groups, e, graph->edges[e].tail, "ltail");
        end_at_cluster(&groups, e, graph->edges[e].head, "lhead");
    }
    return TRUE;
}

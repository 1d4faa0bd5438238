/* Works bottom-up in the cluster tree: the children of each cluster, and finally the top level, are
 * separated as rigid boxes and compacted. Translations are then propagated top-down. */
#include "core/buckets.h"
#include "core/compare.h"
#include "layout/force/stages.h"
#include "overlap/box-set.h"
#include "style/cluster-boxes.h"

#define GAP 18.0 /* points between boxes */
/* Compaction keeps room for an arrow between boxes, and stops where they cover this fraction of
 * their bounds: less where all are nodes, to keep the shape of their edges. Chosen by eye. */
#define COMPACT_GAP 30.0
#define NESTED_FILL 0.7
#define NODE_FILL 0.5
/* In a larger component, overlaps between nodes are left to the corrections. */
#define MAX_SOLID_NODES 500

typedef struct {
    SpreadForceModel *model;
    SpreadComponent *comp;
    GError **error;
    gboolean solid_nodes;
    gboolean compacts;
    guint8 *pinned; /* a cluster is pinned if it contains a fixed node */
} Nesting;

static gboolean report(gpointer data)
{
    const Nesting *nesting = data;
    return spread_component_progress(nesting->comp, 1, nesting->error);
}

/* The room that a node's edges need around it, half on each side. */
static SpreadPoint room_for_edges(const SpreadForceModel *model, int node)
{
    SpreadPoint label = {0, 0};
    const int *start = model->springs->start;
    for (int k = start[node]; model->edge_label && k < start[node + 1]; k++)
        label = (SpreadPoint){MAX(label.x, model->edge_label[k].x),
                              MAX(label.y, model->edge_label[k].y)};
    return (SpreadPoint){COMPACT_GAP + label.x, COMPACT_GAP + label.y};
}

/* Forces treat a cluster as a cloud of nodes, which leaves much of its box empty. */
static void compact_children(const Nesting *nesting, const int *children, SpreadBoxSet *set)
{
    const SpreadForceModel *model = nesting->model;
    const int *nodes = nesting->comp->nodes;
    for (int k = 0; k < set->n; k++)
        spread_translate(&set->size[k], 1, room_for_edges(model, nodes[children[k]]));
    gboolean has_cluster = spread_force_model_is_cluster(model, nodes[children[set->n - 1]]);
    spread_box_set_compact(set, has_cluster ? NESTED_FILL : NODE_FILL, 0);
    for (int k = 0; k < set->n; k++)
        set->size[k] = model->size[nodes[children[k]]];
}

/* Also sets the box of `cluster`, unless that is -1. */
static gboolean separate_children(Nesting *nesting, int cluster, const int *children, int n)
{
    SpreadForceModel *model = nesting->model;
    SpreadComponent *comp = nesting->comp;
    g_auto(SpreadBoxSet) set = spread_box_set_new(n);
    g_autofree guint8 *solid = g_new(guint8, n);
    for (int k = 0; k < n; k++) {
        int node = comp->nodes[children[k]];
        set.centre[k] = comp->position[children[k]];
        set.size[k] = model->size[node];
        set.pinned[k] = nesting->pinned[children[k]] || spread_force_model_is_fixed(model, node);
        solid[k] = nesting->solid_nodes || spread_force_model_is_cluster(model, node);
    }
    if (!spread_box_set_separate_pairs(&set, solid, GAP, report, nesting))
        return FALSE;
    if (nesting->compacts)
        compact_children(nesting, children, &set);
    for (int k = 0; k < n; k++)
        comp->position[children[k]] = set.centre[k];
    if (cluster >= 0) {
        int node = comp->nodes[cluster];
        int subgraph = model->cluster_subgraph[node - model->graph->n_nodes];
        SpreadBox box = spread_cluster_box(model->graph, subgraph, spread_box_set_bounds(&set));
        comp->position[cluster] = spread_box_centre(box);
        model->size[node] = (SpreadPoint){spread_box_width(box), spread_box_height(box)};
        nesting->pinned[cluster] = (guint8)spread_box_set_has_pins(&set);
    }
    return TRUE;
}

/* Bucket 0 is the top level, and bucket i + 1 has the children of the component's node i. */
static SpreadBuckets children_new(const SpreadForceModel *model, const SpreadComponent *comp)
{
    int n = comp->graph->n;
    g_autofree int *key = g_new0(int, n);
    for (int i = 0; model->cluster_node && i < n; i++) {
        const int *cluster = bsearch(&model->cluster_node[comp->nodes[i]], comp->nodes, n,
                                     sizeof(int), spread_compare_ints);
        key[i] = cluster ? (int)(cluster - comp->nodes) + 1 : 0;
    }
    return spread_buckets_new(key, n, n + 1);
}

gboolean spread_force_nest(SpreadForceModel *model, SpreadComponent *comp, GError **error)
{
    int n = comp->graph->n;
    gboolean solid_nodes = model->graph->appearance->node_size && n <= MAX_SOLID_NODES;
    gboolean has_clusters = spread_force_model_is_cluster(model, comp->nodes[n - 1]);
    if (!solid_nodes && !has_clusters)
        return TRUE;

    g_auto(SpreadBuckets) children = children_new(model, comp);
    g_autofree guint8 *pinned = g_new0(guint8, n);
    g_autofree SpreadPoint *old_centre = g_new0(SpreadPoint, n);
    gboolean compacts = has_clusters && spread_graph_has_boxes(model->graph) && !model->length;
    Nesting nesting = {model, comp, error, solid_nodes, compacts, pinned};
    for (int cluster = n - 1; cluster >= -1; cluster--) {
        int count = spread_buckets_size(&children, cluster + 1);
        if (count > 0 && !separate_children(&nesting, cluster,
                                            children.items + children.start[cluster + 1], count))
            return FALSE;
        if (cluster >= 0)
            old_centre[cluster] = comp->position[cluster];
    }
    for (int cluster = 0; cluster < n; cluster++) {
        for (int k = children.start[cluster + 1]; k < children.start[cluster + 2]; k++) {
            comp->position[children.items[k]].x +=
                comp->position[cluster].x - old_centre[cluster].x;
            comp->position[children.items[k]].y +=
                comp->position[cluster].y - old_centre[cluster].y;
        }
    }
    return TRUE;
}

/* Works bottom-up in the cluster tree: the children of each cluster, and finally the top level, are
 * separated as rigid boxes. Translations are then propagated top-down. */
#include "core/buckets.h"
#include "core/compare.h"
#include "layout/force/stages.h"
#include "overlap/box-set.h"

#define GAP 18.0           /* points between boxes */
#define CLUSTER_MARGIN 8.0 /* Graphviz's */
/* In a larger component, overlaps between nodes are left to the corrections. */
#define MAX_SOLID_NODES 500

typedef struct {
    SpreadForceModel *model;
    SpreadComponent *comp;
    GError **error;
    gboolean solid_nodes;
    guint8 *pinned; /* a cluster is pinned if it contains a fixed node */
} Nesting;

static gboolean report(gpointer data)
{
    const Nesting *nesting = data;
    return spread_component_progress(nesting->comp, 1, nesting->error);
}

static SpreadBox cluster_box(SpreadBox contents, SpreadPoint label)
{
    contents.y1 += label.y;
    contents = spread_box_union(contents, spread_box_around(spread_box_centre(contents), label));
    return spread_box_padded(contents, CLUSTER_MARGIN);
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
    for (int k = 0; k < n; k++)
        comp->position[children[k]] = set.centre[k];
    if (cluster >= 0) {
        int node = comp->nodes[cluster];
        SpreadBox box = cluster_box(spread_box_set_bounds(&set),
                                    model->cluster_label[node - model->graph->n_nodes]);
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
    if (!solid_nodes && !spread_force_model_is_cluster(model, comp->nodes[n - 1]))
        return TRUE;

    g_auto(SpreadBuckets) children = children_new(model, comp);
    g_autofree guint8 *pinned = g_new0(guint8, n);
    g_autofree SpreadPoint *old_centre = g_new0(SpreadPoint, n);
    Nesting nesting = {model, comp, error, solid_nodes, pinned};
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

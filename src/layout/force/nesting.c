/* Works bottom-up in the cluster tree: the children of each cluster, and finally the top level, are
 * separated as rigid boxes. Translations are then propagated top-down. */
#include "layout/force/nesting.h"

#include "core/buckets.h"
#include "overlap/box-set.h"

#include <stdlib.h>

#define GAP 18.0           /* points between boxes */
#define CLUSTER_MARGIN 8.0 /* Graphviz's */
/* In a larger component, overlaps between nodes are left to the corrections. */
#define MAX_SOLID_NODES 500

typedef struct {
    SpreadForceModel *model;
    SpreadComponent *part;
    GError **error;
    gboolean solid_nodes;
    guint8 *pinned; /* a hub is pinned if its cluster contains a fixed node */
} Nesting;

static gboolean report(gpointer data)
{
    const Nesting *nesting = data;
    return spread_component_progress(nesting->part, 1, nesting->error);
}

static SpreadBox cluster_box(SpreadBox contents, SpreadPoint label)
{
    contents.y1 += label.y;
    contents = spread_box_union(contents, spread_box_around(spread_box_centre(contents), label));
    return spread_box_padded(contents, CLUSTER_MARGIN);
}

/* Also sets the box of `hub`, unless that is -1. */
static gboolean separate_children(Nesting *nesting, int hub, const int *children, int n)
{
    SpreadForceModel *model = nesting->model;
    SpreadComponent *part = nesting->part;
    g_auto(SpreadBoxSet) set = spread_box_set_new(n);
    g_autofree guint8 *solid = g_new(guint8, n);
    for (int k = 0; k < n; k++) {
        int node = part->nodes[children[k]];
        set.centre[k] = part->position[children[k]];
        set.size[k] = model->size[node];
        set.pinned[k] = nesting->pinned[children[k]] || spread_force_model_is_fixed(model, node);
        solid[k] = nesting->solid_nodes || spread_force_model_is_cluster(model, node);
    }
    if (!spread_box_set_separate_pairs(&set, solid, GAP, report, nesting))
        return FALSE;
    for (int k = 0; k < n; k++)
        part->position[children[k]] = set.centre[k];
    if (hub >= 0) {
        int node = part->nodes[hub];
        SpreadBox box = cluster_box(spread_box_set_bounds(&set),
                                    model->cluster_label[node - model->graph->n_nodes]);
        part->position[hub] = spread_box_centre(box);
        model->size[node] = (SpreadPoint){spread_box_width(box), spread_box_height(box)};
        nesting->pinned[hub] = (guint8)spread_box_set_has_pins(&set);
    }
    return TRUE;
}

static int compare_ints(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* Bucket 0 is the top level, and bucket i + 1 has the children of the component's node i. */
static SpreadBuckets children_new(const SpreadForceModel *model, const SpreadComponent *part)
{
    int n = part->graph->n;
    g_autofree int *key = g_new0(int, n);
    for (int i = 0; model->cluster_node && i < n; i++) {
        const int *hub = bsearch(&model->cluster_node[part->nodes[i]], part->nodes, n, sizeof(int),
                                 compare_ints);
        key[i] = hub ? (int)(hub - part->nodes) + 1 : 0;
    }
    return spread_buckets_new(key, n, n + 1);
}

gboolean spread_force_nest(SpreadForceModel *model, SpreadComponent *part, GError **error)
{
    int n = part->graph->n;
    gboolean solid_nodes = model->graph->appearance->node_size && n <= MAX_SOLID_NODES;
    if (!solid_nodes && !spread_force_model_is_cluster(model, part->nodes[n - 1]))
        return TRUE;

    g_auto(SpreadBuckets) children = children_new(model, part);
    g_autofree guint8 *pinned = g_new0(guint8, n);
    g_autofree SpreadPoint *built_at =
        g_new0(SpreadPoint, n); /* a cluster's centre before it moved */
    Nesting nesting = {model, part, error, solid_nodes, pinned};
    for (int hub = n - 1; hub >= -1; hub--) {
        int count = spread_buckets_size(&children, hub + 1);
        if (count > 0 &&
            !separate_children(&nesting, hub, children.items + children.start[hub + 1], count))
            return FALSE;
        if (hub >= 0)
            built_at[hub] = part->position[hub];
    }
    for (int hub = 0; hub < n; hub++) {
        for (int k = children.start[hub + 1]; k < children.start[hub + 2]; k++) {
            part->position[children.items[k]].x += part->position[hub].x - built_at[hub].x;
            part->position[children.items[k]].y += part->position[hub].y - built_at[hub].y;
        }
    }
    return TRUE;
}

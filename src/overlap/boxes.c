/* Overlap removal for boxes, bottom-up in the cluster tree: a cluster's members are gathered and
 * separated, and it then moves as one box among its siblings. So a cluster's box contains only its
 * members. */
#include "core/buckets.h"
#include "geometry/grid.h"
#include "overlap/box-set.h"
#include "overlap/overlap.h"
#include "style/cluster-boxes.h"

#include <string.h>

/* The fraction of a cluster's box that its members are scaled to cover. */
#define CLUSTER_FILL 0.5
/* Where clusters are among the members, that space is taken back up to this fraction. Otherwise
 * each level of nesting would double the area. */
#define NESTED_FILL 0.85

/* A drawing of up to this many boxes is to be read whole, so it starts as full as the cap allows.
 * Larger ones start emptier, down to this fraction of the cap, which keeps the gaps between their
 * clusters. Chosen so that the fill is about that of Graphviz's PRISM on 150 to 1,000 boxes. */
#define COMPACT_BOXES 150.0
#define FILL_EXPONENT 0.25
#define MIN_RELATIVE_FILL 0.5

/* A drawing emptier than this may be one clump and some outliers. The clump's radius, once it has
 * expanded, is this many times the square root of its boxes' area. */
#define SPARSE_FILL 0.2
#define CLUMP_RADIUS 0.8

/* A vertex of the cluster tree. Nodes come first, then the subgraphs, then the root. */
typedef struct {
    SpreadPoint centre, size, origin;
    SpreadPoint built_at; /* a cluster's centre when its members were placed */
    gboolean pinned;
} Item;

typedef struct {
    SpreadCorrectionContext *context;
    SpreadJob *job;
    GError **error;
    Item *items;
    const int *parent; /* of each item: a cluster or the root; -1 if not in the tree */
    SpreadBuckets children;
    int root;
    const SpreadGrid *centres; /* of the nodes before they move; NULL without clusters */
    SpreadBoxSet set;          /* the children of `group` */
    int group;
} Removal;

static int enclosing_item(const SpreadGraph *graph, int subgraph)
{
    while (subgraph >= 0 && !graph->subgraphs[subgraph].is_cluster)
        subgraph = graph->subgraphs[subgraph].parent;
    return graph->n_nodes + (subgraph < 0 ? graph->n_subgraphs : subgraph);
}

/* A node listed in two unrelated clusters belongs to the first, as in Graphviz. */
static int *find_parents(const SpreadGraph *graph, int root)
{
    int *parent = g_new(int, root);
    for (int p = 0; p < root; p++)
        parent[p] = p < graph->n_nodes ? root : -1;
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *cluster = &graph->subgraphs[s];
        int outer = enclosing_item(graph, cluster->parent);
        for (int k = 0; cluster->is_cluster && k < cluster->n_nodes; k++) {
            if (parent[cluster->nodes[k]] != outer)
                continue;
            parent[cluster->nodes[k]] = graph->n_nodes + s;
            parent[graph->n_nodes + s] = outer;
        }
    }
    return parent;
}

static Item *child(const Removal *removal, int k)
{
    return &removal->items[removal->children.items[removal->children.start[removal->group] + k]];
}

static SpreadBoxSet set_of_children(const Removal *removal)
{
    SpreadBoxSet set = spread_box_set_new(spread_buckets_size(&removal->children, removal->group));
    for (int k = 0; k < set.n; k++) {
        const Item *item = child(removal, k);
        set.centre[k] = item->centre;
        set.size[k] = item->size;
        set.origin[k] = item->origin;
        set.pinned[k] = item->pinned;
    }
    return set;
}

static void store_children(Removal *removal)
{
    for (int k = 0; k < removal->set.n; k++)
        child(removal, k)->centre = removal->set.centre[k];
}

/* Each node moves with every cluster that contains it. */
static void store_nodes(const Removal *removal)
{
    const Item *items = removal->items;
    for (int i = 0; i < removal->context->n; i++) {
        SpreadPoint position = items[i].centre;
        for (int p = removal->parent[i]; p != removal->root; p = removal->parent[p]) {
            position.x += items[p].centre.x - items[p].built_at.x;
            position.y += items[p].centre.y - items[p].built_at.y;
        }
        removal->context->position[i] = position;
    }
}

static gboolean report(gpointer data)
{
    Removal *removal = data;
    if (removal->group == removal->root && spread_job_wants_frames(removal->job)) {
        store_children(removal);
        store_nodes(removal);
        spread_job_emit_frame(removal->job,
                              spread_frame_new(spread_correction_context_drawing(removal->context),
                                               _("removing overlaps")));
    }
    return spread_job_progress(removal->job, 1, removal->error);
}

static void close_cluster(Removal *removal, int cluster)
{
    const SpreadBoxSet *set = &removal->set;
    Item *item = &removal->items[removal->group];
    SpreadBox box = spread_cluster_box(removal->job->graph, cluster, spread_box_set_bounds(set));
    item->centre = item->built_at = spread_box_centre(box);
    item->size = (SpreadPoint){spread_box_width(box), spread_box_height(box)};
    item->origin = spread_centroid(set->origin, set->n);
    item->pinned = spread_box_set_has_pins(set);
}

/* Whether the bounding box of the cluster's members contains other nodes. */
static gboolean encloses_non_members(const Removal *removal)
{
    const SpreadCorrectionContext *context = removal->context;
    const SpreadSubgraph *cluster = &context->start->graph->subgraphs[removal->group - context->n];
    SpreadBox box = SPREAD_BOX_EMPTY;
    int inside = 0;
    for (int k = 0; k < cluster->n_nodes; k++)
        box = spread_box_with_point(box, context->position[cluster->nodes[k]]);
    for (SpreadGridQuery q = spread_grid_query(removal->centres, box);
         inside <= cluster->n_nodes && spread_grid_query_next(&q);)
        inside++;
    return inside > cluster->n_nodes;
}

static gboolean has_cluster_child(const Removal *removal)
{
    return child(removal, removal->set.n - 1) >= removal->items + removal->context->n;
}

static gboolean separate_children(Removal *removal, int group)
{
    const SpreadGraph *graph = removal->context->start->graph;
    gboolean is_root = group == removal->root;
    if (spread_buckets_size(&removal->children, group) == 0)
        return TRUE;
    removal->group = group;
    removal->set = set_of_children(removal);
    SpreadBoxSet *set = &removal->set;
    double first_area = spread_box_set_bounds_area(set);
    if (is_root && set->n == graph->n_nodes) {
        set->domain = removal->context->domain;
    } else {
        gboolean scattered = !is_root && encloses_non_members(removal);
        spread_box_set_scale_to_fill(set, CLUSTER_FILL, scattered);
    }

    gboolean running = spread_box_set_expand_clumps(set, removal->job, removal->error) &&
                       spread_box_set_relax(set, report, removal);
    if (running)
        spread_box_set_legalise(set, removal->job->cancellable);
    if (running && has_cluster_child(removal))
        spread_box_set_compact(set, NESTED_FILL, first_area);
    store_children(removal);
    if (!is_root)
        close_cluster(removal, group - graph->n_nodes);
    spread_box_set_clear(set);
    return running;
}

static SpreadBoxSet set_of_nodes(const SpreadCorrectionContext *context)
{
    SpreadBoxSet set = spread_box_set_new(context->n);
    for (int i = 0; i < context->n; i++) {
        set.centre[i] = context->position[i];
        set.size[i] = context->size[i];
        set.pinned[i] = context->pinned && context->pinned[i];
    }
    return set;
}

/* About as many cells as nodes cover the drawing. */
static SpreadGrid *grid_of_centres(const SpreadCorrectionContext *context)
{
    double side = spread_box_longer_side(spread_box_of(context->position, context->n));
    SpreadGrid *grid = spread_grid_new(MAX(side / sqrt(context->n), 1));
    for (int i = 0; i < context->n; i++)
        spread_grid_add(grid, spread_box_of(&context->position[i], 1), i);
    return grid;
}

static gboolean remove_box_overlaps(SpreadCorrectionContext *context, const SpreadPoint *reference,
                                    SpreadJob *job, GError **error)
{
    const SpreadGraph *graph = context->start->graph;
    int root = graph->n_nodes + graph->n_subgraphs;
    g_autofree int *parent = find_parents(graph, root);
    g_auto(SpreadBuckets) children = spread_buckets_new(parent, root, root + 1);
    g_autofree Item *items = g_new0(Item, root + 1);
    for (int i = 0; i < context->n; i++)
        items[i] = (Item){context->position[i], context->size[i], reference[i],
                          .pinned = context->pinned && context->pinned[i]};
    g_autoptr(SpreadGrid) centres =
        spread_graph_has_clusters(graph) ? grid_of_centres(context) : NULL;
    Removal removal = {context, job, error, items, parent, children, root, centres};
    for (int group = root - 1; group >= graph->n_nodes; group--) {
        if (!separate_children(&removal, group))
            return FALSE;
    }
    if (!separate_children(&removal, root))
        return FALSE;
    store_nodes(&removal);

    /* Clusters that contain pinned nodes may still overlap each other. */
    g_auto(SpreadBoxSet) nodes = set_of_nodes(context);
    spread_box_set_legalise(&nodes, job->cancellable);
    memcpy(context->position, nodes.centre, sizeof(SpreadPoint) * context->n);
    return spread_job_progress(job, 1, error);
}

SpreadDrawing *spread_remove_overlaps(SpreadCorrectionContext *context,
                                      const SpreadPoint *reference, SpreadJob *job, GError **error)
{
    gboolean done = context->size ? remove_box_overlaps(context, reference, job, error)
                                  : spread_remove_dot_overlaps(context, job, error);
    return done ? spread_correction_context_drawing(context) : NULL;
}

double spread_initial_box_fill(int n, double cap)
{
    return cap * CLAMP(pow(COMPACT_BOXES / MAX(n, 1), FILL_EXPONENT), MIN_RELATIVE_FILL, 1);
}

void spread_scale_boxes_to_fill(SpreadCorrectionContext *context, double fill)
{
    if (!context->size)
        return;
    g_auto(SpreadBoxSet) set = set_of_nodes(context);
    spread_box_set_scale_to_fill(&set, fill, FALSE);
    memcpy(context->position, set.centre, sizeof(SpreadPoint) * context->n);
    context->domain = set.domain;
}

void spread_widen_box_domain(SpreadCorrectionContext *context, double fill)
{
    if (!context->size)
        return;
    double covered = 0;
    for (int i = 0; i < context->n; i++)
        covered += context->size[i].x * context->size[i].y;
    double area = spread_domain_area(context);
    double mean_side = (spread_box_width(context->domain) + spread_box_height(context->domain)) / 2;
    double to_fill = (sqrt(mean_side * mean_side + MAX(covered / fill - area, 0)) - mean_side) / 2;
    double for_clump = CLUMP_RADIUS * sqrt(covered) * MAX(1 - covered / area / SPARSE_FILL, 0);
    context->domain = spread_box_padded(context->domain, MAX(to_fill, for_clump));
}

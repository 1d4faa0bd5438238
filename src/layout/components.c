/* Small components run in parallel, one per thread. Large ones run in sequence on all threads. */
#include "layout/components.h"

#include "analysis/components.h"
#include "core/buckets.h"
#include "layout/packing.h"

#define LARGE_COMPONENT 1000 /* nodes */
#define BATCH_NODES 20000    /* of small components, between progress reports */
#define BOX_GAP 24.0
/* Of its side: without it a large component seems to touch the others. */
#define RELATIVE_GAP 0.02

struct SpreadComponentSet {
    SpreadJob *job;
    const SpreadComponentLayout *layout;
    SpreadBuckets nodes;       /* grouped by component */
    int *component_of, *index; /* of each node: its component, and its index within it */
    guint8 *fixed;             /* of each component */
    SpreadPoint *position;     /* parallel to `nodes.items` */
    int largest;
    int n_done; /* nodes */
};

static void clear_set(SpreadComponentSet *set)
{
    g_free(set->component_of);
    g_free(set->index);
    spread_buckets_clear(&set->nodes);
    g_free(set->fixed);
    g_free(set->position);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadComponentSet, clear_set)

static void find_components(SpreadComponentSet *set)
{
    int n = set->layout->graph->n;
    set->component_of = g_new(int, n);
    int count = spread_connected_components(set->layout->graph, set->component_of);
    SpreadBuckets nodes = set->nodes = spread_buckets_new(set->component_of, n, count);
    set->index = g_new(int, n);
    set->fixed = g_new0(guint8, count);
    set->position = g_new0(SpreadPoint, n);
    for (int k = 0; k < n; k++)
        set->index[nodes.items[k]] = k - nodes.start[set->component_of[nodes.items[k]]];
    for (int c = 0; c < count; c++)
        if (spread_buckets_size(&nodes, c) > spread_buckets_size(&nodes, set->largest))
            set->largest = c;
}

static gboolean lay_out_component(SpreadComponentSet *set, int c, gboolean in_parallel,
                                  GError **error)
{
    const SpreadCsr *graph = set->layout->graph;
    const int *nodes = set->nodes.items + set->nodes.start[c];
    int n = spread_buckets_size(&set->nodes, c);
    g_autoptr(SpreadCsr) selected =
        n < graph->n ? spread_csr_select(graph, nodes, n, set->index) : NULL;
    SpreadComponent comp = {.graph = selected ? selected : graph,
                            .nodes = nodes,
                            .position = set->position + set->nodes.start[c],
                            .job = set->job,
                            .set = set,
                            .done = (double)set->n_done / graph->n,
                            .fraction = (double)n / graph->n,
                            .in_parallel = in_parallel};
    gboolean ok = set->layout->lay_out(&comp, set->layout->data, error);
    set->fixed[c] = (guint8)comp.fixed;
    return ok;
}

static gboolean is_small(const SpreadComponentSet *set, int c)
{
    return c != set->largest && spread_buckets_size(&set->nodes, c) < LARGE_COMPONENT;
}

static gboolean lay_out_batch(SpreadComponentSet *set, int first, int end, GError **error)
{
    g_autofree GError **errors = g_new0(GError *, end - first);
#pragma omp parallel for schedule(dynamic, 1 + (end - first) / 128) if (end - first > 2)
    for (int c = first; c < end; c++)
        if (is_small(set, c))
            lay_out_component(set, c, TRUE, &errors[c - first]);

    gboolean ok = TRUE;
    for (int c = first; c < end; c++) {
        set->n_done += is_small(set, c) ? spread_buckets_size(&set->nodes, c) : 0;
        if (errors[c - first]) {
            g_propagate_error(ok ? error : NULL, errors[c - first]);
            ok = FALSE;
        }
    }
    double done = (double)set->n_done / set->layout->graph->n;
    return ok && spread_job_progress(set->job, done, error);
}

static gboolean lay_out_all(SpreadComponentSet *set, GError **error)
{
    for (int first = 0, end = 1; end <= set->nodes.n; end++) {
        if (end < set->nodes.n && set->nodes.start[end] - set->nodes.start[first] < BATCH_NODES)
            continue;
        if (!lay_out_batch(set, first, end, error))
            return FALSE;
        first = end;
    }
    for (int c = 0; c < set->nodes.n; c++) {
        if (is_small(set, c) || c == set->largest)
            continue;
        if (!lay_out_component(set, c, FALSE, error))
            return FALSE;
        set->n_done += spread_buckets_size(&set->nodes, c);
    }
    return set->nodes.n == 0 || lay_out_component(set, set->largest, FALSE, error);
}

/* Translates the components so that their bounding boxes are apart. The fixed ones share one
 * rectangle, and do not move. */
static void separate_components(const SpreadComponentSet *set, SpreadPoint *position)
{
    int n = set->layout->graph->n, count = 0, fixed = -1;
    g_autofree int *rectangle = g_new(int, set->nodes.n);
    for (int c = 0; c < set->nodes.n; c++) {
        if (set->fixed[c] && fixed < 0)
            fixed = count++;
        rectangle[c] = set->fixed[c] ? fixed : count++;
    }
    if (count < 2)
        return;

    g_autofree SpreadBox *box = g_new(SpreadBox, count);
    g_autofree SpreadPoint *size = g_new(SpreadPoint, count);
    g_autofree SpreadPoint *shift = g_new0(SpreadPoint, count);
    for (int r = 0; r < count; r++)
        box[r] = SPREAD_BOX_EMPTY;
    for (int i = 0; i < n; i++) {
        SpreadBox *bounds = &box[rectangle[set->component_of[i]]];
        SpreadPoint node = set->layout->size ? set->layout->size[i] : (SpreadPoint){0, 0};
        *bounds = spread_box_union(*bounds, spread_box_around(position[i], node));
    }
    double min_gap = spread_graph_has_boxes(set->job->graph) ? BOX_GAP : SPREAD_EDGE_LENGTH;
    for (int r = 0; r < count; r++) {
        double gap = MAX(min_gap, RELATIVE_GAP * spread_box_longer_side(box[r]));
        box[r] = spread_box_padded(box[r], gap / 2);
        size[r] = (SpreadPoint){spread_box_width(box[r]), spread_box_height(box[r])};
    }

    spread_pack_rectangles(size, count, shift);
    for (int r = 0; r < count; r++)
        shift[r] = (SpreadPoint){shift[r].x - box[r].x0, shift[r].y - box[r].y1};
    SpreadPoint origin = fixed < 0 ? (SpreadPoint){0, 0} : shift[fixed];
    spread_translate(shift, count, (SpreadPoint){-origin.x, -origin.y});
    for (int i = 0; i < n; i++)
        spread_translate(&position[i], 1, shift[rectangle[set->component_of[i]]]);
}

static SpreadDrawing *pack(const SpreadComponentSet *set)
{
    g_autofree SpreadPoint *position = g_new(SpreadPoint, set->layout->graph->n);
    for (int k = 0; k < set->layout->graph->n; k++)
        position[set->nodes.items[k]] = set->position[k];
    separate_components(set, position);
    return spread_drawing_new(set->job->graph, position);
}

SpreadDrawing *spread_lay_out_components(SpreadJob *job, const SpreadComponentLayout *layout,
                                         GError **error)
{
    g_auto(SpreadComponentSet) set = {job, layout};
    find_components(&set);
    if (!lay_out_all(&set, error) || !spread_job_progress(job, 1, error))
        return NULL;
    return pack(&set);
}

gboolean spread_component_progress(const SpreadComponent *comp, double progress, GError **error)
{
    if (comp->in_parallel)
        return !g_cancellable_set_error_if_cancelled(comp->job->cancellable, error);
    return spread_job_progress(comp->job, comp->done + progress * comp->fraction, error);
}

gboolean spread_component_is_observed(const SpreadComponent *comp)
{
    const SpreadComponentSet *set = comp->set;
    return spread_job_wants_frames(set->job) && set->component_of[comp->nodes[0]] == set->largest;
}

void spread_component_emit_frame(const SpreadComponent *comp, const char *stage)
{
    spread_job_emit_frame(comp->job, spread_frame_new(pack(comp->set), "%s", stage));
}

/* Small components are shared out among the threads; large ones take turns and use all threads. */
#include "layout/components.h"

#include "analysis/components.h"
#include "layout/packing.h"

#define LARGE_PART 1000   /* nodes */
#define BATCH_NODES 20000 /* of small parts, between two reports of progress */
#define BOX_GAP 24.0

struct SpreadAssembly {
    SpreadJob *job;
    const SpreadPartwise *partwise;
    int n_parts, largest;
    int *part_of, *index;  /* of each node: its part, and its number there */
    int *start, *nodes;    /* of each part */
    guint8 *stays;         /* of each part */
    SpreadPoint *position; /* beside `nodes` */
    int n_done;            /* nodes */
};

static void clear_assembly(SpreadAssembly *assembly)
{
    g_free(assembly->part_of);
    g_free(assembly->index);
    g_free(assembly->start);
    g_free(assembly->nodes);
    g_free(assembly->stays);
    g_free(assembly->position);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadAssembly, clear_assembly)

static int part_size(const SpreadAssembly *assembly, int p)
{
    return assembly->start[p + 1] - assembly->start[p];
}

static void find_parts(SpreadAssembly *assembly)
{
    int n = assembly->partwise->graph->n;
    assembly->part_of = g_new(int, n);
    assembly->n_parts = spread_connected_components(assembly->partwise->graph, assembly->part_of);
    assembly->index = g_new(int, n);
    assembly->start = g_new0(int, assembly->n_parts + 1);
    assembly->nodes = g_new(int, n);
    assembly->stays = g_new0(guint8, assembly->n_parts);
    assembly->position = g_new0(SpreadPoint, n);

    for (int i = 0; i < n; i++)
        assembly->index[i] = assembly->start[assembly->part_of[i] + 1]++;
    for (int p = 0; p < assembly->n_parts; p++) {
        assembly->start[p + 1] += assembly->start[p];
        if (part_size(assembly, p) > part_size(assembly, assembly->largest))
            assembly->largest = p;
    }
    for (int i = 0; i < n; i++)
        assembly->nodes[assembly->start[assembly->part_of[i]] + assembly->index[i]] = i;
}

static gboolean lay_out_part(SpreadAssembly *assembly, int p, gboolean in_parallel, GError **error)
{
    const SpreadCsr *whole = assembly->partwise->graph;
    const int *nodes = assembly->nodes + assembly->start[p];
    int n = part_size(assembly, p);
    g_autoptr(SpreadCsr) selected =
        n < whole->n ? spread_csr_select(whole, nodes, n, assembly->index) : NULL;
    SpreadPart part = {.graph = selected ? selected : whole,
                       .nodes = nodes,
                       .position = assembly->position + assembly->start[p],
                       .assembly = assembly,
                       .done = (double)assembly->n_done / whole->n,
                       .share = (double)n / whole->n,
                       .in_parallel = in_parallel};
    gboolean ok = assembly->partwise->lay_out(&part, assembly->partwise->data, error);
    assembly->stays[p] = (guint8)part.stays;
    return ok;
}

static gboolean is_small(const SpreadAssembly *assembly, int p)
{
    return p != assembly->largest && part_size(assembly, p) < LARGE_PART;
}

static gboolean lay_out_batch(SpreadAssembly *assembly, int first, int end, GError **error)
{
    g_autofree GError **errors = g_new0(GError *, end - first);
#pragma omp parallel for schedule(dynamic, 1 + (end - first) / 128) if (end - first > 2)
    for (int p = first; p < end; p++)
        if (is_small(assembly, p))
            lay_out_part(assembly, p, TRUE, &errors[p - first]);

    gboolean ok = TRUE;
    for (int p = first; p < end; p++) {
        assembly->n_done += is_small(assembly, p) ? part_size(assembly, p) : 0;
        if (errors[p - first]) {
            g_propagate_error(ok ? error : NULL, errors[p - first]);
            ok = FALSE;
        }
    }
    double done = (double)assembly->n_done / assembly->partwise->graph->n;
    return ok && spread_job_progress(assembly->job, done, error);
}

static gboolean lay_out_all(SpreadAssembly *assembly, GError **error)
{
    for (int first = 0, end = 1; end <= assembly->n_parts; end++) {
        if (end < assembly->n_parts && assembly->start[end] - assembly->start[first] < BATCH_NODES)
            continue;
        if (!lay_out_batch(assembly, first, end, error))
            return FALSE;
        first = end;
    }
    for (int p = 0; p < assembly->n_parts; p++) {
        if (is_small(assembly, p) || p == assembly->largest)
            continue;
        if (!lay_out_part(assembly, p, FALSE, error))
            return FALSE;
        assembly->n_done += part_size(assembly, p);
    }
    return assembly->n_parts == 0 || lay_out_part(assembly, assembly->largest, FALSE, error);
}

static SpreadDrawing *assemble(const SpreadAssembly *assembly)
{
    int n = assembly->partwise->graph->n;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    for (int k = 0; k < n; k++)
        position[assembly->nodes[k]] = assembly->position[k];
    SpreadGroups groups = {.n_nodes = n,
                           .n_groups = assembly->n_parts,
                           .group = assembly->part_of,
                           .size = assembly->partwise->size,
                           .stays = assembly->stays,
                           .gap = assembly->job->graph->appearance->node_size ? BOX_GAP
                                                                              : SPREAD_EDGE_LENGTH};
    spread_pack_groups(&groups, position);
    return spread_drawing_new(assembly->job->graph, position);
}

SpreadDrawing *spread_lay_out_parts(SpreadJob *job, const SpreadPartwise *partwise, GError **error)
{
    g_auto(SpreadAssembly) assembly = {job, partwise};
    find_parts(&assembly);
    if (!lay_out_all(&assembly, error) || !spread_job_progress(job, 1, error))
        return NULL;
    return assemble(&assembly);
}

gboolean spread_part_advance(const SpreadPart *part, double fraction, GError **error)
{
    SpreadJob *job = part->assembly->job;
    if (part->in_parallel)
        return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
    return spread_job_progress(job, part->done + fraction * part->share, error);
}

gboolean spread_part_is_watched(const SpreadPart *part)
{
    const SpreadAssembly *assembly = part->assembly;
    return spread_job_wants_frames(assembly->job) &&
           assembly->part_of[part->nodes[0]] == assembly->largest;
}

void spread_part_show(const SpreadPart *part, const char *stage)
{
    spread_job_emit_frame(part->assembly->job,
                          spread_frame_new(assemble(part->assembly), "%s", stage));
}

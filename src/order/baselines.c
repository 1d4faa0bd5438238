/* Orderings to compare with: the file's own; reverse Cuthill-McKee from George and Liu's
 * pseudo-peripheral node, in O(edges × log degree); and the order of the Fiedler vector. */
#include "order/baselines.h"

#include "numeric/eigen.h"
#include "order/orderings.h"
#include "order/parts.h"

#include <glib/gi18n.h>
#include <stdlib.h>

/* The search for an end of the graph nearly always settles in two or three steps. */
#define MAX_RESTARTS 8

typedef struct {
    double key;
    int node;
} Keyed;

static int compare_keyed(const void *a, const void *b)
{
    const Keyed *p = a, *q = b;
    return p->key != q->key ? (p->key < q->key ? -1 : 1) : p->node - q->node;
}

/* Breadth first, taking each node's neighbours by rising degree. */
static void cuthill_mckee(const SpreadCsr *graph, int root, Keyed *queue, int *depth)
{
    for (int i = 0; i < graph->n; i++)
        depth[i] = -1;
    depth[root] = 0;
    queue[0] = (Keyed){spread_csr_degree(graph, root), root};
    for (int head = 0, tail = 1; head < tail; head++) {
        int node = queue[head].node, first = tail;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
            int next = graph->to[e];
            if (depth[next] < 0) {
                depth[next] = depth[node] + 1;
                queue[tail++] = (Keyed){spread_csr_degree(graph, next), next};
            }
        }
        qsort(queue + first, tail - first, sizeof(Keyed), compare_keyed);
    }
}

static int least_degree_of_deepest(const Keyed *queue, int n, const int *depth)
{
    int best = n - 1;
    for (int k = n - 2; k >= 0 && depth[queue[k].node] == depth[queue[n - 1].node]; k--) {
        if (queue[k].key < queue[best].key)
            best = k;
    }
    return queue[best].node;
}

void spread_order_by_rcm(const SpreadCsr *graph, int *order)
{
    int n = graph->n;
    g_autofree Keyed *queue = g_new0(Keyed, n);
    g_autofree int *depth = g_new(int, n);
    for (int restart = 0, root = 0, deepest = -1; restart < MAX_RESTARTS; restart++) {
        cuthill_mckee(graph, root, queue, depth);
        root = least_degree_of_deepest(queue, n, depth);
        if (depth[root] <= deepest)
            break;
        deepest = depth[root];
    }
    for (int k = 0; k < n; k++)
        order[k] = queue[n - 1 - k].node;
}

static gboolean order_by_rcm(const SpreadOrderPart *part, int *order,
                             gconstpointer data G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    spread_order_by_rcm(part->graph, order);
    return TRUE;
}

static gboolean order_by_fiedler(const SpreadOrderPart *part, int *order,
                                 gconstpointer data G_GNUC_UNUSED, GError **error)
{
    int n = part->graph->n;
    SpreadEigenOptions options = {
        .n_vectors = 1, .seed = part->job->seed, .cancellable = part->job->cancellable};
    g_autofree double *vector = g_new(double, n);
    if (!spread_eigen_solve(part->graph, &options, vector, NULL, error))
        return FALSE;

    g_autofree Keyed *sorted = g_new(Keyed, n);
    for (int i = 0; i < n; i++)
        sorted[i] = (Keyed){vector[i], i};
    qsort(sorted, n, sizeof(Keyed), compare_keyed);
    for (int k = 0; k < n; k++)
        order[k] = sorted[k].node;
    return TRUE;
}

static SpreadDrawing *run_file_order(SpreadJob *job, GError **error)
{
    return spread_job_progress(job, 1, error) ? spread_order_drawing(job->graph, NULL) : NULL;
}

static SpreadDrawing *run_rcm(SpreadJob *job, GError **error)
{
    return spread_order_parts(job, order_by_rcm, NULL, error);
}

static SpreadDrawing *run_fiedler(SpreadJob *job, GError **error)
{
    return spread_order_parts(job, order_by_fiedler, NULL, error);
}

const SpreadMethod spread_file_order_method = {
    .name = "file",
    .label = N_("File’s order"),
    .summary = N_("Leaves the nodes in the order in which the file has them"),
    .kind = SPREAD_METHOD_ORDERING,
    .run = run_file_order,
};

const SpreadMethod spread_rcm_method = {
    .name = "rcm",
    .label = N_("Reverse Cuthill–McKee"),
    .summary = N_("Walks breadth first from one end of the graph: fast, with a fairly narrow band"),
    .kind = SPREAD_METHOD_ORDERING,
    .run = run_rcm,
};

const SpreadMethod spread_fiedler_method = {
    .name = "fiedler",
    .label = N_("Fiedler order"),
    .summary = N_("Sorts the nodes by the smoothest eigenvector of the Laplacian"),
    .kind = SPREAD_METHOD_ORDERING,
    .run = run_fiedler,
};

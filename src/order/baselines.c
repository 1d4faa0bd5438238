/* Baseline orderings: the input order, and reverse Cuthill-McKee from George and Liu's
 * pseudo-peripheral node, in O(edges × log degree). */

#include "analysis/bfs.h"
#include "order/components.h"
#include "order/orderings.h"

#include <glib/gi18n.h>

/* The search for a pseudo-peripheral node nearly always converges in two or three steps. */
#define MAX_RESTARTS 8

static int compare_by_degree(gconstpointer a, gconstpointer b, gpointer graph)
{
    int i = *(const int *)a, j = *(const int *)b;
    int difference = spread_csr_degree(graph, i) - spread_csr_degree(graph, j);
    return difference ? difference : i - j;
}

/* Breadth-first search that queues each node's neighbours by increasing degree. */
static void cuthill_mckee(SpreadBfs *bfs, int root)
{
    spread_bfs_reset(bfs);
    spread_bfs_add_source(bfs, root);
    for (int first = 1; spread_bfs_step(bfs) >= 0; first = bfs->n_reached) {
        if (bfs->n_reached - first > 1)
            g_qsort_with_data(bfs->order + first, bfs->n_reached - first, sizeof(int),
                              compare_by_degree, (gpointer)bfs->graph);
    }
}

static int min_degree_in_last_level(const SpreadBfs *bfs)
{
    int best = bfs->order[bfs->n_reached - 1];
    for (int k = bfs->n_reached - 2; k >= 0 && bfs->depth[bfs->order[k]] == bfs->depth[best]; k--) {
        if (spread_csr_degree(bfs->graph, bfs->order[k]) < spread_csr_degree(bfs->graph, best))
            best = bfs->order[k];
    }
    return best;
}

void spread_order_by_rcm(const SpreadCsr *graph, int *order)
{
    g_auto(SpreadBfs) bfs = spread_bfs_new(graph);
    for (int restart = 0, root = 0, eccentricity = -1; restart < MAX_RESTARTS; restart++) {
        cuthill_mckee(&bfs, root);
        root = min_degree_in_last_level(&bfs);
        if (bfs.depth[root] <= eccentricity)
            break;
        eccentricity = bfs.depth[root];
    }
    for (int k = 0; k < graph->n; k++)
        order[k] = bfs.order[graph->n - 1 - k];
}

static gboolean order_by_rcm(const SpreadOrderComponent *component, int *order,
                             gconstpointer data G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    spread_order_by_rcm(component->graph, order);
    return TRUE;
}

static SpreadDrawing *run_file_order(SpreadJob *job, GError **error)
{
    return spread_job_progress(job, 1, error) ? spread_order_drawing(job->graph, NULL) : NULL;
}

static SpreadDrawing *run_rcm(SpreadJob *job, GError **error)
{
    return spread_order_components(job, order_by_rcm, NULL, error);
}

const SpreadMethod spread_file_order_method = {
    .name = "file",
    .label = N_("File’s order"),
    .summary = N_("Keeps the nodes in the order of the file"),
    .kind = SPREAD_METHOD_ORDERING,
    .run = run_file_order,
};

const SpreadMethod spread_rcm_method = {
    .name = "rcm",
    .label = N_("Reverse Cuthill–McKee"),
    .summary = N_("Breadth-first order from a peripheral node: fast, with a fairly narrow band"),
    .kind = SPREAD_METHOD_ORDERING,
    .run = run_rcm,
};

/* The `communities` correction: each community gathers in a disc of its own, and `transport` then
 * expands the crowded parts within the discs. */
#include "analysis/leiden.h"
#include "layout/force/groups.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

#define SEARCH_PROGRESS 0.25
#define LAYOUT_PROGRESS 0.8

/* NULL if cancelled. */
static SpreadPartition *find_communities(const SpreadJob *job)
{
    double resolution = spread_job_number(job, "resolution");
    if (job->start->communities && isnan(resolution))
        return spread_partition_ref(job->start->communities);
    SpreadLeidenOptions options = spread_leiden_defaults();
    options.seed = job->seed;
    options.resolution = isnan(resolution) ? options.resolution : resolution;
    return spread_leiden(job->graph->adjacency, &options, job->cancellable);
}

/* A node on its own is not counted. */
static int count_communities(const SpreadPartition *communities)
{
    g_autofree int *size = g_new0(int, communities->n_groups);
    int count = 0;
    for (int i = 0; i < communities->n_nodes; i++)
        count += ++size[communities->group[i]] == 2;
    return count;
}

static gboolean has_free_node(const SpreadDrawing *drawing)
{
    for (int i = 0; i < drawing->graph->n_nodes; i++)
        if (!drawing->pinned || !drawing->pinned[i])
            return TRUE;
    return FALSE;
}

static SpreadDrawing *gather(SpreadJob *job, const SpreadPartition *communities, GError **error)
{
    g_auto(SpreadJob) step =
        spread_job_step(job, job->method, job->start, SEARCH_PROGRESS, LAYOUT_PROGRESS);
    SpreadDrawing *gathered = spread_force_by_groups(&step, communities, error);
    if (!gathered)
        return NULL;
    g_clear_pointer(&gathered->communities, spread_partition_unref);
    gathered->communities = spread_partition_ref(communities);
    if (spread_job_wants_frames(job))
        spread_correction_emit_movement(job, gathered, _("separating communities"));
    return gathered;
}

/* Of the parameters of `transport`, only the margin applies. */
static SpreadDrawing *expand_crowded_parts(SpreadJob *job, const SpreadDrawing *gathered,
                                           GError **error)
{
    g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(values, "margin", (char *)spread_job_text(job, "margin"));
    g_auto(SpreadJob) step =
        spread_job_step(job, &spread_transport_method, gathered, LAYOUT_PROGRESS, 1);
    step.values = values;
    SpreadDrawing *expanded = spread_correction_run(&step, error);
    job->renderer = g_steal_pointer(&step.renderer);
    return expanded;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    g_autoptr(SpreadPartition) communities = find_communities(job);
    if (!spread_job_progress(job, SEARCH_PROGRESS, error))
        return NULL;
    int count = count_communities(communities);
    if (count < 2)
        return spread_correction_skip(job, _("The graph does not divide into communities."));
    if (!has_free_node(job->start))
        return spread_correction_skip(job, _("There is no node here that is free to move."));

    g_autoptr(SpreadDrawing) gathered = gather(job, communities, error);
    if (!gathered)
        return NULL;
    job->summary = g_strdup_printf(
        ngettext("%'d community drawn apart", "%'d communities drawn apart", count), count);
    return expand_crowded_parts(job, gathered, error);
}

static const SpreadParameter parameters[] = {
    {.name = "resolution",
     .label = N_("Resolution"),
     .help = N_("Above 1 the communities are smaller and more numerous; below 1 they merge"),
     .type = SPREAD_PARAMETER_REAL,
     .min = 0.01,
     .max = 100},
    SPREAD_MARGIN_PARAMETER,
    {NULL},
};

const SpreadMethod spread_communities_method = {
    .name = "communities",
    .label = N_("Communities"),
    .summary = N_("Finds densely connected groups of nodes, and draws them apart"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run,
};

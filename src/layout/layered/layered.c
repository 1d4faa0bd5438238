/* The layered layout, in the phases of Sugiyama, Tagawa and Toda, "Methods for visual understanding
 * of hierarchical system structures": cycle removal, ranking, crossing reduction, coordinate
 * assignment and edge routing. The correction `crossings` reruns the last three on an existing
 * drawing. Components lie side by side. Each phase bounds its work. */
#include "layout/layered/layered.h"

#include "core/error.h"
#include "layout/layered/from-drawing.h"
#include "layout/layered/ordering/search.h"
#include "layout/layered/ordering/sweeps.h"
#include "layout/layered/routing/routing.h"
#include "layout/layouts.h"
#include "measure/measure.h"

#include <glib/gi18n.h>

static SpreadDrawing *order_and_draw(SpreadJob *job, SpreadLayerOrder *order, SpreadSearchMode mode,
                                     GError **error)
{
    if (!spread_reduce_crossings(job, mode, order, error))
        return NULL;
    g_autoptr(SpreadLayeredCoordinates) coords = spread_coords_new(order, job->cancellable, error);
    if (!coords)
        return NULL;
    job->statistics[SPREAD_STATISTIC_CROSSINGS] = (double)spread_count_visible_crossings(coords);
    if (!spread_layered_supports(job->graph))
        job->notice = g_strdup(_("The file uses attributes that only “graphviz-dot” supports, such "
                                 "as ports or other edge styles."));
    return spread_layered_drawing_new(coords);
}

SpreadDrawing *spread_layered_run(SpreadJob *job, const SpreadLayeredOptions *options,
                                  GError **error)
{
    SpreadRankdir preferred =
        options->has_rankdir ? options->rankdir : spread_rankdir_of(job->graph);
    double rankdir = spread_job_number(job, "rankdir");
    g_autoptr(SpreadLayeredInput) input =
        spread_layered_input_new(job->graph, isnan(rankdir) ? preferred : (SpreadRankdir)rankdir);
    g_autofree int *rank = spread_rank_nodes(input, job->cancellable, error);
    g_autoptr(SpreadLayering) layering = rank ? spread_layering_new(input, rank, error) : NULL;
    if (!layering)
        return NULL;
    g_autoptr(SpreadLayerOrder) order = spread_initial_order(layering, NULL);
    return order_and_draw(job, order, (SpreadSearchMode)spread_job_number(job, "search"), error);
}

static SpreadDrawing *lay_out(SpreadJob *job, GError **error)
{
    return spread_layered_run(job, &(SpreadLayeredOptions){0}, error);
}

static double drawn_crossings(const SpreadJob *job, const SpreadDrawing *drawing)
{
    return spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, job->cancellable).value;
}

static gboolean check_unpinned(const SpreadDrawing *drawing, GError **error)
{
    for (int v = 0; drawing->pinned && v < drawing->graph->n_nodes; v++) {
        if (drawing->pinned[v])
            return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                               _("Reducing crossings moves every node, but some are pinned."));
    }
    return TRUE;
}

static SpreadDrawing *reduce_crossings(SpreadJob *job, GError **error)
{
    SpreadRankdir rankdir;
    g_autofree int *rank = spread_ranks_from_drawing(job->start, &rankdir, error);
    if (!rank)
        return NULL;
    g_autoptr(SpreadLayeredInput) input = spread_layered_input_new(job->graph, rankdir);
    g_autoptr(SpreadLayering) layering = spread_layering_new(input, rank, error);
    if (!layering)
        return NULL;
    g_autoptr(SpreadLayerOrder) order = spread_order_from_drawing(job->start, layering);
    g_autoptr(SpreadDrawing) drawing = order_and_draw(job, order, SPREAD_SEARCH_FULL, error);
    if (!drawing)
        return NULL;

    /* Another program's curves may cross less than its order implies, so compare the drawings. */
    gboolean improved = drawn_crossings(job, drawing) < drawn_crossings(job, job->start);
    if (!spread_job_progress(job, 1, error))
        return NULL;
    if (improved)
        return check_unpinned(job->start, error) ? g_steal_pointer(&drawing) : NULL;
    job->unchanged = TRUE;
    g_free(job->notice);
    job->notice = g_strdup(_("No order with fewer crossings was found."));
    return spread_drawing_copy(job->start);
}

static const char *const search_choices[] = {N_("barycenter"), N_("switch"), N_("windows"),
                                             N_("full"), NULL};

#define EFFORT_PARAMETER                                                                           \
    {                                                                                              \
        "effort", N_("Effort"), N_("How long to search for fewer crossings"),                      \
            SPREAD_PARAMETER_CHOICE, "quick", .choices = spread_effort_choices                     \
    }

static const SpreadParameter layered_parameters[] = {
    EFFORT_PARAMETER,
    {"rankdir", N_("Direction"),
     N_("Direction of the edges: down (TB), right (LR), up (BT) or left (RL)"),
     SPREAD_PARAMETER_CHOICE, .choices = spread_rankdir_names},
    {"search", N_("Search"),
     N_("Order the layers by barycentre sweeps alone, add greedy switch, add exact windows, or "
        "add sifting and restarts too"),
     SPREAD_PARAMETER_CHOICE, "full", .choices = search_choices},
    {0},
};

static const SpreadParameter crossings_parameters[] = {EFFORT_PARAMETER, {0}};

const SpreadMethod spread_layered_method = {
    .name = "layered",
    .label = N_("Layered"),
    .summary = N_("Puts the nodes in layers so that edges point one way and seldom cross"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = layered_parameters,
    .run = lay_out,
};

const SpreadMethod spread_crossings_method = {
    .name = "crossings",
    .label = N_("Reduce crossings"),
    .summary = N_("Reorders the layers of a layered drawing so that fewer edges cross"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = crossings_parameters,
    .run = reduce_crossings,
};

/* The layered layout, in the stages of Sugiyama, Tagawa and Toda, "Methods for visual understanding
 * of hierarchical system structures"; and the correction that runs its later stages on a drawing
 * that has layers already. Components stand side by side. Each stage bounds its own work. */
#include "core/error.h"
#include "layout/layered/film.h"
#include "layout/layered/ordering/sweeps.h"
#include "layout/layered/plan.h"
#include "layout/layered/ranks.h"
#include "layout/layered/recover.h"
#include "layout/layouts.h"
#include "measure/measure.h"

#include <glib/gi18n.h>

static SpreadDrawing *order_and_draw(SpreadJob *job, SpreadLayerOrder *order,
                                     SpreadSearchExtent extent, GError **error)
{
    g_autoptr(SpreadFilm) film = spread_film_new(job);
    SpreadLayerSearch search = {job, (SpreadEffort)spread_job_number(job, "effort"), extent, film};
    if (!spread_search_order(&search, order, error) ||
        !spread_job_progress(job, SPREAD_SEARCH_DONE, error))
        return NULL;
    g_autoptr(SpreadLayerPlan) plan = spread_plan_new(order, job->cancellable, error);
    if (!plan)
        return NULL;
    job->figures[SPREAD_FIGURE_CROSSINGS] = (double)spread_plan_count_crossings(plan);
    if (!spread_layered_honours(job->graph))
        job->notice = g_strdup(_("The file asks for something that only “graphviz-dot” draws, such "
                                 "as ports or another style of edge."));
    return spread_plan_draw(plan);
}

static SpreadDrawing *lay_out(SpreadJob *job, GError **error)
{
    double flow = spread_job_number(job, "rankdir");
    g_autoptr(SpreadLayerRequest) request = spread_layer_request_new(
        job->graph, isnan(flow) ? spread_flow_of(job->graph) : (SpreadFlow)flow);
    g_autofree int *rank = spread_rank_nodes(request, job->cancellable, error);
    g_autoptr(SpreadLayering) layering = rank ? spread_layering_new(request, rank, error) : NULL;
    if (!layering)
        return NULL;
    g_autoptr(SpreadLayerOrder) order = spread_first_order(layering, NULL);
    return order_and_draw(job, order, (SpreadSearchExtent)spread_job_number(job, "search"), error);
}

static double count_as_drawn(const SpreadJob *job, const SpreadDrawing *drawing)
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
    SpreadFlow flow;
    g_autofree int *rank = spread_recover_ranks(job->start, &flow, error);
    if (!rank)
        return NULL;
    g_autoptr(SpreadLayerRequest) request = spread_layer_request_new(job->graph, flow);
    g_autoptr(SpreadLayering) layering = spread_layering_new(request, rank, error);
    if (!layering)
        return NULL;
    g_autoptr(SpreadLayerOrder) order = spread_recover_order(job->start, layering);
    g_autoptr(SpreadDrawing) drawing = order_and_draw(job, order, SPREAD_SEARCH_FULL, error);
    if (!drawing)
        return NULL;

    /* Another program's curves may cross less than its order says, so the pictures decide. */
    gboolean gained = count_as_drawn(job, drawing) < count_as_drawn(job, job->start);
    if (!spread_job_progress(job, 1, error))
        return NULL;
    if (gained)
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
     N_("Which way the edges lead: down (TB), right (LR), up (BT) or left (RL)"),
     SPREAD_PARAMETER_CHOICE, .choices = spread_flow_names},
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
    .summary = N_("Puts the nodes in layers so that edges lead one way and seldom cross"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = layered_parameters,
    .run = lay_out,
};

const SpreadMethod spread_crossings_method = {
    .name = "crossings",
    .label = N_("Reduce crossings"),
    .summary = N_("Orders the layers of a layered drawing again, so that fewer edges cross"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = crossings_parameters,
    .run = reduce_crossings,
};

/* The six objectives of the multilevel engine, as methods. */
#include "order/orderings.h"

#include "order/engine/search.h"

#include <glib/gi18n.h>

#define EFFORT_PARAMETER                                                                           \
    {                                                                                              \
        .name = "effort", .label = N_("Effort"), .help = N_("How long to search"),                 \
        .type = SPREAD_PARAMETER_CHOICE, .default_value = "quick",                                 \
        .choices = spread_effort_choices,                                                          \
    }

static const SpreadParameter parameters[] = {EFFORT_PARAMETER, {0}};

static const SpreadParameter psum_parameters[] = {
    EFFORT_PARAMETER,
    {
        .name = "power",
        .label = N_("Power"),
        .help = N_("The power of each edge’s length: the higher, the more long edges count"),
        .type = SPREAD_PARAMETER_REAL,
        .default_value = "4",
        .min = 1,
        .max = 30,
    },
    {0},
};

static SpreadDrawing *search_for(SpreadJob *job, SpreadObjective objective, GError **error)
{
    g_autofree SpreadNoise *noise = spread_noise_new();
    SpreadSearch search = {objective, (SpreadEffort)spread_job_number(job, "effort"), noise};
    SpreadDrawing *drawing = spread_order_parts(job, spread_search_part, &search, error);
    if (drawing)
        job->figures[SPREAD_FIGURE_COST] =
            spread_objective_cost(&objective, job->graph->adjacency, drawing->order);
    return drawing;
}

static SpreadDrawing *run_variant(SpreadJob *job, GError **error)
{
    return search_for(job, *(const SpreadObjective *)job->method->variant, error);
}

static SpreadDrawing *run_psum(SpreadJob *job, GError **error)
{
    SpreadObjective objective = {SPREAD_COST_2SUM, spread_job_number(job, "power")};
    return search_for(job, objective, error);
}

const SpreadMethod spread_minla_method = {
    .name = "minla",
    .label = N_("Least total length"),
    .summary = N_("Makes the edges as short as it can in total: the minimum linear arrangement"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_MINLA, 1},
    .run = run_variant,
};

const SpreadMethod spread_2sum_method = {
    .name = "2sum",
    .label = N_("Least 2-sum"),
    .summary = N_("Gathers the entries round the diagonal, by the squares of the edges’ lengths"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_2SUM, 2},
    .run = run_variant,
};

const SpreadMethod spread_psum_method = {
    .name = "psum",
    .label = N_("Least p-sum"),
    .summary = N_("Lowers the sum of any power of the edges’ lengths"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = psum_parameters,
    .run = run_psum,
};

const SpreadMethod spread_bandwidth_method = {
    .name = "bandwidth",
    .label = N_("Least bandwidth"),
    .summary = N_("Makes the longest edge as short as it can, for the narrowest band"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_BANDWIDTH, 12},
    .run = run_variant,
};

const SpreadMethod spread_workbound_method = {
    .name = "workbound",
    .label = N_("Least workbound"),
    .summary = N_("Lowers a bound on the work of factorising the matrix within its envelope"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_WORKBOUND, 2},
    .run = run_variant,
};

const SpreadMethod spread_wavefront_method = {
    .name = "wavefront",
    .label = N_("Least wavefront"),
    .summary = N_("Keeps few rows active at once, as a frontal solver needs"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_WAVEFRONT, 2},
    .run = run_variant,
};

/* The six objectives of the multilevel engine, as methods. */
#include "order/orderings.h"

#include "order/engine/multistart.h"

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

#define MULTILEVEL(cost, power)                                                                    \
    .kind = SPREAD_METHOD_ORDERING, .variant = &(const SpreadObjective){cost, power},              \
    .run = run_multilevel

static SpreadDrawing *run_multilevel(SpreadJob *job, GError **error)
{
    SpreadObjective objective = *(const SpreadObjective *)job->method->variant;
    if (spread_method_parameter(job->method, "power"))
        objective.power = spread_job_number(job, "power");
    return spread_order_by_multistart(job, objective,
                                      (SpreadEffort)spread_job_number(job, "effort"), error);
}

const SpreadMethod spread_minla_method = {
    .name = "minla",
    .label = N_("Minimum total length"),
    .summary = N_("Minimises the total edge length: the minimum linear arrangement"),
    .parameters = parameters,
    MULTILEVEL(SPREAD_COST_MINLA, 1),
};

const SpreadMethod spread_2sum_method = {
    .name = "2sum",
    .label = N_("Minimum 2-sum"),
    .summary = N_("Minimises the sum of squared edge lengths, moving entries to the diagonal"),
    .parameters = parameters,
    MULTILEVEL(SPREAD_COST_2SUM, 2),
};

const SpreadMethod spread_psum_method = {
    .name = "psum",
    .label = N_("Minimum p-sum"),
    .summary = N_("Minimises the sum of any power of the edges’ lengths"),
    .parameters = psum_parameters,
    MULTILEVEL(SPREAD_COST_2SUM, 0),
};

const SpreadMethod spread_bandwidth_method = {
    .name = "bandwidth",
    .label = N_("Minimum bandwidth"),
    .summary = N_("Minimises the length of the longest edge, for the narrowest band"),
    .parameters = parameters,
    MULTILEVEL(SPREAD_COST_BANDWIDTH, 12),
};

const SpreadMethod spread_workbound_method = {
    .name = "workbound",
    .label = N_("Minimum workbound"),
    .summary = N_("Minimises a bound on the work of factorising the matrix within its envelope"),
    .parameters = parameters,
    MULTILEVEL(SPREAD_COST_WORKBOUND, 2),
};

const SpreadMethod spread_wavefront_method = {
    .name = "wavefront",
    .label = N_("Minimum wavefront"),
    .summary = N_("Keeps few rows active at once, as a frontal solver needs"),
    .parameters = parameters,
    MULTILEVEL(SPREAD_COST_WAVEFRONT, 2),
};

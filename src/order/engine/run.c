#include "order/engine/run.h"

#include <math.h>

/* A few milliseconds' worth. */
#define WORK_BETWEEN_REPORTS 500000

double spread_objective_cost(const SpreadObjective *objective, const SpreadCsr *graph,
                             const int *order)
{
    return objective->cost == SPREAD_COST_2SUM
               ? spread_order_power_sum(graph, order, objective->power)
               : spread_order_cost(objective->cost, graph, order);
}

SpreadNoise *spread_noise_new(void)
{
    SpreadNoise *noise = g_new(SpreadNoise, 1);
    SpreadRandom random = spread_random_new(0, 0);
    int rank[SPREAD_NOISE_SIZE];
    for (int k = 0; k < SPREAD_NOISE_SIZE; k++)
        rank[k] = k;
    spread_random_shuffle(&random, rank, SPREAD_NOISE_SIZE);
    for (int k = 0; k < SPREAD_NOISE_SIZE; k++) {
        double exponential = -log((rank[k] + 0.5) / SPREAD_NOISE_SIZE);
        noise->exponential[k] = (float)exponential;
        noise->log_exponential[k] = (float)log(exponential);
    }
    return noise;
}

gboolean spread_run_continues(SpreadRun *run, const SpreadCsr *graph, int n_passes)
{
    SpreadJob *job = run->part->job;
    run->work += (gint64)n_passes * graph->start[graph->n];
    if (!run->reports || run->work < run->work_reported + WORK_BETWEEN_REPORTS)
        return !g_cancellable_is_cancelled(job->cancellable);

    run->work_reported = run->work;
    double passes = (double)run->work / run->part->graph->start[run->part->graph->n];
    double progress =
        run->progress_at_start + run->progress_to_make * tanh(passes / run->expected_passes);
    return spread_job_progress(job, spread_part_progress(run->part, progress), NULL);
}

void spread_run_show(const SpreadRun *run, const int *order, const char *stage)
{
    if (!run->shows)
        return;
    SpreadDrawing *drawing = spread_part_drawing(run->part, order);
    SpreadFrame *frame = spread_frame_new(drawing, "%s", stage);
    frame->figures[SPREAD_FIGURE_COST] =
        spread_objective_cost(run->objective, drawing->graph->adjacency, drawing->order);
    spread_job_emit_frame(run->part->job, frame);
}

#include "order/engine/trial.h"

/* Edges visited in a few milliseconds. */
#define VISITS_BETWEEN_REPORTS 500000

double spread_objective_cost(const SpreadObjective *objective, const SpreadCsr *graph,
                             const int *order)
{
    return objective->cost == SPREAD_COST_2SUM
               ? spread_order_power_sum(graph, order, objective->power)
               : spread_order_cost(objective->cost, graph, order);
}

SpreadNoiseTable *spread_noise_table_new(void)
{
    SpreadNoiseTable *noise = g_new(SpreadNoiseTable, 1);
    SpreadRandom random = spread_random_new(0, 0);
    g_autofree int *rank = spread_random_permutation(&random, SPREAD_NOISE_SIZE);
    for (int k = 0; k < SPREAD_NOISE_SIZE; k++) {
        double exponential = -log((rank[k] + 0.5) / SPREAD_NOISE_SIZE);
        noise->exponential[k] = (float)exponential;
        noise->log_exponential[k] = (float)log(exponential);
    }
    return noise;
}

gboolean spread_trial_continues(SpreadOrderingTrial *trial, const SpreadCsr *graph, int n_passes)
{
    SpreadJob *job = trial->component->job;
    trial->n_visits += (gint64)n_passes * graph->start[graph->n];
    if (!trial->reports_progress ||
        trial->n_visits < trial->n_visits_reported + VISITS_BETWEEN_REPORTS)
        return !g_cancellable_is_cancelled(job->cancellable);

    trial->n_visits_reported = trial->n_visits;
    double passes =
        (double)trial->n_visits / trial->component->graph->start[trial->component->graph->n];
    double progress =
        trial->progress_at_start + trial->progress_span * tanh(passes / trial->expected_passes);
    return spread_job_progress(job, spread_order_progress(trial->component, progress), NULL);
}

void spread_trial_emit_frame(const SpreadOrderingTrial *trial, const int *order, const char *stage)
{
    if (!trial->emits_frames)
        return;
    SpreadDrawing *drawing = spread_order_partial_drawing(trial->component, order);
    SpreadFrame *frame = spread_frame_new(drawing, "%s", stage);
    frame->statistics[SPREAD_STATISTIC_COST] =
        spread_objective_cost(trial->objective, drawing->graph->adjacency, drawing->order);
    spread_job_emit_frame(trial->component->job, frame);
}

#include "app/model/scores.h"

#include "app/model/locale-format.h"

#include <glib/gi18n.h>

/* With more crowded nodes than this, most of the graph cannot be seen. */
#define COLLAPSED_CROWDING 0.5

/* Headings for the scores whose usual names mean nothing outside their own papers. */
static const char *plain_label(int score, const char *label)
{
    switch (score) {
    case SPREAD_MEASURE_Q:
        return N_("Node clutter");
    case SPREAD_MEASURE_STRESS:
        return N_("Distance error");
    case SPREAD_N_MEASURES + SPREAD_COST_2SUM:
        return N_("Squared lengths");
    case SPREAD_N_MEASURES + SPREAD_COST_WORKBOUND:
        return N_("Factorisation work");
    case SPREAD_N_MEASURES + SPREAD_COST_WAVEFRONT:
        return N_("Active rows");
    default:
        return label;
    }
}

SpreadMeasureInfo spread_score_info(int score)
{
    if (score < SPREAD_N_MEASURES)
        return *spread_measure_info(score);
    if (score == SPREAD_SCORE_2SUM_BOUND)
        return (SpreadMeasureInfo){"2sum_lower_bound", N_("Lower bound"),
                                   N_("No order has a smaller sum of squared lengths, though the "
                                      "best may be far above it")};
    const SpreadOrderingCostInfo *cost = spread_cost_info(score - SPREAD_N_MEASURES);
    return (SpreadMeasureInfo){cost->key, cost->label, cost->explanation};
}

const char *spread_score_heading(int score)
{
    return _(plain_label(score, spread_score_info(score).label));
}

gboolean spread_snapshot_is_collapsed(const SpreadSnapshot *snapshot)
{
    return snapshot->scored[SPREAD_MEASURE_CROWDED] &&
           snapshot->scores[SPREAD_MEASURE_CROWDED].value > COLLAPSED_CROWDING;
}

gboolean spread_score_applies(int score, const SpreadSnapshot *snapshot)
{
    const SpreadGraph *graph = spread_snapshot_drawing(snapshot)->graph;
    if (spread_snapshot_is_ordering(snapshot) || score >= SPREAD_N_MEASURES)
        return spread_snapshot_is_ordering(snapshot) && score >= SPREAD_N_MEASURES;

    switch (score) {
    case SPREAD_MEASURE_FILL:
        return graph->appearance->node_size != NULL;
    case SPREAD_MEASURE_WIRE_LENGTH:
        return graph->nets.n > 0;
    case SPREAD_MEASURE_NEIGHBOURS_KEPT:
    case SPREAD_MEASURE_ORDER_KEPT:
        return snapshot->before != NULL;
    default:
        return TRUE;
    }
}

SpreadScore spread_score_compute(int score, const SpreadSnapshot *snapshot,
                                 GCancellable *cancellable)
{
    const SpreadDrawing *drawing = spread_snapshot_drawing(snapshot);
    if (score == SPREAD_SCORE_2SUM_BOUND)
        return (SpreadScore){spread_2sum_lower_bound(drawing->graph->adjacency, cancellable)};
    if (score >= SPREAD_N_MEASURES)
        return (SpreadScore){spread_order_cost(score - SPREAD_N_MEASURES, drawing->graph->adjacency,
                                               drawing->order)};
    return spread_measure(score, drawing,
                          snapshot->before ? spread_snapshot_drawing(snapshot->before) : NULL,
                          cancellable);
}

char *spread_score_to_string(int score, SpreadScore value)
{
    SpreadMeasureInfo info = spread_score_info(score);
    g_autofree char *text = info.is_fraction ? spread_fraction_to_string(value.value)
                            : info.is_count  ? spread_count_to_string(value.value)
                                             : spread_number_to_string(value.value);
    return g_strconcat(value.estimate ? SPREAD_ESTIMATE_SIGN : "", text, NULL);
}

#include "app/model/scores.h"

#include "app/model/locale-format.h"

SpreadMeasureInfo spread_score_info(int score)
{
    if (score < SPREAD_N_MEASURES)
        return *spread_measure_info(score);
    const SpreadOrderingCostInfo *cost = spread_cost_info(score - SPREAD_N_MEASURES);
    return (SpreadMeasureInfo){cost->key, cost->label, cost->explanation};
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

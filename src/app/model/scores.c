#include "app/model/scores.h"

#include "app/model/numbers.h"

SpreadMeasureInfo spread_score_info(int score)
{
    if (score < SPREAD_N_MEASURES)
        return *spread_measure_info(score);
    const SpreadCostInfo *cost = spread_cost_info(score - SPREAD_N_MEASURES);
    return (SpreadMeasureInfo){cost->key, cost->label, cost->explanation};
}

gboolean spread_score_applies(int score, const SpreadVersion *version)
{
    const SpreadGraph *graph = spread_version_drawing(version)->graph;
    if (spread_version_is_ordering(version) || score >= SPREAD_N_MEASURES)
        return spread_version_is_ordering(version) && score >= SPREAD_N_MEASURES;

    switch (score) {
    case SPREAD_MEASURE_FILL:
        return graph->appearance->node_size != NULL;
    case SPREAD_MEASURE_WIRE_LENGTH:
        return graph->nets.n > 0;
    case SPREAD_MEASURE_NEIGHBOURS_KEPT:
    case SPREAD_MEASURE_ORDER_KEPT:
        return version->before != NULL;
    default:
        return TRUE;
    }
}

SpreadScore spread_score_compute(int score, const SpreadVersion *version, GCancellable *cancellable)
{
    const SpreadDrawing *drawing = spread_version_drawing(version);
    if (score >= SPREAD_N_MEASURES)
        return (SpreadScore){spread_order_cost(score - SPREAD_N_MEASURES, drawing->graph->adjacency,
                                               drawing->order)};
    return spread_measure(score, drawing,
                          version->before ? spread_version_drawing(version->before) : NULL,
                          cancellable);
}

char *spread_score_show(int score, SpreadScore value)
{
    SpreadMeasureInfo info = spread_score_info(score);
    g_autofree char *text = info.is_share   ? spread_show_share(value.value)
                            : info.is_count ? spread_show_count(value.value)
                                            : spread_show_number(value.value);
    return g_strconcat(value.estimate ? SPREAD_ESTIMATE_SIGN : "", text, NULL);
}

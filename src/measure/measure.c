/* The table of measures: what each is called, and which function scores it. */
#include "measure/measure.h"

#include "core/shown-edges.h"
#include "measure/scores.h"

#include <glib/gi18n.h>

static const struct {
    SpreadScore (*score)(const SpreadMeasureInput *input);
    SpreadMeasureInfo info;
} measures[SPREAD_N_MEASURES] = {
    [SPREAD_MEASURE_CROWDED] =
        {spread_score_crowded,
         {"crowded", N_("Crowding"),
          N_("The fraction of nodes that have another within a quarter of the "
             "distance that an even spread would leave them"),
          .is_fraction = TRUE}},
    [SPREAD_MEASURE_OVERLAPS] = {spread_score_overlaps,
                                 {"overlaps", N_("Overlaps"),
                                  N_("Pairs of nodes whose boxes overlap"), .is_count = TRUE}},
    [SPREAD_MEASURE_Q] = {spread_score_q,
                          {"q", N_("Q"),
                           N_("Frishman and Tal’s clutter: the mean of one over the distance "
                              "between two nodes. An even spread scores about 3")}},
    [SPREAD_MEASURE_CROSSINGS] = {spread_score_crossings,
                                  {"crossings", N_("Crossings"),
                                   N_("Points where two edges with no common node cross"),
                                   .is_count = TRUE}},
    [SPREAD_MEASURE_STRESS] = {spread_score_stress,
                               {"stress", N_("Stress"),
                                N_("How far distances in the picture differ from distances along "
                                   "the edges; 0 is a perfect match")}},
    [SPREAD_MEASURE_EDGE_LENGTH] = {spread_score_edge_length,
                                    {"edge_length", N_("Edge length"),
                                     N_("The total length of the edges, with each axis scaled to "
                                        "a standard deviation of 1")}},
    [SPREAD_MEASURE_FILL] = {spread_score_fill,
                             {"fill", N_("Fill"),
                              N_("The area of the nodes’ boxes as a fraction of the picture’s"),
                              .higher_is_better = TRUE, .is_fraction = TRUE}},
    [SPREAD_MEASURE_WIRE_LENGTH] =
        {spread_score_wire_length,
         {"wire_length", N_("Wire length"),
          N_("Half the perimeter of the bounding box of each net, summed, in "
             "longer sides of the picture")}},
    [SPREAD_MEASURE_NEIGHBOURS_KEPT] =
        {spread_score_neighbours_kept,
         {"neighbours_kept", N_("Neighbours kept"),
          N_("The fraction of each node’s ten nearest nodes that are still among its ten nearest"),
          .higher_is_better = TRUE, .is_fraction = TRUE}},
    [SPREAD_MEASURE_ORDER_KEPT] = {spread_score_order_kept,
                                   {"order_kept", N_("Order kept"),
                                    N_("The fraction of pairs of nodes that keep their order from "
                                       "left to right and from top to bottom"),
                                    .higher_is_better = TRUE, .is_fraction = TRUE}},
};

const SpreadMeasureInfo *spread_measure_info(SpreadMeasure measure)
{
    return &measures[measure].info;
}

static gboolean reads_edges(SpreadMeasure measure)
{
    return measure == SPREAD_MEASURE_CROSSINGS || measure == SPREAD_MEASURE_STRESS ||
           measure == SPREAD_MEASURE_EDGE_LENGTH;
}

SpreadScore spread_measure(SpreadMeasure measure, const SpreadDrawing *drawing,
                           const SpreadDrawing *before, GCancellable *cancellable)
{
    gboolean comparable = before && before->graph->n_nodes == drawing->graph->n_nodes;
    if (g_cancellable_is_cancelled(cancellable))
        return SPREAD_NO_SCORE;
    g_autoptr(SpreadDrawing) shown = drawing->implied && reads_edges(measure)
                                         ? spread_drawing_without_edges(drawing, drawing->implied)
                                         : spread_drawing_ref(drawing);
    SpreadMeasureInput input = {shown, comparable ? before : NULL, cancellable};
    SpreadScore score = measures[measure].score(&input);
    return g_cancellable_is_cancelled(cancellable) || !isfinite(score.value) ? SPREAD_NO_SCORE
                                                                             : score;
}

#include "layout/align.h"

#include "geometry/procrustes.h"

/* Boxes stay upright, so rotating their centres would make them overlap: they are only mirrored. */
static void mirror_towards(SpreadPoint *points, const SpreadPoint *target, int n)
{
    SpreadPoint from = spread_centroid(points, n);
    SpreadPoint to = spread_centroid(target, n);
    SpreadPoint covariance = {0, 0};
    for (int i = 0; i < n; i++) {
        covariance.x += (points[i].x - from.x) * (target[i].x - to.x);
        covariance.y += (points[i].y - from.y) * (target[i].y - to.y);
    }
    for (int i = 0; i < n; i++) {
        points[i].x *= covariance.x < 0 ? -1 : 1;
        points[i].y *= covariance.y < 0 ? -1 : 1;
    }
}

static void rotate_towards(SpreadPoint *points, const SpreadPoint *target, int n)
{
    SpreadSimilarity fit = spread_procrustes(points, target, n);
    fit.scale = 1;
    spread_similarity_apply(&fit, points, n);
}

SpreadDrawing *spread_align(const SpreadDrawing *drawing, const SpreadDrawing *reference)
{
    int n = drawing->graph->n_nodes;
    if (drawing->routes || drawing->order || n < 2 || reference->graph->n_nodes != n)
        return spread_drawing_ref(drawing);

    g_autofree SpreadPoint *points = g_memdup2(drawing->position, sizeof(SpreadPoint) * n);
    (spread_graph_has_boxes(drawing->graph) ? mirror_towards
                                            : rotate_towards)(points, reference->position, n);

    /* Matching the bounding boxes, not the least squares, shows both drawings at the same size. */
    SpreadBox box = spread_box_of(points, n);
    double side = spread_box_longer_side(box);
    double target_side = spread_box_longer_side(reference->extent);
    double scale = drawing->graph->appearance->node_size || side == 0 || target_side == 0
                       ? 1
                       : target_side / side;
    SpreadSimilarity fit = {spread_box_centre(box), spread_box_centre(reference->extent),
                            .rotation = {1, 0}, .scale = scale};
    spread_similarity_apply(&fit, points, n);

    SpreadDrawing *aligned = spread_drawing_moved(drawing, points);
    aligned->recipe = g_strdup(drawing->recipe);
    return aligned;
}

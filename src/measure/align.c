/* Procrustes alignment, which in the plane has a closed form. O(n). */
#include "measure/measure.h"

/* The best turn, as cosine and sine scaled by how well the drawings then agree. */
static SpreadPoint best_turn(const SpreadPoint *from, const SpreadPoint *to, int n, double mirror)
{
    SpreadPoint turn = {0, 0};
    for (int i = 0; i < n; i++) {
        turn.x += from[i].x * to[i].x + mirror * from[i].y * to[i].y;
        turn.y += from[i].x * to[i].y - mirror * from[i].y * to[i].x;
    }
    return turn;
}

static SpreadPoint *centred(const SpreadDrawing *drawing)
{
    int n = drawing->graph->n_nodes;
    SpreadPoint mean = spread_centroid(drawing->position, n);
    SpreadPoint *points = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        points[i] = (SpreadPoint){drawing->position[i].x - mean.x, drawing->position[i].y - mean.y};
    return points;
}

static void turn_towards(SpreadPoint *points, const SpreadPoint *target, int n)
{
    SpreadPoint plain = best_turn(points, target, n, 1);
    SpreadPoint mirrored = best_turn(points, target, n, -1);
    double mirror = hypot(mirrored.x, mirrored.y) > hypot(plain.x, plain.y) ? -1 : 1;
    SpreadPoint turn = mirror < 0 ? mirrored : plain;
    double angle = atan2(turn.y, turn.x);
    double c = cos(angle);
    double s = sin(angle);
    for (int i = 0; i < n; i++) {
        SpreadPoint p = {points[i].x, mirror * points[i].y};
        points[i] = (SpreadPoint){c * p.x - s * p.y, s * p.x + c * p.y};
    }
}

/* Boxes stay upright, so turning them by any angle would make them overlap: they are mirrored. */
static void mirror_towards(SpreadPoint *points, const SpreadPoint *target, int n)
{
    SpreadPoint agreement = {0, 0};
    for (int i = 0; i < n; i++) {
        agreement.x += points[i].x * target[i].x;
        agreement.y += points[i].y * target[i].y;
    }
    for (int i = 0; i < n; i++) {
        points[i].x *= agreement.x < 0 ? -1 : 1;
        points[i].y *= agreement.y < 0 ? -1 : 1;
    }
}

SpreadDrawing *spread_align(const SpreadDrawing *drawing, const SpreadDrawing *reference)
{
    int n = drawing->graph->n_nodes;
    if (drawing->routes || drawing->order || n < 2 || reference->graph->n_nodes != n)
        return spread_drawing_ref(drawing);

    g_autofree SpreadPoint *points = centred(drawing);
    g_autofree SpreadPoint *target = centred(reference);
    (drawing->graph->size ? mirror_towards : turn_towards)(points, target, n);

    /* Matching the frames, not the least squares, shows both drawings at the same size. */
    SpreadBox box = spread_box_of(points, n);
    double side = spread_box_longer_side(box);
    double wanted = spread_box_longer_side(reference->extent);
    double scale = drawing->graph->size || side == 0 || wanted == 0 ? 1 : wanted / side;
    SpreadPoint from = spread_box_centre(box);
    SpreadPoint to = spread_box_centre(reference->extent);
    for (int i = 0; i < n; i++)
        points[i] = (SpreadPoint){to.x + scale * (points[i].x - from.x),
                                  to.y + scale * (points[i].y - from.y)};

    SpreadDrawing *aligned = spread_drawing_moved(drawing, points);
    aligned->recipe = g_strdup(drawing->recipe);
    return aligned;
}

/* Compaction: the boxes slide towards their centre in small steps, along each axis in turn, and
 * each stops where it meets another. O(n²) a step. */
#include "overlap/box-set.h"

#define STEP 0.04 /* of a box's distance from the centre */
#define MAX_STEPS 120
/* Among more boxes than this, no single one leaves much space around the rest. */
#define MAX_BOXES 400
/* In points: what stays between boxes that meet, so that rounding cannot make them overlap. */
#define CLEARANCE 0.05

static SpreadPoint transposed(SpreadPoint p)
{
    return (SpreadPoint){p.y, p.x};
}

static void transpose(SpreadBoxSet *set)
{
    for (int i = 0; i < set->n; i++) {
        set->centre[i] = transposed(set->centre[i]);
        set->size[i] = transposed(set->size[i]);
    }
}

/* How much of the horizontal move `wanted` box i can make before it meets another. */
static double free_move(const SpreadBoxSet *set, int i, double wanted)
{
    double distance = fabs(wanted);
    for (int j = 0; j < set->n; j++) {
        double dx = set->centre[j].x - set->centre[i].x, dy = set->centre[j].y - set->centre[i].y;
        if (dx * wanted > 0 && fabs(dy) < (set->size[i].y + set->size[j].y) / 2)
            distance = MIN(distance, fabs(dx) - (set->size[i].x + set->size[j].x) / 2 - CLEARANCE);
    }
    return copysign(MAX(distance, 0), wanted);
}

static void slide_horizontally(SpreadBoxSet *set)
{
    double middle = spread_box_centre(spread_box_set_bounds(set)).x;
    for (int i = 0; i < set->n; i++)
        if (!set->pinned[i])
            set->centre[i].x += free_move(set, i, STEP * (middle - set->centre[i].x));
}

void spread_box_set_compact(SpreadBoxSet *set, double fill, double min_area)
{
    if (set->n > MAX_BOXES)
        return;
    double covered = 0;
    for (int i = 0; i < set->n; i++)
        covered += set->size[i].x * set->size[i].y;
    double target = MAX(covered / fill, min_area);
    for (int step = 0; step < MAX_STEPS && spread_box_set_bounds_area(set) > target; step++) {
        for (int axis = 0; axis < 2; axis++) {
            slide_horizontally(set);
            transpose(set);
        }
    }
}

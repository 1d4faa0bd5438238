/* Points and boxes. Drawings are measured in points (1/72 inch) with y upwards, as in Graphviz. */
#pragma once

#include <glib.h>
#include <math.h>

#define SPREAD_POINTS_PER_INCH 72.0

typedef struct {
    double x, y;
} SpreadPoint;

typedef struct {
    double x0, y0, x1, y1;
} SpreadBox;

#define SPREAD_BOX_EMPTY ((SpreadBox){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline double spread_distance(SpreadPoint a, SpreadPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline SpreadPoint spread_lerp(SpreadPoint a, SpreadPoint b, double t)
{
    return (SpreadPoint){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
}

/* The point at `t`, from 0 to 1, on the cubic Bézier curve with these four control points. */
static inline SpreadPoint spread_bezier_at(const SpreadPoint *control, double t)
{
    SpreadPoint middle = spread_lerp(control[1], control[2], t);
    return spread_lerp(spread_lerp(spread_lerp(control[0], control[1], t), middle, t),
                       spread_lerp(middle, spread_lerp(control[2], control[3], t), t), t);
}

/* The mean of n points; of none, the origin. */
static inline SpreadPoint spread_centroid(const SpreadPoint *points, int n)
{
    SpreadPoint sum = {0, 0};
    for (int i = 0; i < n; i++)
        sum = (SpreadPoint){sum.x + points[i].x, sum.y + points[i].y};
    return (SpreadPoint){sum.x / MAX(n, 1), sum.y / MAX(n, 1)};
}

static inline void spread_translate(SpreadPoint *points, int n, SpreadPoint offset)
{
    for (int i = 0; i < n; i++)
        points[i] = (SpreadPoint){points[i].x + offset.x, points[i].y + offset.y};
}

static inline gboolean spread_box_is_empty(SpreadBox box)
{
    return !(box.x0 <= box.x1 && box.y0 <= box.y1);
}

static inline double spread_box_width(SpreadBox box)
{
    return box.x1 - box.x0;
}

static inline double spread_box_height(SpreadBox box)
{
    return box.y1 - box.y0;
}

static inline double spread_box_longer_side(SpreadBox box)
{
    return MAX(spread_box_width(box), spread_box_height(box));
}

static inline SpreadPoint spread_box_centre(SpreadBox box)
{
    return (SpreadPoint){(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2};
}

static inline SpreadBox spread_box_around(SpreadPoint centre, SpreadPoint size)
{
    return (SpreadBox){centre.x - size.x / 2, centre.y - size.y / 2, centre.x + size.x / 2,
                       centre.y + size.y / 2};
}

static inline SpreadBox spread_box_union(SpreadBox a, SpreadBox b)
{
    return (SpreadBox){MIN(a.x0, b.x0), MIN(a.y0, b.y0), MAX(a.x1, b.x1), MAX(a.y1, b.y1)};
}

static inline SpreadBox spread_box_with_point(SpreadBox box, SpreadPoint p)
{
    return spread_box_union(box, (SpreadBox){p.x, p.y, p.x, p.y});
}

static inline SpreadBox spread_box_padded(SpreadBox box, double padding)
{
    return (SpreadBox){box.x0 - padding, box.y0 - padding, box.x1 + padding, box.y1 + padding};
}

static inline SpreadBox spread_box_translated(SpreadBox box, SpreadPoint offset)
{
    return (SpreadBox){box.x0 + offset.x, box.y0 + offset.y, box.x1 + offset.x, box.y1 + offset.y};
}

static inline gboolean spread_box_contains(SpreadBox box, SpreadPoint p)
{
    return p.x >= box.x0 && p.x <= box.x1 && p.y >= box.y0 && p.y <= box.y1;
}

static inline gboolean spread_box_encloses(SpreadBox outer, SpreadBox inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

/* Whether their interiors intersect; boxes that only touch do not overlap. */
static inline gboolean spread_boxes_overlap(SpreadBox a, SpreadBox b)
{
    return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

static inline gboolean spread_boxes_intersect(SpreadBox a, SpreadBox b)
{
    return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

/* The bounding box of n points; of none, the origin. */
static inline SpreadBox spread_box_of(const SpreadPoint *points, int n)
{
    SpreadBox box = n > 0 ? SPREAD_BOX_EMPTY : (SpreadBox){0, 0, 0, 0};
    for (int i = 0; i < n; i++)
        box = spread_box_with_point(box, points[i]);
    return box;
}

#include "overlap/box-set.h"

/* The domain's short side is at least this fraction of its long side. */
#define MIN_ASPECT 0.25

SpreadBoxSet spread_box_set_new(int n)
{
    SpreadBoxSet set = {n,
                        g_new0(SpreadPoint, n),
                        g_new0(SpreadPoint, n),
                        g_new0(SpreadPoint, n),
                        g_new0(guint8, n),
                        .sweep = g_new(SpreadSweepItem, n),
                        .pairs = g_array_new(FALSE, FALSE, sizeof(SpreadEdge))};
    for (int i = 0; i < n; i++)
        set.sweep[i].index = i;
    return set;
}

void spread_box_set_clear(SpreadBoxSet *set)
{
    g_free(set->centre);
    g_free(set->size);
    g_free(set->origin);
    g_free(set->pinned);
    g_free(set->sweep);
    g_array_unref(set->pairs);
}

SpreadBox spread_box_set_bounds(const SpreadBoxSet *set)
{
    SpreadBox bounds = SPREAD_BOX_EMPTY;
    for (int i = 0; i < set->n; i++)
        bounds = spread_box_union(bounds, spread_box_set_box(set, i));
    return bounds;
}

double spread_box_set_bounds_area(const SpreadBoxSet *set)
{
    SpreadBox bounds = spread_box_set_bounds(set);
    return spread_box_width(bounds) * spread_box_height(bounds);
}

gboolean spread_box_set_has_pins(const SpreadBoxSet *set)
{
    for (int i = 0; i < set->n; i++) {
        if (set->pinned[i])
            return TRUE;
    }
    return FALSE;
}

/* Sweeps along the axis whose sweep line meets fewer boxes. */
const GArray *spread_box_set_overlaps(SpreadBoxSet *set, double scale, guint max_pairs)
{
    SpreadBox extent = spread_box_of(set->centre, set->n);
    SpreadPoint mean = spread_centroid(set->size, set->n);
    gboolean along_x = mean.x * spread_box_height(extent) < mean.y * spread_box_width(extent);
    for (SpreadSweepItem *item = set->sweep; item < set->sweep + set->n; item++) {
        SpreadPoint size = set->size[item->index];
        SpreadBox box = spread_box_around(set->centre[item->index],
                                          (SpreadPoint){scale * size.x, scale * size.y});
        item->box = along_x ? box : (SpreadBox){box.y0, box.x0, box.y1, box.x1};
    }
    spread_sweep_sort(set->sweep, set->n);
    spread_sweep_list_overlaps(set->sweep, set->n, max_pairs, set->pairs);
    return set->pairs;
}

/* The centres span one mean box less than the domain: solves (s·w + box.x)(s·h + box.y) = area. */
static double scale_for_area(SpreadPoint span, SpreadPoint box, double area)
{
    double a = span.x * span.y;
    double half_b = (span.x * box.y + span.y * box.x) / 2;
    return (sqrt(half_b * half_b + a * MAX(area - box.x * box.y, 0)) - half_b) / a;
}

void spread_box_set_scale_to_fill(SpreadBoxSet *set, double fill, gboolean may_shrink)
{
    double area = 0;
    for (int i = 0; i < set->n; i++)
        area += set->size[i].x * set->size[i].y;
    SpreadPoint mean_box = spread_centroid(set->size, set->n);
    SpreadBox extent = spread_box_of(set->centre, set->n);
    SpreadPoint middle = spread_box_centre(extent);
    double min_side = MAX(MIN_ASPECT * spread_box_longer_side(extent), 1e-6);
    SpreadPoint span = {MAX(spread_box_width(extent), min_side),
                        MAX(spread_box_height(extent), min_side)};

    double scale = scale_for_area(span, mean_box, MAX(area, 1) / fill);
    gboolean moves = (scale > 1 || may_shrink) && !spread_box_set_has_pins(set);
    for (int i = 0; moves && i < set->n; i++)
        set->centre[i] = spread_lerp(middle, set->centre[i], scale);

    SpreadPoint sides = {scale * span.x + mean_box.x, scale * span.y + mean_box.y};
    set->domain = spread_box_union(spread_box_around(middle, sides), spread_box_set_bounds(set));
}

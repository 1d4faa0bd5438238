#include "overlap/box-set.h"

#include "overlap/bins.h"

/* The domain's short side is at least this fraction of its long side. */
#define MIN_ASPECT 0.25
/* In points: keeps the cells of boxes that have no size from being empty. */
#define MIN_SIDE 1e-3

SpreadBoxSet spread_box_set_new(int n)
{
    return (SpreadBoxSet){n,
                          g_new0(SpreadPoint, n),
                          g_new0(SpreadPoint, n),
                          g_new0(SpreadPoint, n),
                          g_new0(guint8, n),
                          .pairs = g_array_new(FALSE, FALSE, sizeof(SpreadEdge))};
}

void spread_box_set_clear(SpreadBoxSet *set)
{
    g_free(set->centre);
    g_free(set->size);
    g_free(set->origin);
    g_free(set->pinned);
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

SpreadPoint spread_box_set_mean_size(const SpreadBoxSet *set)
{
    SpreadPoint mean = spread_centroid(set->size, set->n);
    return (SpreadPoint){MAX(mean.x, MIN_SIDE), MAX(mean.y, MIN_SIDE)};
}

static inline gboolean are_overlapping(const SpreadBoxSet *set, int i, int j, double scale)
{
    const SpreadPoint *centre = set->centre, *size = set->size;
    return (2 * fabs(centre[i].x - centre[j].x) < scale * (size[i].x + size[j].x)) &
           (2 * fabs(centre[i].y - centre[j].y) < scale * (size[i].y + size[j].y));
}

/* A pair is found by its larger box, which so need search no farther than its own size. */
const GArray *spread_box_set_overlaps(SpreadBoxSet *set, double scale, guint max_pairs)
{
    SpreadPoint mean = spread_box_set_mean_size(set);
    SpreadPoint cell = {scale * mean.x, scale * mean.y};
    g_auto(SpreadBins) bins = spread_bins_new(set->centre, set->n, cell);
    g_autofree double *cells = g_new(double, set->n);
    for (int i = 0; i < set->n; i++)
        cells[i] = MAX(set->size[i].x / mean.x, set->size[i].y / mean.y);

    g_autofree int *near = g_new(int, set->n + 1);
    guint count = 0;
    for (int k = 0; k < set->n && count < max_pairs; k++) {
        int i = bins.entries[k].index;
        SpreadPoint range = {2 * cells[i] * cell.x, 2 * cells[i] * cell.y};
        int n_near = spread_bins_find(&bins, spread_box_around(set->centre[i], range), near);
        if (set->pairs->len < count + n_near)
            g_array_set_size(set->pairs, 2 * (count + n_near));
        for (const int *j = near; j < near + n_near; j++) {
            gboolean is_larger = (cells[i] > cells[*j]) | ((cells[i] == cells[*j]) & (i < *j));
            g_array_index(set->pairs, SpreadEdge, count) = (SpreadEdge){i, *j};
            count += is_larger & are_overlapping(set, i, *j, scale);
        }
    }
    return g_array_set_size(set->pairs, count);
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

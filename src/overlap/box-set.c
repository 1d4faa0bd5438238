#include "overlap/box-set.h"

/* Of a pile flatter than this, the short side of the frame is widened. */
#define FLATTEST_FRAME 0.25

SpreadPile spread_pile_new(int n)
{
    return (SpreadPile){n, g_new0(SpreadPoint, n), g_new0(SpreadPoint, n), g_new0(SpreadPoint, n),
                        g_new0(guint8, n)};
}

void spread_pile_clear(SpreadPile *pile)
{
    g_free(pile->centre);
    g_free(pile->size);
    g_free(pile->origin);
    g_free(pile->pinned);
}

SpreadBox spread_pile_bounds(const SpreadPile *pile)
{
    SpreadBox bounds = SPREAD_BOX_EMPTY;
    for (int i = 0; i < pile->n; i++)
        bounds = spread_box_union(bounds, spread_pile_box(pile, i));
    return bounds;
}

gboolean spread_pile_has_pins(const SpreadPile *pile)
{
    for (int i = 0; i < pile->n; i++) {
        if (pile->pinned[i])
            return TRUE;
    }
    return FALSE;
}

/* The centres span one mean box less than the frame: solves (s·w + box.x)(s·h + box.y) = area. */
static double scale_for_area(SpreadPoint span, SpreadPoint box, double area)
{
    double a = span.x * span.y;
    double half_b = (span.x * box.y + span.y * box.x) / 2;
    return (sqrt(half_b * half_b + a * MAX(area - box.x * box.y, 0)) - half_b) / a;
}

void spread_pile_make_room(SpreadPile *pile, double fill, gboolean may_shrink)
{
    double area = 0;
    for (int i = 0; i < pile->n; i++)
        area += pile->size[i].x * pile->size[i].y;
    SpreadPoint mean_box = spread_centroid(pile->size, pile->n);
    SpreadBox extent = spread_box_of(pile->centre, pile->n);
    SpreadPoint middle = spread_box_centre(extent);
    double least = MAX(FLATTEST_FRAME * spread_box_longer_side(extent), 1e-6);
    SpreadPoint span = {MAX(spread_box_width(extent), least),
                        MAX(spread_box_height(extent), least)};

    double scale = scale_for_area(span, mean_box, MAX(area, 1) / fill);
    gboolean moves = (scale > 1 || may_shrink) && !spread_pile_has_pins(pile);
    for (int i = 0; moves && i < pile->n; i++)
        pile->centre[i] = spread_lerp(middle, pile->centre[i], scale);

    SpreadPoint sides = {scale * span.x + mean_box.x, scale * span.y + mean_box.y};
    pile->frame = spread_box_union(spread_box_around(middle, sides), spread_pile_bounds(pile));
}

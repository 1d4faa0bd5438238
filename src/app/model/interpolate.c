#include "app/model/interpolate.h"

static gboolean same_grid(const SpreadField *a, const SpreadField *b)
{
    return a->width == b->width && a->height == b->height && a->box.x0 == b->box.x0 &&
           a->box.y0 == b->box.y0 && a->box.x1 == b->box.x1 && a->box.y1 == b->box.y1;
}

/* A NULL `from` is the zero displacement. */
static SpreadField *interpolate_warp(const SpreadField *from, const SpreadField *to, float t)
{
    if (from && !same_grid(from, to))
        return spread_field_ref(to);

    SpreadField *warp = spread_field_new(to->width, to->height, to->channels, to->box);
    for (int k = 0; k < to->width * to->height * to->channels; k++)
        warp->values[k] = (from ? (1 - t) * from->values[k] : 0) + t * to->values[k];
    return warp;
}

SpreadFrame *spread_frame_interpolate(const SpreadFrame *from, const SpreadFrame *to, double t)
{
    int n = to->drawing->graph->n_nodes;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        position[i] = spread_lerp(from->drawing->position[i], to->drawing->position[i], t);

    SpreadFrame *frame = spread_frame_with_drawing(to, spread_drawing_moved(to->drawing, position));
    g_autoptr(SpreadField) warp = g_steal_pointer(&frame->fields[SPREAD_FIELD_WARP]);
    if (warp)
        frame->fields[SPREAD_FIELD_WARP] =
            interpolate_warp(from->fields[SPREAD_FIELD_WARP], warp, (float)t);
    return frame;
}

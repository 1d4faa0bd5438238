#include "scene/display-list/display-list.h"

/* The distance from a rounded corner to its Bézier control points, as a fraction of the radius. */
#define CORNER_HANDLE 0.4477

SpreadDisplayList *spread_display_list_new(void)
{
    SpreadDisplayList *list = g_new0(SpreadDisplayList, 1);
    list->primitives = g_array_new(FALSE, FALSE, sizeof(SpreadPrimitive));
    list->points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    return list;
}

void spread_display_list_free(SpreadDisplayList *list)
{
    g_array_unref(list->primitives);
    g_array_unref(list->points);
    g_clear_pointer(&list->images, g_hash_table_unref);
    g_clear_pointer(&list->graph, spread_graph_unref);
    g_free(list);
}

SpreadPrimitive *spread_display_list_append(SpreadDisplayList *list, SpreadPrimitive primitive,
                                            const SpreadPoint *points)
{
    primitive.first_point = (int)list->points->len;
    g_array_append_vals(list->points, points, primitive.n_points);
    g_array_append_val(list->primitives, primitive);
    return spread_display_list_get(list, list->primitives->len - 1);
}

SpreadPrimitive spread_box_primitive(SpreadBox box, double corner_radius, guint32 fill,
                                     guint32 stroke, SpreadPoint *points)
{
    SpreadPrimitive primitive = {
        .n_points = 4, .closed = TRUE, .fill = fill, .stroke = stroke, .pen_width = 1};
    SpreadPoint corners[] = {
        {box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    if (corner_radius <= 0) {
        memcpy(points, corners, sizeof corners);
        return primitive;
    }
    for (int k = 0; k < 4; k++) {
        SpreadPoint from = corners[k], to = corners[(k + 1) % 4];
        double t = corner_radius / spread_distance(from, to);
        const double fractions[] = {CORNER_HANDLE * t, t, t, 1 - t, 1 - t, 1 - CORNER_HANDLE * t};
        for (int i = 0; i < 6; i++)
            points[(6 * k + i + 23) % 24] = spread_lerp(from, to, fractions[i]);
    }
    points[24] = points[0];
    primitive.kind = SPREAD_PRIMITIVE_CURVE;
    primitive.n_points = SPREAD_MAX_BOX_POINTS;
    return primitive;
}

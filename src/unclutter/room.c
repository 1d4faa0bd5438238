#include "unclutter/room.h"

#include "unclutter/boxes/boxes.h"
gboolean spread_part_dots(SpreadRoom *room, SpreadJob *job, GError **error);

#include <string.h>

/* The side of the frame for dots that all lie on one point, in points for each √n. */
#define LONE_SPACING 18.0

static SpreadPoint *sizes_with_margin(const SpreadJob *job)
{
    const SpreadGraph *graph = job->start->graph;
    if (!graph->size)
        return NULL;
    double margin = spread_job_number(job, "margin");
    SpreadPoint *size = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        size[i] = (SpreadPoint){graph->size[i].x + margin, graph->size[i].y + margin};
    return size;
}

SpreadDrawing *spread_room_already_clear(SpreadJob *job)
{
    const SpreadDrawing *start = job->start;
    gboolean clear =
        start->graph->n_nodes < 2 ||
        (start->graph->size && spread_boxes_are_clear(start, spread_job_number(job, "margin")));
    if (!clear)
        return NULL;
    job->unchanged = TRUE;
    job->notice = g_strdup(_("The drawing is already clear."));
    return spread_drawing_copy(start);
}

static SpreadBox square_round_dots(const SpreadDrawing *drawing)
{
    SpreadPoint centre = spread_box_centre(drawing->extent);
    double side = spread_box_longer_side(drawing->extent);
    if (side == 0)
        side = LONE_SPACING * sqrt(MAX(drawing->graph->n_nodes, 1));
    return spread_box_union(drawing->extent, spread_box_around(centre, (SpreadPoint){side, side}));
}

static gboolean any_pinned(const SpreadRoom *room)
{
    return room->pinned && memchr(room->pinned, TRUE, room->n) != NULL;
}

/* Of a drawing flatter than this, the short side of the frame is widened. */
#define FLATTEST_FRAME 0.25

/* Scaling would move pinned nodes, so with any of those the frame alone grows. */
static void make_room_for_boxes(SpreadRoom *room, double fill)
{
    double area = 0;
    for (int i = 0; i < room->n; i++)
        area += room->size[i].x * room->size[i].y;
    double wanted = MAX(area, 1) / fill;
    double mean_side = sqrt(MAX(area, 1) / MAX(room->n, 1));

    SpreadBox extent = room->start->extent;
    SpreadPoint centre = spread_box_centre(extent);
    double least = MAX(FLATTEST_FRAME * spread_box_longer_side(extent), 1e-6 * mean_side);
    SpreadPoint sides = {MAX(spread_box_width(extent), least),
                         MAX(spread_box_height(extent), least)};

    /* The centres span one box less than the frame: solve (s·w + box)(s·h + box) = wanted. */
    double half_sum = mean_side * (sides.x + sides.y) / 2;
    double product = sides.x * sides.y;
    double scale =
        (sqrt(half_sum * half_sum + product * MAX(wanted - mean_side * mean_side, 0)) - half_sum) /
        product;
    scale = MAX(scale, 1);

    gboolean moves = scale > 1 && !any_pinned(room);
    room->frame = spread_box_around(
        centre, (SpreadPoint){scale * sides.x + mean_side, scale * sides.y + mean_side});
    for (int i = 0; i < room->n; i++) {
        if (moves)
            room->position[i] = spread_between(centre, room->position[i], scale);
        room->frame =
            spread_box_union(room->frame, spread_box_around(room->position[i], room->size[i]));
    }
}

SpreadRoom *spread_room_new(const SpreadJob *job, double fill)
{
    const SpreadDrawing *start = job->start;
    SpreadRoom *room = g_new(SpreadRoom, 1);
    *room = (SpreadRoom){
        .start = start,
        .n = start->graph->n_nodes,
        .frame = square_round_dots(start),
        .position = g_memdup2(start->position, sizeof(SpreadPoint) * start->graph->n_nodes),
        .size = sizes_with_margin(job),
        .pinned = start->pinned,
    };
    if (room->size)
        make_room_for_boxes(room, fill);
    return room;
}

void spread_room_free(SpreadRoom *room)
{
    if (!room)
        return;
    g_free(room->position);
    g_free(room->size);
    g_free(room);
}

SpreadDrawing *spread_room_drawing(const SpreadRoom *room)
{
    return spread_drawing_moved(room->start, room->position);
}

SpreadDrawing *spread_room_finish(SpreadRoom *room, SpreadJob *job, GError **error)
{
    gboolean parted =
        room->size ? spread_part_boxes(room, job, error) : spread_part_dots(room, job, error);
    return parted ? spread_room_drawing(room) : NULL;
}

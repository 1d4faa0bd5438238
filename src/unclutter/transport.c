/* The correction behind the Unclutter button: the flow of flow.h, and then the parting of what it
 * cannot resolve. It never reads the edges, so components make no difference to it. */
#include "measure/measure.h"
#include "unclutter/corrections.h"
#include "unclutter/flow.h"

/* The cap on dots at no strength and at full, as multiples of the mean over the frame. Parting
 * alone copes with the first, and below the second a drawing turns square. */
#define WEAKEST_CAP 4.8
#define STRONGEST_CAP 1.6

/* For boxes the cap is the share of the ground that they cover. They start scaled to cover as much
 * of their bounding box, and the drawing grows from there as its dense parts open. */
#define WEAKEST_COVER 1.0
#define STRONGEST_COVER 0.7
/* Their frame is widened to this many times the ground that they need. With less, they line its
 * walls; with more, stragglers drift far out. */
#define BOX_ROOM 1.85

/* A region opens into a margin of this share of its longer side, and the flow fades out over this
 * share of both together. */
#define REGION_MARGIN 0.5
#define REGION_RIM 0.1
/* How far that margin may reach beyond the frame, as a share of its side. */
#define REGION_OVERHANG 0.1
#define MIN_REGION_CAP 1.6

/* Dots are clear if none is crowded and at most this share of their mass is above the cap. */
#define CLEAR_OVERFLOW 0.03
/* Parting takes about a quarter of the time. */
#define FLOW_SHARE 0.75

static double by_strength(const SpreadJob *job, double weakest, double strongest)
{
    return weakest * pow(strongest / weakest, spread_job_number(job, "strength"));
}

static double area_of(SpreadBox box)
{
    return spread_box_width(box) * spread_box_height(box);
}

static double cap_for(const SpreadJob *job, const SpreadCorrectionContext *room)
{
    if (!room->size)
        return by_strength(job, WEAKEST_CAP, STRONGEST_CAP);
    double covered = 1;
    for (int i = 0; i < room->n; i++)
        covered += room->pinned && room->pinned[i] ? 0 : room->size[i].x * room->size[i].y;
    return by_strength(job, WEAKEST_COVER, STRONGEST_COVER) * area_of(room->frame) / covered;
}

/* Widens the frame, by the same all round, until its area is `growth` times as large. */
static void widen(SpreadCorrectionContext *room, double growth)
{
    double mean_side = (spread_box_width(room->frame) + spread_box_height(room->frame)) / 2;
    double added = MAX(growth - 1, 0) * area_of(room->frame);
    room->frame =
        spread_box_padded(room->frame, (sqrt(mean_side * mean_side + added) - mean_side) / 2);
}

static SpreadBox clipped(SpreadBox box, SpreadBox to)
{
    return (SpreadBox){CLAMP(box.x0, to.x0, to.x1), CLAMP(box.y0, to.y0, to.y1),
                       CLAMP(box.x1, to.x0, to.x1), CLAMP(box.y1, to.y0, to.y1)};
}

static SpreadBox with_margin(SpreadBox box, double share)
{
    return spread_box_padded(box, share * spread_box_longer_side(box));
}

/* Shrinks the frame to the region with its margin. Returns the pins that hold all else still. */
static guint8 *confine(SpreadCorrectionContext *room, SpreadBox region)
{
    SpreadBox reach = with_margin(room->frame, REGION_OVERHANG);
    gboolean meets = spread_boxes_intersect(region, room->frame);
    room->frame = clipped(with_margin(clipped(region, room->frame), REGION_MARGIN), reach);

    guint8 *pinned = g_new(guint8, room->n);
    for (int i = 0; i < room->n; i++) {
        room->position[i] = room->start->position[i];
        pinned[i] = (room->pinned && room->pinned[i]) || !meets || area_of(room->frame) == 0 ||
                    !spread_box_contains(room->frame, room->position[i]);
    }
    room->pinned = pinned;
    return pinned;
}

/* The same cap for the free nodes in a frame that has since changed, as far as there is room for
 * them. A region that is sparser than the whole was still chosen, so it is evened out by itself. */
static double cap_in_frame(const SpreadCorrectionContext *room, SpreadBox first_frame, double cap,
                           gboolean is_region)
{
    double share_of_nodes =
        is_region ? spread_correction_context_count_free(room) / (double)room->n : 1;
    double denser = share_of_nodes * area_of(first_frame) / area_of(room->frame);
    return is_region ? MAX(cap / MAX(denser, 1), MIN_REGION_CAP) : cap / denser;
}

static gboolean dots_are_clear(SpreadWarper *warper, double cap)
{
    const SpreadCorrectionContext *room = warper->room;
    return !room->size && spread_flow_overflow(warper, cap) <= CLEAR_OVERFLOW &&
           spread_crowding(room->position, room->n) == 0;
}

static SpreadDrawing *nothing_to_move(SpreadJob *job)
{
    SpreadDrawing *drawing = spread_correction_context_unchanged(job);
    g_free(job->notice);
    job->notice = g_strdup(_("There is no node here that is free to move."));
    return drawing;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    g_autoptr(SpreadEngine) engine = spread_engine_for(job, error);
    SpreadDrawing *clear = engine ? spread_correction_context_already_clear(job) : NULL;
    if (!engine || clear)
        return clear;

    g_autoptr(SpreadCorrectionContext) room =
        spread_correction_context_new(job, by_strength(job, WEAKEST_COVER, STRONGEST_COVER));
    SpreadFlowOptions options = {.cap = cap_for(job, room), .progress = {0, FLOW_SHARE}};
    SpreadBox region = spread_job_box(job, "region");
    SpreadBox whole_frame = room->frame;
    g_autofree guint8 *outside = spread_box_is_empty(region) ? NULL : confine(room, region);
    if (spread_correction_context_count_free(room) == 0)
        return nothing_to_move(job);

    if (room->size && !outside)
        widen(room, BOX_ROOM / options.cap);
    SpreadWindow kind =
        room->size || outside ? SPREAD_WINDOW_FIXED : spread_correction_context_open_walls(room);
    options.cap = cap_in_frame(room, whole_frame, options.cap, outside != NULL);
    options.rim = outside ? REGION_RIM : 0;
    g_autoptr(SpreadWarper) warper =
        spread_warper_new(room, engine, kind, job->seed, spread_job_wants_frames(job));
    if (dots_are_clear(warper, options.cap))
        return spread_correction_context_unchanged(job);

    double overflow = spread_flow_run(warper, options, job, error);
    job->figures[SPREAD_FIGURE_OVERFLOW] = overflow;
    if (!outside)
        spread_correction_context_loosen(room);
    return isnan(overflow) ? NULL : spread_correction_context_finish(room, job, error);
}

static const SpreadParameter parameters[] = {
    {.name = "strength",
     .label = N_("Strength"),
     .help = N_("How far the crowded parts open up, from 0 (just enough) to 1 (evenly spread)"),
     .type = SPREAD_PARAMETER_REAL,
     .default_value = "0.5",
     .min = 0,
     .max = 1},
    SPREAD_MARGIN_PARAMETER,
    {.name = "region",
     .label = N_("Region"),
     .help = N_("Open up only this area, into a margin round it"),
     .type = SPREAD_PARAMETER_BOX},
    {NULL},
};

const SpreadMethod spread_transport_method = {
    .name = "transport",
    .label = N_("Transport"),
    .summary =
        N_("Lets the crowded parts flow into the space round them, keeping the overall shape"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run,
};

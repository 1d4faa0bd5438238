#include "unclutter/warper.h"

#include "core/random.h"

/* The space between dots and the wall, as a share of the frame's side. With less, a cluster on the
 * rim opens up with a flat side; more only wastes cells. */
#define CLEARANCE 0.15
#define SLACK 0.015
/* No warp parts nodes that coincide or widens an exact line, so all start a little astray: by some
 * thirty steps of a swarm's precision, or by enough that each node can have a place of its own.
 * These are shares of the frame. */
#define JITTER 1e-6
#define JITTER_PER_ROOT_NODE 2e-8

/* A box's mass is spread over sides this much longer than its own. Otherwise a large box would be
 * over the cap all by itself, and push its neighbours away without end. */
#define BOX_SPREAD 1.2

#define LATTICE_SIDE 41
#define LATTICE_POINTS (LATTICE_SIDE * LATTICE_SIDE)
#define MAX_FIELD_SIDE 256
#define MAX_EDGE_POINTS 2e6

int spread_correction_context_count_free(const SpreadCorrectionContext *room)
{
    int count = room->n;
    for (int i = 0; room->pinned && i < room->n; i++)
        count -= room->pinned[i] != 0;
    return count;
}

SpreadWindow spread_correction_context_window(const SpreadCorrectionContext *room)
{
    double aspect = spread_box_width(room->frame) / spread_box_height(room->frame);
    return !room->size && fabs(aspect - 1) < JITTER &&
                   spread_correction_context_count_free(room) == room->n
               ? SPREAD_WINDOW_FOLLOWING
               : SPREAD_WINDOW_FIXED;
}

SpreadWindow spread_correction_context_open_walls(SpreadCorrectionContext *room)
{
    if (spread_correction_context_window(room) == SPREAD_WINDOW_FIXED)
        room->frame =
            spread_box_padded(room->frame, CLEARANCE * spread_box_longer_side(room->frame));
    return spread_correction_context_window(room);
}

void spread_correction_context_loosen(SpreadCorrectionContext *room)
{
    if (!room->size)
        room->frame = spread_box_padded(room->frame, SLACK * spread_box_longer_side(room->frame));
}

/* The point that lies in the box `to` as `p` does in `from`. */
static SpreadPoint carried(SpreadPoint p, SpreadBox from, SpreadBox to)
{
    return (SpreadPoint){to.x0 + (p.x - from.x0) / spread_box_width(from) * spread_box_width(to),
                         to.y0 + (p.y - from.y0) / spread_box_height(from) * spread_box_height(to)};
}

static SpreadPoint lattice_point(int k, SpreadBox box)
{
    int row = k / LATTICE_SIDE;
    return carried((SpreadPoint){k % LATTICE_SIDE, row},
                   (SpreadBox){0, 0, LATTICE_SIDE - 1, LATTICE_SIDE - 1}, box);
}

static SpreadSwarm *lattice_new(SpreadEngine *engine, SpreadBox box)
{
    SpreadPoint points[LATTICE_POINTS];
    for (int k = 0; k < LATTICE_POINTS; k++)
        points[k] = lattice_point(k, box);
    return spread_swarm_new(engine, points, NULL, LATTICE_POINTS);
}

/* In a disc, so that a heap opens up round, and not over a wall. */
static SpreadPoint jittered(SpreadPoint p, double reach, SpreadBox walls, SpreadRandom *random)
{
    SpreadPoint step;
    do {
        step = (SpreadPoint){spread_random_signed(random), spread_random_signed(random)};
    } while (step.x * step.x + step.y * step.y > 1);
    walls = spread_box_padded(walls, -2 * reach);
    return (SpreadPoint){CLAMP(p.x, walls.x0, walls.x1) + reach * step.x,
                         CLAMP(p.y, walls.y0, walls.y1) + reach * step.y};
}

static void gather_nodes(SpreadWarper *warper, SpreadEngine *engine, guint64 seed)
{
    const SpreadCorrectionContext *room = warper->room;
    double side = spread_box_longer_side(room->frame);
    g_autofree SpreadPoint *points = g_new(SpreadPoint, room->n);
    g_autofree SpreadPoint *sizes = room->size ? g_new(SpreadPoint, room->n) : NULL;
    SpreadRandom random = spread_random_new(seed, 0);
    double reach = MAX(JITTER, JITTER_PER_ROOT_NODE * sqrt(room->n));
    int n = 0;
    for (int i = 0; i < room->n; i++) {
        if (room->pinned && room->pinned[i])
            continue;
        points[n] = jittered(carried(room->position[i], room->frame, warper->shown), reach,
                             warper->shown, &random);
        if (sizes) {
            sizes[n] = (SpreadPoint){MAX(BOX_SPREAD * room->size[i].x / side, JITTER),
                                     MAX(BOX_SPREAD * room->size[i].y / side, JITTER)};
        }
        warper->mass += sizes ? sizes[n].x * sizes[n].y : 1;
        warper->node_of[n++] = i;
    }
    warper->nodes = spread_swarm_new(engine, points, sizes, n);
}

SpreadWarper *spread_warper_new(SpreadCorrectionContext *room, SpreadEngine *engine,
                                SpreadWindow kind, guint64 seed, gboolean watched)
{
    double side = spread_box_longer_side(room->frame);
    SpreadPoint shape = {spread_box_width(room->frame) / side,
                         spread_box_height(room->frame) / side};
    SpreadWarper *warper = g_new(SpreadWarper, 1);
    *warper = (SpreadWarper){.room = room, .kind = kind, .node_of = g_new(int, room->n)};
    warper->window = warper->shown = spread_box_around((SpreadPoint){0, 0}, shape);
    gather_nodes(warper, engine, seed);
    spread_warper_refit(warper);
    warper->lattice = watched ? lattice_new(engine, warper->shown) : NULL;
    return warper;
}

void spread_warper_free(SpreadWarper *warper)
{
    g_clear_pointer(&warper->nodes, spread_swarm_free);
    g_clear_pointer(&warper->lattice, spread_swarm_free);
    g_free(warper->node_of);
    g_free(warper);
}

double spread_warper_window_scale(const SpreadWarper *warper)
{
    return warper->kind == SPREAD_WINDOW_FOLLOWING ? 1 + 2 * CLEARANCE : 1;
}

static double cells_in_frame(const SpreadWarper *warper, const SpreadImage *image)
{
    return image->width * image->height / pow(spread_warper_window_scale(warper), 2);
}

void spread_warper_splat(const SpreadWarper *warper, SpreadImage *density, double mean)
{
    spread_swarm_splat(density, warper->nodes, warper->window,
                       mean * cells_in_frame(warper, density) / warper->mass);
}

static double total_edge_length(const SpreadCorrectionContext *room)
{
    const SpreadGraph *graph = room->start->graph;
    double total = 0;
    for (const SpreadEdge *e = graph->edges; e < graph->edges + graph->n_edges; e++)
        total += spread_distance(room->position[e->tail], room->position[e->head]);
    return total;
}

/* The points are evenly spaced along all the edges laid end to end. */
void spread_warper_splat_edges(const SpreadWarper *warper, SpreadImage *density, double mean)
{
    const SpreadCorrectionContext *room = warper->room;
    const SpreadGraph *graph = room->start->graph;
    double cell = spread_box_longer_side(room->frame) / MAX(density->width, density->height);
    double gap = MAX(cell, total_edge_length(room) / MAX_EDGE_POINTS);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    double next = gap / 2;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadPoint tail = room->position[graph->edges[e].tail];
        SpreadPoint head = room->position[graph->edges[e].head];
        double length = spread_distance(tail, head);
        while (next < length) {
            SpreadPoint p = spread_lerp(tail, head, next / length);
            g_array_append_vals(points, (SpreadPoint[]){carried(p, room->frame, warper->shown)}, 1);
            next += gap;
        }
        next -= length;
    }
    if (points->len == 0) {
        spread_warper_splat(warper, density, mean);
        return;
    }
    g_autoptr(SpreadSwarm) swarm =
        spread_swarm_new(density->engine, (SpreadPoint *)points->data, NULL, (int)points->len);
    spread_swarm_splat(density, swarm, warper->window,
                       mean * cells_in_frame(warper, density) / points->len);
}

void spread_warper_move(SpreadWarper *warper, const SpreadImage *x, const SpreadImage *y,
                        float share)
{
    spread_swarm_move(warper->nodes, warper->window, x, y, share);
    if (warper->lattice)
        spread_swarm_move(warper->lattice, warper->window, x, y, share);
}

void spread_warper_rescale(SpreadWarper *warper)
{
    if (warper->kind != SPREAD_WINDOW_FOLLOWING)
        return;
    SpreadBox extent = spread_swarm_extent(warper->nodes);
    double side = MAX(spread_box_longer_side(extent), JITTER / 100);
    warper->shown = spread_box_around(spread_box_centre(extent), (SpreadPoint){side, side});
}

void spread_warper_refit(SpreadWarper *warper)
{
    spread_warper_rescale(warper);
    if (warper->kind == SPREAD_WINDOW_FOLLOWING)
        warper->window =
            spread_box_padded(warper->shown, CLEARANCE * spread_box_width(warper->shown));
}

void spread_warper_store(const SpreadWarper *warper)
{
    SpreadCorrectionContext *room = warper->room;
    g_autofree SpreadPoint *points = g_new(SpreadPoint, warper->nodes->n);
    spread_swarm_locate(warper->nodes, points);
    for (int k = 0; k < warper->nodes->n; k++) {
        /* Rounding can leave the outermost nodes just beyond the frame. */
        SpreadPoint p = carried(points[k], warper->shown, room->frame);
        room->position[warper->node_of[k]] = (SpreadPoint){
            CLAMP(p.x, room->frame.x0, room->frame.x1), CLAMP(p.y, room->frame.y0, room->frame.y1)};
    }
}

static SpreadField *warp_so_far(const SpreadWarper *warper)
{
    SpreadBox frame = warper->room->frame;
    SpreadField *field = spread_field_new(LATTICE_SIDE, LATTICE_SIDE, 2, frame);
    SpreadPoint points[LATTICE_POINTS];
    spread_swarm_locate(warper->lattice, points);
    for (int k = 0; k < LATTICE_POINTS; k++) {
        SpreadPoint from = lattice_point(k, frame);
        SpreadPoint to = carried(points[k], warper->shown, frame);
        field->values[2 * k] = (float)(to.x - from.x);
        field->values[2 * k + 1] = (float)(to.y - from.y);
    }
    return field;
}

SpreadFrame *spread_warper_frame(const SpreadWarper *warper, const char *stage)
{
    spread_warper_store(warper);
    SpreadFrame *frame =
        spread_frame_new(spread_correction_context_drawing(warper->room), "%s", stage);
    frame->fields[SPREAD_FIELD_WARP] = warp_so_far(warper);
    return frame;
}

/* Densities are averaged over each block of cells; directions, to stay of unit length, sampled. */
static void fill_channel(SpreadField *field, int channel, const SpreadImage *image, float scale)
{
    int step = image->width / field->width;
    int block = field->channels == 1 ? step : 1;
    g_autofree float *values = spread_image_read(image);
    for (int y = 0; y < field->height; y++) {
        for (int x = 0; x < field->width; x++) {
            const float *corner = values + step * (y * image->width + x);
            float sum = 0;
            for (int up = 0; up < block; up++) {
                for (int right = 0; right < block; right++)
                    sum += corner[up * image->width + right];
            }
            field->values[(y * field->width + x) * field->channels + channel] =
                sum * scale / (float)(block * block);
        }
    }
}

SpreadField *spread_warper_field(const SpreadWarper *warper, const SpreadImage *image,
                                 const SpreadImage *y, float scale)
{
    int step = 1;
    while (MAX(image->width, image->height) > step * MAX_FIELD_SIDE)
        step *= 2;
    SpreadBox frame = warper->room->frame;
    SpreadPoint low =
        carried((SpreadPoint){warper->window.x0, warper->window.y0}, warper->shown, frame);
    SpreadPoint high =
        carried((SpreadPoint){warper->window.x1, warper->window.y1}, warper->shown, frame);
    SpreadField *field = spread_field_new(image->width / step, image->height / step, y ? 2 : 1,
                                          (SpreadBox){low.x, low.y, high.x, high.y});
    fill_channel(field, 0, image, scale);
    if (y)
        fill_channel(field, 1, y, scale);
    return field;
}

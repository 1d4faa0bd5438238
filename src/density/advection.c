#include "density/advection.h"

#include "core/random.h"

/* The space between the dots and the boundary, as a fraction of the domain's side. With less, a
 * peripheral cluster expands with a flat side; more only wastes cells. */
#define CLEARANCE 0.15
#define SLACK 0.015
/* No warp separates coincident or collinear nodes, so all are jittered: by about thirty units in
 * the last place of a float, or enough to give each node a distinct position. These are fractions
 * of the domain's side. */
#define JITTER 1e-6
#define JITTER_PER_ROOT_NODE 2e-8

/* A box's mass is spread over a box this much larger. Otherwise a large box would exceed the cap by
 * itself, and repel its neighbours indefinitely. */
#define BOX_DILATION 1.2

#define LATTICE_SIDE 41
#define LATTICE_POINTS (LATTICE_SIDE * LATTICE_SIDE)
#define MAX_FIELD_SIDE 256
#define MAX_EDGE_POINTS 2e6

SpreadDomainMode spread_domain_mode(const SpreadCorrectionContext *context)
{
    double aspect = spread_box_width(context->domain) / spread_box_height(context->domain);
    return !context->size && fabs(aspect - 1) < JITTER &&
                   spread_correction_context_count_free(context) == context->n
               ? SPREAD_DOMAIN_TRACKING
               : SPREAD_DOMAIN_FIXED;
}

SpreadDomainMode spread_domain_allow_growth(SpreadCorrectionContext *context)
{
    if (spread_domain_mode(context) == SPREAD_DOMAIN_FIXED)
        context->domain =
            spread_box_padded(context->domain, CLEARANCE * spread_box_longer_side(context->domain));
    return spread_domain_mode(context);
}

void spread_domain_add_slack(SpreadCorrectionContext *context)
{
    if (!context->size)
        context->domain =
            spread_box_padded(context->domain, SLACK * spread_box_longer_side(context->domain));
}

/* Applies the affine map from the box `from` to the box `to`. */
static SpreadPoint map_point(SpreadPoint p, SpreadBox from, SpreadBox to)
{
    return (SpreadPoint){to.x0 + (p.x - from.x0) / spread_box_width(from) * spread_box_width(to),
                         to.y0 + (p.y - from.y0) / spread_box_height(from) * spread_box_height(to)};
}

static SpreadPoint lattice_point(int k, SpreadBox box)
{
    int row = k / LATTICE_SIDE;
    return map_point((SpreadPoint){k % LATTICE_SIDE, row},
                     (SpreadBox){0, 0, LATTICE_SIDE - 1, LATTICE_SIDE - 1}, box);
}

static SpreadPointBuffer *lattice_new(SpreadComputeDevice *device, SpreadBox box)
{
    SpreadPoint points[LATTICE_POINTS];
    for (int k = 0; k < LATTICE_POINTS; k++)
        points[k] = lattice_point(k, box);
    return spread_points_new(device, points, NULL, LATTICE_POINTS);
}

/* Within a disc, so that coincident nodes expand into a circle, and inside `bounds`. */
static SpreadPoint jittered(SpreadPoint p, double radius, SpreadBox bounds, SpreadRandom *random)
{
    SpreadPoint step;
    do {
        step = (SpreadPoint){spread_random_signed(random), spread_random_signed(random)};
    } while (step.x * step.x + step.y * step.y > 1);
    bounds = spread_box_padded(bounds, -2 * radius);
    return (SpreadPoint){CLAMP(p.x, bounds.x0, bounds.x1) + radius * step.x,
                         CLAMP(p.y, bounds.y0, bounds.y1) + radius * step.y};
}

static void upload_nodes(SpreadAdvection *advection, SpreadComputeDevice *device, guint64 seed)
{
    const SpreadCorrectionContext *context = advection->context;
    double side = spread_box_longer_side(context->domain);
    g_autofree SpreadPoint *points = g_new(SpreadPoint, context->n);
    g_autofree SpreadPoint *sizes = context->size ? g_new(SpreadPoint, context->n) : NULL;
    SpreadRandom random = spread_random_new(seed, 0);
    double radius = MAX(JITTER, JITTER_PER_ROOT_NODE * sqrt(context->n));
    int n = 0;
    for (int i = 0; i < context->n; i++) {
        if (context->pinned && context->pinned[i])
            continue;
        points[n] =
            jittered(map_point(context->position[i], context->domain, advection->node_bounds),
                     radius, advection->node_bounds, &random);
        if (sizes) {
            sizes[n] = (SpreadPoint){MAX(BOX_DILATION * context->size[i].x / side, JITTER),
                                     MAX(BOX_DILATION * context->size[i].y / side, JITTER)};
        }
        advection->mass += sizes ? sizes[n].x * sizes[n].y : 1;
        advection->node_of[n++] = i;
    }
    advection->nodes = spread_points_new(device, points, sizes, n);
}

SpreadAdvection *spread_advection_new(SpreadCorrectionContext *context, SpreadComputeDevice *device,
                                      SpreadDomainMode mode, guint64 seed, gboolean observed)
{
    double side = spread_box_longer_side(context->domain);
    SpreadPoint shape = {spread_box_width(context->domain) / side,
                         spread_box_height(context->domain) / side};
    SpreadAdvection *advection = g_new(SpreadAdvection, 1);
    *advection = (SpreadAdvection){context, mode, .node_of = g_new(int, context->n)};
    advection->image_bounds = advection->node_bounds =
        spread_box_around((SpreadPoint){0, 0}, shape);
    advection->image_scale = mode == SPREAD_DOMAIN_TRACKING ? 1 + 2 * CLEARANCE : 1;
    upload_nodes(advection, device, seed);
    spread_advection_refit(advection);
    advection->lattice = observed ? lattice_new(device, advection->node_bounds) : NULL;
    return advection;
}

void spread_advection_free(SpreadAdvection *advection)
{
    g_clear_pointer(&advection->nodes, spread_points_free);
    g_clear_pointer(&advection->lattice, spread_points_free);
    g_free(advection->node_of);
    g_free(advection);
}

/* `mass` is the buffer's total. */
static void splat(const SpreadAdvection *advection, const SpreadPointBuffer *buffer, double mass,
                  SpreadDeviceImage *out, double mean)
{
    double cells = out->width * out->height / pow(advection->image_scale, 2);
    buffer->ops->splat(out, buffer, advection->image_bounds, mean * cells / mass);
}

void spread_advection_splat(const SpreadAdvection *advection, SpreadDeviceImage *density,
                            double mean)
{
    splat(advection, advection->nodes, advection->mass, density, mean);
}

/* The points are evenly spaced along all the edges laid end to end. */
void spread_advection_splat_edges(const SpreadAdvection *advection, SpreadDeviceImage *density,
                                  double mean)
{
    const SpreadCorrectionContext *context = advection->context;
    const SpreadGraph *graph = context->start->graph;
    double total_length = 0;
    for (const SpreadEdge *e = graph->edges; e < graph->edges + graph->n_edges; e++)
        total_length += spread_distance(context->position[e->tail], context->position[e->head]);
    double cell = spread_box_longer_side(context->domain) / MAX(density->width, density->height);
    double gap = MAX(cell, total_length / MAX_EDGE_POINTS);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    double next = gap / 2;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadPoint tail = context->position[graph->edges[e].tail];
        SpreadPoint head = context->position[graph->edges[e].head];
        double length = spread_distance(tail, head);
        while (next < length) {
            SpreadPoint p = map_point(spread_lerp(tail, head, next / length), context->domain,
                                      advection->node_bounds);
            g_array_append_val(points, p);
            next += gap;
        }
        next -= length;
    }
    if (points->len == 0) {
        spread_advection_splat(advection, density, mean);
        return;
    }
    g_autoptr(SpreadPointBuffer) buffer =
        spread_points_new(density->device, (SpreadPoint *)points->data, NULL, (int)points->len);
    splat(advection, buffer, points->len, density, mean);
}

void spread_advection_move(SpreadAdvection *advection, const SpreadDeviceImage *x,
                           const SpreadDeviceImage *y, float fraction)
{
    advection->nodes->ops->move(advection->nodes, advection->image_bounds, x, y, fraction);
    if (advection->lattice)
        advection->lattice->ops->move(advection->lattice, advection->image_bounds, x, y, fraction);
}

void spread_advection_rescale(SpreadAdvection *advection)
{
    if (advection->mode != SPREAD_DOMAIN_TRACKING)
        return;
    SpreadBox extent = advection->nodes->ops->extent(advection->nodes);
    double side = MAX(spread_box_longer_side(extent), JITTER / 100);
    advection->node_bounds =
        spread_box_around(spread_box_centre(extent), (SpreadPoint){side, side});
}

void spread_advection_refit(SpreadAdvection *advection)
{
    spread_advection_rescale(advection);
    if (advection->mode == SPREAD_DOMAIN_TRACKING)
        advection->image_bounds = spread_box_padded(
            advection->node_bounds, CLEARANCE * spread_box_width(advection->node_bounds));
}

void spread_advection_store(const SpreadAdvection *advection)
{
    SpreadCorrectionContext *context = advection->context;
    g_autofree SpreadPoint *points = g_new(SpreadPoint, advection->nodes->n);
    advection->nodes->ops->read(advection->nodes, points);
    for (int k = 0; k < advection->nodes->n; k++) {
        /* Rounding can leave the outermost nodes just beyond the domain. */
        SpreadPoint p = map_point(points[k], advection->node_bounds, context->domain);
        context->position[advection->node_of[k]] =
            (SpreadPoint){CLAMP(p.x, context->domain.x0, context->domain.x1),
                          CLAMP(p.y, context->domain.y0, context->domain.y1)};
    }
}

static SpreadField *accumulated_warp(const SpreadAdvection *advection)
{
    SpreadBox domain = advection->context->domain;
    SpreadField *field = spread_field_new(LATTICE_SIDE, LATTICE_SIDE, 2, domain);
    SpreadPoint points[LATTICE_POINTS];
    advection->lattice->ops->read(advection->lattice, points);
    for (int k = 0; k < LATTICE_POINTS; k++) {
        SpreadPoint from = lattice_point(k, domain);
        SpreadPoint to = map_point(points[k], advection->node_bounds, domain);
        field->values[2 * k] = (float)(to.x - from.x);
        field->values[2 * k + 1] = (float)(to.y - from.y);
    }
    return field;
}

SpreadFrame *spread_advection_frame(const SpreadAdvection *advection, const char *stage)
{
    spread_advection_store(advection);
    SpreadFrame *frame =
        spread_frame_new(spread_correction_context_drawing(advection->context), "%s", stage);
    frame->fields[SPREAD_FIELD_WARP] = accumulated_warp(advection);
    return frame;
}

/* Densities are averaged over each block of cells; directions, to stay of unit length, sampled. */
static void fill_channel(SpreadField *field, int channel, const SpreadDeviceImage *image,
                         float scale)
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

SpreadField *spread_advection_field(const SpreadAdvection *advection,
                                    const SpreadDeviceImage *image, const SpreadDeviceImage *y,
                                    float scale)
{
    int step = 1;
    while (MAX(image->width, image->height) > step * MAX_FIELD_SIDE)
        step *= 2;
    SpreadBox domain = advection->context->domain;
    SpreadBox box = advection->image_bounds;
    SpreadPoint low = map_point((SpreadPoint){box.x0, box.y0}, advection->node_bounds, domain);
    SpreadPoint high = map_point((SpreadPoint){box.x1, box.y1}, advection->node_bounds, domain);
    SpreadField *field = spread_field_new(image->width / step, image->height / step, y ? 2 : 1,
                                          (SpreadBox){low.x, low.y, high.x, high.y});
    fill_channel(field, 0, image, scale);
    if (y)
        fill_channel(field, 1, y, scale);
    return field;
}

/* Hurter, Ersoy and Telea, "Graph Bundling by Kernel Density Estimation": points along the edges
 * climb the gradient of their own density and are smoothed, while the kernel narrows.
 * O(rounds · (points + cells)).
 *
 * It departs from the paper in two ways. A step is the mean shift σ²·∇ρ/ρ rather than a fixed
 * length, so points settle on a ridge instead of jumping across it. And each sector of directions
 * has its own density, so bundles that cross do not merge. */
#include "route/bundle.h"

#include "core/parallel.h"
#include "route/bundle-curves.h"

#include <glib/gi18n.h>
#include <string.h>

/* These were chosen together, on drawings of social networks and planted communities, for the least
 * ink with edges about a tenth longer. A bandwidth is the kernel's standard deviation σ, as a
 * fraction of the drawing's longer side. */
#define N_ROUNDS 16
#define MAX_BANDWIDTH 0.045 /* of the first round, at tightness 1 */
#define FINAL_BANDWIDTH 0.005
#define STEP 1.5             /* times the mean shift; from 2 on, points oscillate */
#define SMOOTHING 0.8F       /* how far a point moves towards the middle of its two neighbours */
#define ADJACENT_WEIGHT 0.7F /* of the two adjacent sectors in a sector's density */
#define MAX_SLOPE 4          /* of a curve against its chord, at its ends */

/* The grid is chosen so that the bandwidth is this many cells. */
#define BANDWIDTH_CELLS 1.5F
/* The margin around the drawing, in bandwidths. */
#define MARGIN 3
/* In points per cell. It fades the mean shift out in the tail of the kernel, at about a tenth of
 * the density along a lone edge. */
#define MIN_DENSITY 0.005F
/* The density is estimated from about this many points at most. */
#define MAX_SAMPLE 300000
/* Below this no edge would bend visibly. */
#define MIN_TIGHTNESS 1e-6

/* The kernel of the density in frames, as a fraction of the drawing's longer side. */
#define OVERLAY_BANDWIDTH 0.006
/* With more points than this, only the result is a frame: each would take over 30 MB. */
#define MAX_ANIMATED_POINTS 2000000
#define MIN_PARALLEL_CURVES 1000

typedef struct {
    double bandwidth;
    float step;
} Round;

/* Square cells over the drawing, with a corner at (-margin, -margin). */
typedef struct {
    int width, height;
    double cell, margin;
} Grid;

static Grid grid_for(const SpreadBundleCurves *set, double bandwidth)
{
    SpreadBox extent = set->drawing->extent;
    double side = spread_box_longer_side(extent);
    Grid grid = {.cell = bandwidth / BANDWIDTH_CELLS, .margin = MARGIN * bandwidth};
    grid.width = (int)ceil((spread_box_width(extent) / side + 2 * grid.margin) / grid.cell);
    grid.height = (int)ceil((spread_box_height(extent) / side + 2 * grid.margin) / grid.cell);
    return grid;
}

static SpreadBox bounds_of(Grid grid)
{
    return (SpreadBox){-grid.margin, -grid.margin, grid.width * grid.cell - grid.margin,
                       grid.height * grid.cell - grid.margin};
}

/* An image of the inner points of a sample of the curves from `first` up to `end`. */
static SpreadDeviceImage *splat_curves(const SpreadBundleCurves *set, int first, int end, Grid grid,
                                       SpreadComputeDevice *device)
{
    int stride = 1 + (int)(set->n_points / MAX_SAMPLE);
    int n = 0;
    for (int c = first; c < end; c += stride)
        n += set->curves[c].n_segments - 1;
    SpreadDeviceImage *image = spread_image_new(device, grid.width, grid.height);
    if (n == 0)
        return image;

    g_autofree SpreadPoint *points = g_new(SpreadPoint, n);
    SpreadPoint *next = points;
    for (int c = first; c < end; c += stride) {
        SpreadBundleCurve curve = set->curves[c];
        float step = 1 / (float)curve.n_segments;
        for (int i = 1; i < curve.n_segments; i++)
            *next++ = spread_bundle_curve_at(&curve, (float)i * step, curve.offset[i]);
    }
    g_autoptr(SpreadPointBuffer) buffer = spread_points_new(device, points, NULL, n);
    buffer->ops->splat(image, buffer, bounds_of(grid), 1);
    return image;
}

static void blur(SpreadDeviceImage *image, SpreadDeviceImage *scratch)
{
    spread_image_apply(scratch, SPREAD_KERNEL_BLUR_X, image, .k = {BANDWIDTH_CELLS});
    spread_image_apply(image, SPREAD_KERNEL_BLUR_Y, scratch, .k = {BANDWIDTH_CELLS});
}

/* `step` times the mean shift to the left of a sector's direction, in cells, from the points of
 * each sector. */
static float *mean_shift(SpreadDeviceImage *const *points, int sector, float step)
{
    g_autoptr(SpreadDeviceImage) density = spread_image_like(points[sector]);
    g_autoptr(SpreadDeviceImage) x = spread_image_like(density);
    g_autoptr(SpreadDeviceImage) y = spread_image_like(density);
    g_autoptr(SpreadDeviceImage) slope = spread_image_like(density);
    spread_image_mix(x, 1, points[(sector + 1) % SPREAD_N_SECTORS], 1,
                     points[(sector + SPREAD_N_SECTORS - 1) % SPREAD_N_SECTORS]);
    spread_image_apply(density, SPREAD_KERNEL_MIX, points[sector], x,
                       .k = {1, ADJACENT_WEIGHT, MIN_DENSITY});
    blur(density, x);

    float angle = (float)(G_PI * sector / SPREAD_N_SECTORS);
    spread_image_apply(x, SPREAD_KERNEL_GRADIENT_X, density);
    spread_image_apply(y, SPREAD_KERNEL_GRADIENT_Y, density);
    spread_image_mix(slope, -sinf(angle), x, cosf(angle), y);
    spread_image_apply(x, SPREAD_KERNEL_QUOTIENT, slope, density, density,
                       {1 / (step * BANDWIDTH_CELLS * BANDWIDTH_CELLS)});
    return spread_image_read(x);
}

/* The shifts of all sectors, stacked: sector s starts at row s · grid.height. */
static SpreadScalarGrid *find_shifts(const SpreadBundleCurves *set, Grid grid, float step,
                                     SpreadComputeDevice *device)
{
    SpreadDeviceImage *points[SPREAD_N_SECTORS];
    for (int s = 0; s < SPREAD_N_SECTORS; s++)
        points[s] = splat_curves(set, set->start[s], set->start[s + 1], grid, device);

    SpreadScalarGrid *shifts = spread_scalar_grid_new(grid.width, SPREAD_N_SECTORS * grid.height);
    for (int s = 0; s < SPREAD_N_SECTORS; s++) {
        g_autofree float *values = mean_shift(points, s, step);
        for (int y = 0; y < grid.height; y++)
            memcpy(spread_scalar_grid_row(shifts, s * grid.height + y), values + y * grid.width,
                   sizeof *values * grid.width);
    }
    for (int s = 0; s < SPREAD_N_SECTORS; s++)
        spread_image_free(points[s]);
    return shifts;
}

/* atan(slope), in sectors. Unlike atanf() it vectorises, and it is within 5° at any slope. */
static inline float angle_of(float slope)
{
    return SPREAD_N_SECTORS / (float)G_PI * 3 * slope / (1 + 2 * sqrtf(1 + slope * slope));
}

/* Shifts a curve's inner points, and smooths it. A point follows the sector of its own tangent, not
 * of the chord, so an edge that changes from one bundle to another joins a third on the way. */
SPREAD_VECTORISED static void advect(SpreadBundleCurve curve, SpreadScalarGrid shifts, Grid grid)
{
    int n = curve.n_segments;
    float step = 1 / (float)n;
    float per_cell = (float)(1 / grid.cell);
    float corner = (float)(grid.margin / grid.cell - 0.5);
    float cell_as_offset = (float)grid.cell / spread_bundle_curve_length(&curve);
    float moved[SPREAD_MAX_CURVE_SEGMENTS + 1];
    moved[0] = moved[n] = 0;
#pragma omp simd
    for (int i = 1; i < n; i++) {
        float along = (float)i * step;
        float offset = curve.offset[i];
        float slope = (curve.offset[i + 1] - curve.offset[i - 1]) * (float)n / 2;
        int heading = spread_nearest_heading(curve.angle + angle_of(slope));
        float x = (curve.x + along * curve.dx - offset * curve.dy) * per_cell + corner;
        float y = (curve.y + along * curve.dy + offset * curve.dx) * per_cell + corner;
        float row = MIN(MAX(y, 0), grid.height - 1) + heading % SPREAD_N_SECTORS * grid.height;
        float shift = cell_as_offset * spread_scalar_grid_sample(&shifts, x, row);
        offset += heading < SPREAD_N_SECTORS ? shift : -shift;
        float limit = MAX_SLOPE * along * (1 - along);
        moved[i] = MIN(MAX(offset, -limit), limit);
    }
#pragma omp simd
    for (int i = 1; i < n; i++)
        curve.offset[i] = moved[i] + SMOOTHING * ((moved[i - 1] + moved[i + 1]) / 2 - moved[i]);
}

static void run_round(SpreadBundleCurves *set, Round round, SpreadComputeDevice *device)
{
    Grid grid = grid_for(set, round.bandwidth);
    g_autoptr(SpreadScalarGrid) shifts = find_shifts(set, grid, round.step, device);
#pragma omp parallel for if (set->n_curves >= MIN_PARALLEL_CURVES)
    for (int c = 0; c < set->n_curves; c++)
        advect(set->curves[c], *shifts, grid);
}

/* The bandwidth falls geometrically. Where the tightness asks for less than the final one, the
 * steps shrink instead, so that the edges straighten gradually. */
static Round plan_round(int number, double tightness)
{
    double wanted = tightness * MAX_BANDWIDTH;
    double first = MAX(wanted, FINAL_BANDWIDTH);
    return (Round){first * pow(FINAL_BANDWIDTH / first, (number - 1.0) / (N_ROUNDS - 1)),
                   (float)(STEP * pow(wanted / first, 2))};
}

static SpreadField *edge_density(const SpreadBundleCurves *set, SpreadComputeDevice *device)
{
    Grid grid = grid_for(set, OVERLAY_BANDWIDTH);
    g_autoptr(SpreadDeviceImage) density = splat_curves(set, 0, set->n_curves, grid, device);
    g_autoptr(SpreadDeviceImage) scaled = spread_image_like(density);
    blur(density, scaled);
    double mean = spread_image_totals(density).sum / (grid.width * grid.height);
    spread_image_mix(scaled, (float)(1 / MAX(mean, G_MINFLOAT)), density, 0, density);

    SpreadBox extent = set->drawing->extent;
    SpreadBox unit = bounds_of(grid);
    double side = spread_box_longer_side(extent);
    SpreadBox box = {unit.x0 * side, unit.y0 * side, unit.x1 * side, unit.y1 * side};
    SpreadField *field =
        spread_field_new(grid.width, grid.height, 1,
                         spread_box_translated(box, (SpreadPoint){extent.x0, extent.y0}));
    device->read(scaled, field->values);
    return field;
}

static SpreadDrawing *drawing_of(const SpreadBundleCurves *set, int *n_bundled)
{
    SpreadDrawing *drawing = spread_drawing_copy(set->drawing);
    g_clear_pointer(&drawing->routes, spread_routes_unref);
    drawing->routes = spread_bundle_curves_to_routes(set, n_bundled);
    return drawing;
}

/* Takes ownership of `drawing`. */
static void emit_frame(const SpreadBundleCurves *set, SpreadDrawing *drawing, int round,
                       SpreadComputeDevice *device, SpreadJob *job)
{
    SpreadFrame *frame = spread_frame_new(drawing, _("bundling, round %d of %d"), round, N_ROUNDS);
    frame->fields[SPREAD_FIELD_EDGE_DENSITY] = edge_density(set, device);
    spread_job_emit_frame(job, frame);
}

SpreadDrawing *spread_bundle_edges(const SpreadDrawing *drawing, double tightness,
                                   SpreadComputeDevice *device, SpreadJob *job, int *n_bundled,
                                   GError **error)
{
    g_auto(SpreadBundleCurves) set = spread_bundle_curves_new(drawing);
    if (set.n_curves == 0 || tightness < MIN_TIGHTNESS)
        return drawing_of(&set, n_bundled);

    gboolean animated = spread_job_wants_frames(job) && set.n_points <= MAX_ANIMATED_POINTS;
    for (int round = 1; round <= N_ROUNDS; round++) {
        run_round(&set, plan_round(round, tightness), device);
        if (!spread_device_progress(device, job, round / (N_ROUNDS + 1.0), error))
            return NULL;
        if (animated && round < N_ROUNDS)
            emit_frame(&set, drawing_of(&set, n_bundled), round, device, job);
    }
    SpreadDrawing *bundled = drawing_of(&set, n_bundled);
    if (spread_job_wants_frames(job))
        emit_frame(&set, spread_drawing_copy(bundled), N_ROUNDS, device, job);
    return bundled;
}

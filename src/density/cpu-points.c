/* The point buffers of the CPU device. Each operation takes O(points + cells). */
#include "core/parallel.h"
#include "density/cpu.h"

/* The unit of work for threads and vector loops. */
#define BLOCK 1024
#define MIN_PARALLEL_POINTS 20000
/* A dot's mass is split into at most this many units, which a float represents exactly. */
#define MAX_UNITS (1 << 20)

typedef struct {
    SpreadPointBuffer base;
    float *x, *y;
    SpreadPoint *size;
} PointBuffer;

/* The point (x, y) is (x - x0)·scale_x cells from the left edge of an image. */
typedef struct {
    float x0, y0, scale_x, scale_y;
    int width, height;
} CellTransform;

static CellTransform transform_for(SpreadBox bounds, const SpreadDeviceImage *image)
{
    float scale_x = (float)(image->width / spread_box_width(bounds));
    float scale_y = (float)(image->height / spread_box_height(bounds));
    return (CellTransform){(float)bounds.x0, (float)bounds.y0, scale_x,
                           scale_y,          image->width,     image->height};
}

static void points_free(SpreadPointBuffer *base)
{
    PointBuffer *buffer = (PointBuffer *)base;
    g_free(buffer->x);
    g_free(buffer->y);
    g_free(buffer->size);
    g_free(buffer);
}

static void points_read(const SpreadPointBuffer *base, SpreadPoint *points)
{
    const PointBuffer *buffer = (const PointBuffer *)base;
    for (int i = 0; i < base->n; i++)
        points[i] = (SpreadPoint){buffer->x[i], buffer->y[i]};
}

SPREAD_VECTORISED static void find_range(const float *values, int n, double *min, double *max)
{
    float low = values[0];
    float high = values[0];
#pragma omp simd reduction(min : low) reduction(max : high)
    for (int i = 0; i < n; i++) {
        low = MIN(low, values[i]);
        high = MAX(high, values[i]);
    }
    *min = low;
    *max = high;
}

static SpreadBox points_extent(const SpreadPointBuffer *base)
{
    const PointBuffer *buffer = (const PointBuffer *)base;
    SpreadBox box;
    find_range(buffer->x, base->n, &box.x0, &box.x1);
    find_range(buffer->y, base->n, &box.y0, &box.y1);
    return box;
}

/* Distributes each dot's `units` bilinearly. `counts` is padded by one row and one cell. */
SPREAD_VECTORISED static void accumulate_block(guint32 *restrict counts, const float *x,
                                               const float *y, int n, CellTransform transform,
                                               int units)
{
    int cell[BLOCK];
    int fraction[4][BLOCK];
#pragma omp simd
    for (int i = 0; i < n; i++) {
        float u =
            MIN(MAX((x[i] - transform.x0) * transform.scale_x - 0.5F, 0), transform.width - 1);
        float v =
            MIN(MAX((y[i] - transform.y0) * transform.scale_y - 0.5F, 0), transform.height - 1);
        int upper = (int)((v - (int)v) * units + 0.5F);
        cell[i] = (int)v * transform.width + (int)u;
        fraction[1][i] = (int)((u - (int)u) * (units - upper) + 0.5F);
        fraction[0][i] = units - upper - fraction[1][i];
        fraction[3][i] = (int)((u - (int)u) * upper + 0.5F);
        fraction[2][i] = upper - fraction[3][i];
    }
    for (int i = 0; i < n; i++) {
        guint32 *at = counts + cell[i];
        at[0] += fraction[0][i];
        at[1] += fraction[1][i];
        at[transform.width] += fraction[2][i];
        at[transform.width + 1] += fraction[3][i];
    }
}

SPREAD_VECTORISED static void reduce_row(float *restrict out, guint32 *counts, int width,
                                         int n_copies, int length, float weight)
{
    for (int t = 1; t < n_copies; t++) {
#pragma omp simd
        for (int x = 0; x < width; x++)
            counts[x] += counts[t * length + x];
    }
#pragma omp simd
    for (int x = 0; x < width; x++)
        out[x] = weight * (int)counts[x];
}

/* Each thread accumulates into a separate copy. The counts are integers, so their sum does not
 * depend on the number of threads. */
static void splat_dots(SpreadScalarGrid *out, const PointBuffer *buffer, CellTransform transform,
                       double weight)
{
    int n = buffer->base.n;
    int units = MIN(G_MAXINT32 / n, MAX_UNITS);
    int length = transform.width * (transform.height + 1) + 1;
    int n_copies = n < MIN_PARALLEL_POINTS ? 1 : MIN(omp_get_max_threads(), 2 + n / length);
    g_autofree guint32 *counts = g_new0(guint32, (gsize)n_copies * length);

#pragma omp parallel for num_threads(n_copies)
    for (int first = 0; first < n; first += BLOCK) {
        accumulate_block(counts + omp_get_thread_num() * length, buffer->x + first,
                         buffer->y + first, MIN(BLOCK, n - first), transform, units);
    }
#pragma omp parallel for if (spread_scalar_grid_is_large(out))
    for (int y = 0; y < transform.height; y++) {
        reduce_row(spread_scalar_grid_row(out, y), counts + y * transform.width, transform.width,
                   n_copies, length, (float)(weight / units));
    }
}

typedef struct {
    double from, to;
} Interval;

static Interval interval_around(double centre, double length, int n_cells)
{
    length = CLAMP(length, 1, n_cells);
    double from = CLAMP(centre - length / 2, 0, n_cells - length);
    return (Interval){from, MIN(from + length, n_cells)};
}

static double fraction_in(Interval interval, int cell)
{
    return (MIN(interval.to, cell + 1) - MAX(interval.from, cell)) / (interval.to - interval.from);
}

static void splat_boxes(SpreadScalarGrid *out, const PointBuffer *buffer, CellTransform transform,
                        double weight)
{
    spread_scalar_grid_zero(out);
    for (int i = 0; i < buffer->base.n; i++) {
        SpreadPoint size = buffer->size[i];
        Interval xs = interval_around((buffer->x[i] - transform.x0) * transform.scale_x,
                                      size.x * transform.scale_x, transform.width);
        Interval ys = interval_around((buffer->y[i] - transform.y0) * transform.scale_y,
                                      size.y * transform.scale_y, transform.height);
        for (int y = (int)ys.from; y < ys.to; y++) {
            double in_row = weight * size.x * size.y * fraction_in(ys, y);
            for (int x = (int)xs.from; x < xs.to; x++)
                spread_scalar_grid_row(out, y)[x] += (float)(in_row * fraction_in(xs, x));
        }
    }
}

static void points_splat(SpreadDeviceImage *out, const SpreadPointBuffer *base, SpreadBox bounds,
                         double weight)
{
    const PointBuffer *buffer = (const PointBuffer *)base;
    SpreadScalarGrid *grid = spread_image_grid(out);
    (buffer->size ? splat_boxes : splat_dots)(grid, buffer, transform_for(bounds, out), weight);
    spread_scalar_grid_reflect(grid, SPREAD_BOUNDARY_NEUMANN);
}

static inline float limit_step(float step, float at, int n_cells)
{
    float back = at > 0 ? -at / 2 : 0;
    float ahead = at < n_cells ? (n_cells - at) / 2 : 0;
    return MIN(MAX(step, back), ahead);
}

SPREAD_VECTORISED static void move_block(float *restrict x, float *restrict y, int n,
                                         CellTransform transform, SpreadScalarGrid along_x,
                                         SpreadScalarGrid along_y, float fraction)
{
    float cell_x = 1 / transform.scale_x;
    float cell_y = 1 / transform.scale_y;
#pragma omp simd
    for (int i = 0; i < n; i++) {
        float u = (x[i] - transform.x0) * transform.scale_x;
        float v = (y[i] - transform.y0) * transform.scale_y;
        float step_x = fraction * spread_scalar_grid_sample(&along_x, u - 0.5F, v - 0.5F);
        float step_y = fraction * spread_scalar_grid_sample(&along_y, u - 0.5F, v - 0.5F);
        x[i] += cell_x * limit_step(step_x, u, transform.width);
        y[i] += cell_y * limit_step(step_y, v, transform.height);
    }
}

static void points_move(SpreadPointBuffer *base, SpreadBox bounds, const SpreadDeviceImage *x,
                        const SpreadDeviceImage *y, float fraction)
{
    PointBuffer *buffer = (PointBuffer *)base;
    CellTransform transform = transform_for(bounds, x);
#pragma omp parallel for if (base->n >= MIN_PARALLEL_POINTS)
    for (int first = 0; first < base->n; first += BLOCK) {
        move_block(buffer->x + first, buffer->y + first, MIN(BLOCK, base->n - first), transform,
                   *spread_image_grid(x), *spread_image_grid(y), fraction);
    }
}

SpreadPointBuffer *spread_cpu_points_new(SpreadComputeDevice *device, const SpreadPoint *points,
                                         const SpreadPoint *sizes, int n)
{
    static const SpreadPointOperations ops = {points_free, points_read, points_extent, points_splat,
                                              points_move};
    PointBuffer *buffer = g_new(PointBuffer, 1);
    *buffer = (PointBuffer){
        {&ops, device, n}, g_new(float, n), g_new(float, n), g_memdup2(sizes, sizeof *sizes * n)};
    for (int i = 0; i < n; i++) {
        buffer->x[i] = (float)points[i].x;
        buffer->y[i] = (float)points[i].y;
    }
    return &buffer->base;
}

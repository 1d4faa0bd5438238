/* The swarms of the CPU engine. Each operation takes O(points + cells). */
#include "core/parallel.h"
#include "density/cpu.h"

/* Points go to the threads, and through the vector units, in blocks of this many. */
#define BLOCK 1024
#define THREADED_POINTS 20000
/* A dot's mass is split into at most this many parts, all of which a float holds exactly. */
#define MAX_UNITS (1 << 20)

typedef struct {
    SpreadSwarm base;
    float *x, *y;
    SpreadPoint *size;
} Swarm;

/* The point (x, y) is (x - x0)·per_x cells from the left edge of an image. */
typedef struct {
    float x0, y0, per_x, per_y;
    int width, height;
} View;

static View view_of(SpreadBox window, const SpreadImage *image)
{
    return (View){(float)window.x0,
                  (float)window.y0,
                  (float)(image->width / spread_box_width(window)),
                  (float)(image->height / spread_box_height(window)),
                  image->width,
                  image->height};
}

SpreadSwarm *spread_cpu_swarm_new(SpreadEngine *engine, const SpreadPoint *points,
                                  const SpreadPoint *sizes, int n)
{
    Swarm *swarm = g_new(Swarm, 1);
    *swarm =
        (Swarm){{engine, n}, g_new(float, n), g_new(float, n), g_memdup2(sizes, sizeof *sizes * n)};
    for (int i = 0; i < n; i++) {
        swarm->x[i] = (float)points[i].x;
        swarm->y[i] = (float)points[i].y;
    }
    return &swarm->base;
}

void spread_cpu_swarm_free(SpreadSwarm *base)
{
    Swarm *swarm = (Swarm *)base;
    g_free(swarm->x);
    g_free(swarm->y);
    g_free(swarm->size);
    g_free(swarm);
}

void spread_cpu_locate(const SpreadSwarm *base, SpreadPoint *points)
{
    const Swarm *swarm = (const Swarm *)base;
    for (int i = 0; i < base->n; i++)
        points[i] = (SpreadPoint){swarm->x[i], swarm->y[i]};
}

SPREAD_VECTORISED static void find_range(const float *values, int n, double *least, double *most)
{
    float low = values[0];
    float high = values[0];
#pragma omp simd reduction(min : low) reduction(max : high)
    for (int i = 0; i < n; i++) {
        low = MIN(low, values[i]);
        high = MAX(high, values[i]);
    }
    *least = low;
    *most = high;
}

SpreadBox spread_cpu_extent(const SpreadSwarm *base)
{
    const Swarm *swarm = (const Swarm *)base;
    SpreadBox box;
    find_range(swarm->x, base->n, &box.x0, &box.x1);
    find_range(swarm->y, base->n, &box.y0, &box.y1);
    return box;
}

/* Shares each dot's `units` among four cells. `tally` has one spare row and cell at its end. */
SPREAD_VECTORISED static void tally_block(guint32 *restrict tally, const float *x, const float *y,
                                          int n, View view, int units)
{
    int cell[BLOCK];
    int share[4][BLOCK];
#pragma omp simd
    for (int i = 0; i < n; i++) {
        float u = MIN(MAX((x[i] - view.x0) * view.per_x - 0.5F, 0), view.width - 1);
        float v = MIN(MAX((y[i] - view.y0) * view.per_y - 0.5F, 0), view.height - 1);
        int upper = (int)((v - (int)v) * units + 0.5F);
        cell[i] = (int)v * view.width + (int)u;
        share[1][i] = (int)((u - (int)u) * (units - upper) + 0.5F);
        share[0][i] = units - upper - share[1][i];
        share[3][i] = (int)((u - (int)u) * upper + 0.5F);
        share[2][i] = upper - share[3][i];
    }
    for (int i = 0; i < n; i++) {
        guint32 *at = tally + cell[i];
        at[0] += share[0][i];
        at[1] += share[1][i];
        at[view.width] += share[2][i];
        at[view.width + 1] += share[3][i];
    }
}

SPREAD_VECTORISED static void weigh_row(float *restrict out, guint32 *tally, int width,
                                        int n_tallies, int length, float weight)
{
    for (int t = 1; t < n_tallies; t++) {
#pragma omp simd
        for (int x = 0; x < width; x++)
            tally[x] += tally[t * length + x];
    }
#pragma omp simd
    for (int x = 0; x < width; x++)
        out[x] = weight * (int)tally[x];
}

/* Each thread keeps its own tally. They count in whole numbers, whose sum has no rounding to depend
 * on the threads. */
static void splat_dots(SpreadScalarGrid *out, const Swarm *swarm, View view, double weight)
{
    int n = swarm->base.n;
    int units = MIN(G_MAXINT32 / n, MAX_UNITS);
    int length = view.width * (view.height + 1) + 1;
    int n_tallies = n < THREADED_POINTS ? 1 : MIN(omp_get_max_threads(), 2 + n / length);
    g_autofree guint32 *tallies = g_new0(guint32, (gsize)n_tallies * length);

#pragma omp parallel for num_threads(n_tallies)
    for (int first = 0; first < n; first += BLOCK) {
        tally_block(tallies + omp_get_thread_num() * length, swarm->x + first, swarm->y + first,
                    MIN(BLOCK, n - first), view, units);
    }
#pragma omp parallel for if (spread_scalar_grid_is_large(out))
    for (int y = 0; y < view.height; y++) {
        weigh_row(spread_scalar_grid_row(out, y), tallies + y * view.width, view.width, n_tallies,
                  length, (float)(weight / units));
    }
}

typedef struct {
    double from, to;
} Span;

static Span span_of(double centre, double length, int n_cells)
{
    length = CLAMP(length, 1, n_cells);
    double from = CLAMP(centre - length / 2, 0, n_cells - length);
    return (Span){from, MIN(from + length, n_cells)};
}

static double share_in(Span span, int cell)
{
    return (MIN(span.to, cell + 1) - MAX(span.from, cell)) / (span.to - span.from);
}

static void splat_boxes(SpreadScalarGrid *out, const Swarm *swarm, View view, double weight)
{
    spread_scalar_grid_zero(out);
    for (int i = 0; i < swarm->base.n; i++) {
        SpreadPoint size = swarm->size[i];
        Span xs = span_of((swarm->x[i] - view.x0) * view.per_x, size.x * view.per_x, view.width);
        Span ys = span_of((swarm->y[i] - view.y0) * view.per_y, size.y * view.per_y, view.height);
        for (int y = (int)ys.from; y < ys.to; y++) {
            double in_row = weight * size.x * size.y * share_in(ys, y);
            for (int x = (int)xs.from; x < xs.to; x++)
                spread_scalar_grid_row(out, y)[x] += (float)(in_row * share_in(xs, x));
        }
    }
}

void spread_cpu_splat(SpreadImage *out, const SpreadSwarm *base, SpreadBox window, double weight)
{
    const Swarm *swarm = (const Swarm *)base;
    SpreadScalarGrid *plane = spread_scalar_grid_of(out);
    (swarm->size ? splat_boxes : splat_dots)(plane, swarm, view_of(window, out), weight);
    spread_scalar_grid_reflect(plane, SPREAD_WALL_CLOSED);
}

static inline float short_of_walls(float step, float at, int n_cells)
{
    float back = at > 0 ? -at / 2 : 0;
    float ahead = at < n_cells ? (n_cells - at) / 2 : 0;
    return MIN(MAX(step, back), ahead);
}

SPREAD_VECTORISED static void move_block(float *restrict x, float *restrict y, int n, View view,
                                         SpreadScalarGrid along_x, SpreadScalarGrid along_y,
                                         float share)
{
    float cell_x = 1 / view.per_x;
    float cell_y = 1 / view.per_y;
#pragma omp simd
    for (int i = 0; i < n; i++) {
        float u = (x[i] - view.x0) * view.per_x;
        float v = (y[i] - view.y0) * view.per_y;
        float step_x = share * spread_scalar_grid_sample(&along_x, u - 0.5F, v - 0.5F);
        float step_y = share * spread_scalar_grid_sample(&along_y, u - 0.5F, v - 0.5F);
        x[i] += cell_x * short_of_walls(step_x, u, view.width);
        y[i] += cell_y * short_of_walls(step_y, v, view.height);
    }
}

void spread_cpu_move(SpreadSwarm *base, SpreadBox window, const SpreadImage *x,
                     const SpreadImage *y, float share)
{
    Swarm *swarm = (Swarm *)base;
    View view = view_of(window, x);
#pragma omp parallel for if (base->n >= THREADED_POINTS)
    for (int first = 0; first < base->n; first += BLOCK) {
        move_block(swarm->x + first, swarm->y + first, MIN(BLOCK, base->n - first), view,
                   *spread_scalar_grid_of(x), *spread_scalar_grid_of(y), share);
    }
}

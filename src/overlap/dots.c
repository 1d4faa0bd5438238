/* Pushes apart every pair of dots closer than a fixed distance, in O(n) Jacobi sweeps over a grid
 * of bins, so the result does not depend on the threads. Pushing is local, so clumps that are too
 * large for it are first expanded by density/flow.h.
 *
 * On the force layout of 3elt (4,720 dots) this takes about a fiftieth of the time of relax.c,
 * because equal dots in a bounded domain allow single precision and a dense array of bins. */
#include "core/parallel.h"
#include "core/random.h"
#include "density/flow.h"
#include "overlap/overlap.h"

#include <string.h>

/* The target distance, as a fraction of the uniform spacing. Dots are crowded within 0.25; each
 * 0.01 more keeps fewer neighbours, and each 0.01 less takes more sweeps. */
#define DISTANCE 0.3
/* If the domain is denser than the whole drawing, this fraction of its spacing instead. */
#define DENSE_DISTANCE 0.8
/* Lengths below are in units of that distance. A pair this far apart (0.26 spacings) is not pushed,
 * so that the iteration terminates instead of only converging. */
#define MIN_SEPARATION 0.87F
#define BIN_SIDE 2
/* Over-relaxation, which makes chains of dots converge sooner. */
#define OVERSHOOT 1.3F
/* Between binnings a dot moves too little to be missed by its neighbours. */
#define MAX_PUSH 0.4F
#define SWEEPS_PER_BINNING 3
#define MAX_SWEEPS 120
/* The last few of a million dots are not worth the sweeps. */
#define NEGLIGIBLE_FRACTION 2e-5
/* Every pair's offset is perturbed by this, so that coincident or collinear dots separate. */
#define SKEW 0.01F
/* A dot is tested against at most this many others in a row of three bins (18 when close-packed),
 * one vector at a time. */
#define MAX_CANDIDATES 48
#define LANES 8

/* Pushing fails above about 0.7 dots per unit area. A clump is a bin with three times that; the
 * flow is used if clumps contain this fraction of the dots, or if pushing leaves as many
 * crowded. */
#define CLUMP_SIZE 8
#define TOLERATED_FRACTION 0.004
#define TARGET_DENSITY 0.4
#define MIN_CAP 1.15

#define MIN_PARALLEL_DOTS 8000
#define BLOCK 2048

typedef struct {
    float x, y;
} FloatPoint;

typedef struct {
    int node;
    gboolean pinned;
} Dot;

/* The dots in or beside the domain, sorted by bin. Empty bins surround them. */
typedef struct {
    int n;
    float *x, *y, *next_x, *next_y; /* padded by one vector */
    Dot *dot, *next_dot;
    guint8 *pushed;
    SpreadPoint origin;
    double unit;
    FloatPoint low, high; /* the domain's corners */
    int columns, rows;
    int *bin_start;
    guint8 *active; /* bins in or beside which a dot has just moved */
    SpreadRandom random;
} Dots;

static double distance_for(const SpreadCorrectionContext *context)
{
    int inside = 0;
    for (int i = 0; i < context->n; i++)
        inside += spread_box_contains(context->domain, context->position[i]);
    SpreadBox all = spread_box_union(context->domain, spread_box_of(context->position, context->n));
    double distance = MIN(DISTANCE * spread_box_longer_side(all) / sqrt(context->n),
                          DENSE_DISTANCE * sqrt(spread_domain_area(context) / MAX(inside, 1)));
    /* This much fits in a single row, and bounds the bins of a very thin domain. */
    return MAX(distance, DISTANCE * spread_box_longer_side(context->domain) / context->n);
}

static FloatPoint to_units(const Dots *dots, SpreadPoint p)
{
    return (FloatPoint){(float)((p.x - dots->origin.x) / dots->unit),
                        (float)((p.y - dots->origin.y) / dots->unit)};
}

static Dots *dots_new(const SpreadCorrectionContext *context, double unit, guint64 seed)
{
    SpreadBox vicinity = spread_box_padded(context->domain, unit);
    SpreadBox binned = spread_box_padded(context->domain, 2 * BIN_SIDE * unit);
    Dots *dots = g_new(Dots, 1);
    *dots = (Dots){
        .x = g_new0(float, context->n + LANES),
        .y = g_new0(float, context->n + LANES),
        .next_x = g_new0(float, context->n + LANES),
        .next_y = g_new0(float, context->n + LANES),
        .dot = g_new(Dot, context->n),
        .next_dot = g_new(Dot, context->n),
        .pushed = g_new(guint8, context->n),
        .origin = {binned.x0, binned.y0},
        .unit = unit,
        .columns = (int)(spread_box_width(binned) / unit / BIN_SIDE) + 1,
        .rows = (int)(spread_box_height(binned) / unit / BIN_SIDE) + 1,
        .random = spread_random_new(seed, 1),
    };
    gsize n_bins = (gsize)dots->columns * dots->rows;
    dots->bin_start = g_new(int, n_bins + 1);
    dots->active = memset(g_malloc(n_bins), TRUE, n_bins);
    dots->low = to_units(dots, (SpreadPoint){context->domain.x0, context->domain.y0});
    dots->high = to_units(dots, (SpreadPoint){context->domain.x1, context->domain.y1});
    for (int i = 0; i < context->n; i++) {
        if (spread_box_contains(vicinity, context->position[i])) {
            FloatPoint point = to_units(dots, context->position[i]);
            dots->x[dots->n] = point.x;
            dots->y[dots->n] = point.y;
            dots->dot[dots->n++] = (Dot){i, context->pinned && context->pinned[i]};
        }
    }
    return dots;
}

static void dots_free(Dots *dots)
{
    g_free(dots->x);
    g_free(dots->y);
    g_free(dots->next_x);
    g_free(dots->next_y);
    g_free(dots->pushed);
    g_free(dots->active);
    g_free(dots->dot);
    g_free(dots->next_dot);
    g_free(dots->bin_start);
    g_free(dots);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dots, dots_free)

static inline int bin_of(const Dots *dots, int i)
{
    return (int)(dots->y[i] / BIN_SIDE) * dots->columns + (int)(dots->x[i] / BIN_SIDE);
}

static void swap_positions(Dots *dots)
{
    Dots before = *dots;
    dots->x = before.next_x;
    dots->y = before.next_y;
    dots->next_x = before.x;
    dots->next_y = before.y;
}

/* A counting sort that moves the dots themselves. Returns how many are in clumps. */
static int sort_into_bins(Dots *dots)
{
    int n_bins = dots->columns * dots->rows;
    int *start = memset(dots->bin_start, 0, sizeof(int) * (n_bins + 1));
    for (int i = 0; i < dots->n; i++)
        start[bin_of(dots, i)]++;

    int clumped = 0;
    for (int bin = 0, end = 0; bin <= n_bins; bin++) {
        clumped += start[bin] > CLUMP_SIZE ? start[bin] : 0;
        start[bin] = end += start[bin];
    }
    for (int i = dots->n - 1; i >= 0; i--) {
        int k = --start[bin_of(dots, i)];
        dots->next_x[k] = dots->x[i];
        dots->next_y[k] = dots->y[i];
        dots->next_dot[k] = dots->dot[i];
    }
    Dot *dot = dots->dot;
    dots->dot = dots->next_dot;
    dots->next_dot = dot;
    swap_positions(dots);
    return clumped;
}

/* Sums the pushes on dot i, and returns whether there is any. */
__attribute__((always_inline)) static inline gboolean find_push(const Dots *dots, int i,
                                                                FloatPoint skew, FloatPoint *push)
{
    float sum_x[LANES] = {0};
    float sum_y[LANES] = {0};
    float total[LANES] = {0};
    int middle = bin_of(dots, i);
    for (int bin = middle - dots->columns; bin <= middle + dots->columns; bin += dots->columns) {
        int first = dots->bin_start[bin - 1];
        int end = MIN(dots->bin_start[bin + 2], first + MAX_CANDIDATES);
        do {
#pragma omp simd
            for (int lane = 0; lane < LANES; lane++) {
                int j = first + lane;
                float x = dots->x[i] - dots->x[j];
                float y = dots->y[i] - dots->y[j];
                float is_close =
                    ((x * x + y * y < MIN_SEPARATION * MIN_SEPARATION) & (j < end) & (j != i)) ? 1
                                                                                               : 0;
                x += j < i ? skew.x : -skew.x;
                y += j < i ? skew.y : -skew.y;
                float fraction = is_close * (1 / sqrtf(x * x + y * y + G_MINFLOAT) - 1);
                sum_x[lane] += fraction * x;
                sum_y[lane] += fraction * y;
                total[lane] += is_close;
            }
            first += LANES;
        } while (first < end);
    }
    float n_close = 0;
    for (int lane = 0; lane < LANES; lane++) {
        *push = (FloatPoint){push->x + sum_x[lane], push->y + sum_y[lane]};
        n_close += total[lane];
    }
    return n_close > 0;
}

SPREAD_VECTORISED static void push_block(const Dots *dots, int first, int end, FloatPoint skew)
{
    for (int i = first; i < end; i++) {
        FloatPoint push = {0, 0};
        dots->next_x[i] = dots->x[i];
        dots->next_y[i] = dots->y[i];
        dots->pushed[i] = dots->active[bin_of(dots, i)] && !dots->dot[i].pinned &&
                          find_push(dots, i, skew, &push);
        if (!dots->pushed[i])
            continue;
        float fraction =
            MAX_PUSH / MAX(sqrtf(push.x * push.x + push.y * push.y), 2 * MAX_PUSH / OVERSHOOT);
        dots->next_x[i] = CLAMP(dots->x[i] + fraction * push.x, dots->low.x, dots->high.x);
        dots->next_y[i] = CLAMP(dots->y[i] + fraction * push.y, dots->low.y, dots->high.y);
    }
}

/* Returns how many dots were pushed. */
static int activate_bins(Dots *dots)
{
    int n_pushed = 0;
    memset(dots->active, FALSE, (gsize)dots->columns * dots->rows);
    for (int i = 0; i < dots->n; i++) {
        if (!dots->pushed[i])
            continue;
        guint8 *left = dots->active + bin_of(dots, i) - 1;
        for (int row = -1; row <= 1; row++)
            memset(left + row * dots->columns, TRUE, 3);
        n_pushed++;
    }
    return n_pushed;
}

static int push_all(Dots *dots)
{
    double angle = 2 * G_PI * spread_random_unit(&dots->random);
    FloatPoint skew = {SKEW * (float)cos(angle), SKEW * (float)sin(angle)};
#pragma omp parallel for schedule(dynamic) if (dots->n >= MIN_PARALLEL_DOTS)
    for (int first = 0; first < dots->n; first += BLOCK)
        push_block(dots, first, MIN(first + BLOCK, dots->n), skew);
    swap_positions(dots);
    return activate_bins(dots);
}

/* Returns how many dots remain crowded, or -1 if cancelled. Stops at clumps unless `persist`. */
static int push_until_apart(Dots *dots, gboolean persist, SpreadJob *job, GError **error)
{
    int crowded = dots->n;
    for (int sweep = 0; sweep < MAX_SWEEPS && crowded > NEGLIGIBLE_FRACTION * dots->n; sweep++) {
        int clumped = sweep % SWEEPS_PER_BINNING == 0 ? sort_into_bins(dots) : 0;
        if (!persist && clumped > MAX(TOLERATED_FRACTION * dots->n, MAX_CANDIDATES))
            return clumped;
        if (!spread_job_progress(job, 1, error))
            return -1;
        crowded = push_all(dots);
    }
    return crowded;
}

static void store_moved(const Dots *dots, SpreadCorrectionContext *context)
{
    SpreadBox domain = context->domain;
#pragma omp parallel for if (dots->n >= MIN_PARALLEL_DOTS)
    for (int i = 0; i < dots->n; i++) {
        SpreadPoint *p = &context->position[dots->dot[i].node];
        FloatPoint before = to_units(dots, *p);
        FloatPoint after = {dots->x[i], dots->y[i]};
        if (after.x != before.x || after.y != before.y) {
            *p = (SpreadPoint){CLAMP(dots->origin.x + dots->unit * after.x, domain.x0, domain.x1),
                               CLAMP(dots->origin.y + dots->unit * after.y, domain.y0, domain.y1)};
        }
    }
}

static gboolean spread_out_clumps(SpreadCorrectionContext *context, double unit, SpreadJob *job,
                                  GError **error)
{
    g_autoptr(SpreadComputeDevice) device = spread_cpu_device_new();
    g_autoptr(SpreadAdvection) advection =
        spread_advection_new(context, device, spread_domain_mode(context), job->seed, FALSE);
    double mean = advection->nodes->n * unit * unit / spread_domain_area(context);
    SpreadFlowOptions options = {.cap = MAX(TARGET_DENSITY / mean, MIN_CAP), .progress = {1, 1}};
    return !isnan(spread_flow_run(advection, options, job, error));
}

gboolean spread_remove_dot_overlaps(SpreadCorrectionContext *context, SpreadJob *job,
                                    GError **error)
{
    if (context->n < 2 || spread_correction_context_count_free(context) == 0)
        return TRUE;
    double unit = distance_for(context);
    g_autoptr(Dots) dots = dots_new(context, unit, job->seed);
    int crowded = push_until_apart(dots, FALSE, job, error);
    if (crowded > TOLERATED_FRACTION * dots->n) {
        g_clear_pointer(&dots, dots_free);
        if (!spread_out_clumps(context, unit, job, error))
            return FALSE;
        dots = dots_new(context, unit, job->seed);
        crowded = push_until_apart(dots, TRUE, job, error);
    }
    store_moved(dots, context);
    return crowded >= 0;
}

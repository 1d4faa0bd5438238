/* Pushes apart every pair of dots closer than a set distance, in sweeps of O(n) over a grid of
 * bins. Each sweep reads only the one before, so the threads change nothing. Pushing is local, so
 * where a heap is too large for it, the flow of flow.h opens that up first. */
#include "overlap/dots.h"

#include "core/parallel.h"
#include "core/random.h"
#include "unclutter/flow.h"

#include <string.h>

/* The distance aimed at, as a share of the even spacing. Dots are crowded within 0.25; each 0.01
 * more keeps fewer neighbours, and each 0.01 less takes more sweeps. */
#define DISTANCE 0.3
/* Where the frame holds more than its share of the dots, of their spacing there instead. */
#define TIGHTEST_DISTANCE 0.8
/* From here on, lengths are in units of that distance. A pair this far apart, which is 0.26
 * spacings, is left alone, so that the pushing dies out instead of only fading. */
#define APART 0.87F
#define BIN_SIDE 2
/* Pushing further than the overlap makes chains of dots give way sooner. */
#define OVERSHOOT 1.3F
/* In the sweeps between binnings a dot strays too little to be missed by its neighbours. */
#define LONGEST_PUSH 0.4F
#define SWEEPS_PER_BINNING 3
#define MAX_SWEEPS 120
/* The last few of a million dots are not worth the sweeps. */
#define NEGLIGIBLE_SHARE 2e-5
/* Every pair is taken to be this much askew, so that dots on one point or line can part. */
#define SKEW 0.01F
/* A dot looks at no more than this many others in a row of three bins, which packed hold 18, and at
 * a vector of them at a time. */
#define MAX_CANDIDATES 48
#define LANES 8

/* Pushing fails above about 0.7 dots to the unit square. A heap is bins with three times that; the
 * flow is used if heaps hold this share of the dots, or if pushing leaves as many crowded. */
#define HEAP_IN_BIN 8
#define TOLERATED_SHARE 0.004
#define RELIEVED_DENSITY 0.4
#define MIN_CAP 1.15

#define THREADED_DOTS 8000
#define BLOCK 2048

typedef struct {
    float x, y;
} Place;

typedef struct {
    int node;
    gboolean pinned;
} Owner;

/* The dots in or beside the frame, sorted by bin. Empty bins surround them. */
typedef struct {
    int n;
    float *x, *y, *next_x, *next_y; /* with room for a vector that starts at the last */
    Owner *owner, *next_owner;
    guint8 *pushed;
    SpreadPoint origin;
    double unit;
    Place low, high; /* the frame */
    int columns, rows;
    int *bin_start;
    guint8 *stirred; /* bins in or beside which a dot has just moved */
    SpreadRandom random;
} Dots;

static double distance_for(const SpreadCorrectionContext *room)
{
    int inside = 0;
    for (int i = 0; i < room->n; i++)
        inside += spread_box_contains(room->frame, room->position[i]);
    SpreadBox all = spread_box_union(room->frame, spread_box_of(room->position, room->n));
    double area = spread_box_width(room->frame) * spread_box_height(room->frame);
    double distance = MIN(DISTANCE * spread_box_longer_side(all) / sqrt(room->n),
                          TIGHTEST_DISTANCE * sqrt(area / MAX(inside, 1)));
    /* This much fits in a single row, and bounds the bins of a frame that is a sliver. */
    return MAX(distance, DISTANCE * spread_box_longer_side(room->frame) / room->n);
}

static Place place_of(const Dots *dots, SpreadPoint p)
{
    return (Place){(float)((p.x - dots->origin.x) / dots->unit),
                   (float)((p.y - dots->origin.y) / dots->unit)};
}

static Dots *dots_new(const SpreadCorrectionContext *room, double unit, guint64 seed)
{
    SpreadBox reach = spread_box_padded(room->frame, unit);
    SpreadBox binned = spread_box_padded(room->frame, 2 * BIN_SIDE * unit);
    Dots *dots = g_new(Dots, 1);
    *dots = (Dots){
        .x = g_new0(float, room->n + LANES),
        .y = g_new0(float, room->n + LANES),
        .next_x = g_new0(float, room->n + LANES),
        .next_y = g_new0(float, room->n + LANES),
        .owner = g_new(Owner, room->n),
        .next_owner = g_new(Owner, room->n),
        .pushed = g_new(guint8, room->n),
        .origin = {binned.x0, binned.y0},
        .unit = unit,
        .columns = (int)(spread_box_width(binned) / unit / BIN_SIDE) + 1,
        .rows = (int)(spread_box_height(binned) / unit / BIN_SIDE) + 1,
        .random = spread_random_new(seed, 1),
    };
    gsize n_bins = (gsize)dots->columns * dots->rows;
    dots->bin_start = g_new(int, n_bins + 1);
    dots->stirred = memset(g_malloc(n_bins), TRUE, n_bins);
    dots->low = place_of(dots, (SpreadPoint){room->frame.x0, room->frame.y0});
    dots->high = place_of(dots, (SpreadPoint){room->frame.x1, room->frame.y1});
    for (int i = 0; i < room->n; i++) {
        if (spread_box_contains(reach, room->position[i])) {
            Place place = place_of(dots, room->position[i]);
            dots->x[dots->n] = place.x;
            dots->y[dots->n] = place.y;
            dots->owner[dots->n++] = (Owner){i, room->pinned && room->pinned[i]};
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
    g_free(dots->stirred);
    g_free(dots->owner);
    g_free(dots->next_owner);
    g_free(dots->bin_start);
    g_free(dots);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dots, dots_free)

static inline int bin_of(const Dots *dots, int i)
{
    return (int)(dots->y[i] / BIN_SIDE) * dots->columns + (int)(dots->x[i] / BIN_SIDE);
}

static void take_next_places(Dots *dots)
{
    Dots was = *dots;
    dots->x = was.next_x;
    dots->y = was.next_y;
    dots->next_x = was.x;
    dots->next_y = was.y;
}

/* A counting sort. Returns how many dots are in heaps. */
static int sort_into_bins(Dots *dots)
{
    int n_bins = dots->columns * dots->rows;
    int *start = memset(dots->bin_start, 0, sizeof(int) * (n_bins + 1));
    for (int i = 0; i < dots->n; i++)
        start[bin_of(dots, i)]++;

    int heaped = 0;
    for (int bin = 0, end = 0; bin <= n_bins; bin++) {
        heaped += start[bin] > HEAP_IN_BIN ? start[bin] : 0;
        start[bin] = end += start[bin];
    }
    for (int i = dots->n - 1; i >= 0; i--) {
        int k = --start[bin_of(dots, i)];
        dots->next_x[k] = dots->x[i];
        dots->next_y[k] = dots->y[i];
        dots->next_owner[k] = dots->owner[i];
    }
    Owner *owner = dots->owner;
    dots->owner = dots->next_owner;
    dots->next_owner = owner;
    take_next_places(dots);
    return heaped;
}

/* Sums the pushes on dot i, and returns whether there is any. */
__attribute__((always_inline)) static inline gboolean find_push(const Dots *dots, int i, Place skew,
                                                                Place *push)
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
                float is_close = (x * x + y * y < APART * APART) & (j < end) & (j != i) ? 1 : 0;
                x += j < i ? skew.x : -skew.x;
                y += j < i ? skew.y : -skew.y;
                float share = is_close * (1 / sqrtf(x * x + y * y + G_MINFLOAT) - 1);
                sum_x[lane] += share * x;
                sum_y[lane] += share * y;
                total[lane] += is_close;
            }
            first += LANES;
        } while (first < end);
    }
    float n_close = 0;
    for (int lane = 0; lane < LANES; lane++) {
        *push = (Place){push->x + sum_x[lane], push->y + sum_y[lane]};
        n_close += total[lane];
    }
    return n_close > 0;
}

SPREAD_VECTORISED static void push_block(const Dots *dots, int first, int end, Place skew)
{
    for (int i = first; i < end; i++) {
        Place push = {0, 0};
        dots->next_x[i] = dots->x[i];
        dots->next_y[i] = dots->y[i];
        dots->pushed[i] = dots->stirred[bin_of(dots, i)] && !dots->owner[i].pinned &&
                          find_push(dots, i, skew, &push);
        if (!dots->pushed[i])
            continue;
        float share = LONGEST_PUSH /
                      MAX(sqrtf(push.x * push.x + push.y * push.y), 2 * LONGEST_PUSH / OVERSHOOT);
        dots->next_x[i] = CLAMP(dots->x[i] + share * push.x, dots->low.x, dots->high.x);
        dots->next_y[i] = CLAMP(dots->y[i] + share * push.y, dots->low.y, dots->high.y);
    }
}

/* Returns how many dots were pushed. */
static int mark_stirred(Dots *dots)
{
    int n_pushed = 0;
    memset(dots->stirred, FALSE, (gsize)dots->columns * dots->rows);
    for (int i = 0; i < dots->n; i++) {
        if (!dots->pushed[i])
            continue;
        guint8 *left = dots->stirred + bin_of(dots, i) - 1;
        for (int row = -1; row <= 1; row++)
            memset(left + row * dots->columns, TRUE, 3);
        n_pushed++;
    }
    return n_pushed;
}

static int push_all(Dots *dots)
{
    double angle = 2 * G_PI * spread_random_unit(&dots->random);
    Place skew = {SKEW * (float)cos(angle), SKEW * (float)sin(angle)};
#pragma omp parallel for schedule(dynamic) if (dots->n >= THREADED_DOTS)
    for (int first = 0; first < dots->n; first += BLOCK)
        push_block(dots, first, MIN(first + BLOCK, dots->n), skew);
    take_next_places(dots);
    return mark_stirred(dots);
}

/* Returns how many dots are left crowded, or -1 if cancelled. Unless `patient`, gives up on heaps.
 */
static int push_until_apart(Dots *dots, gboolean patient, SpreadJob *job, GError **error)
{
    int crowded = dots->n;
    for (int sweep = 0; sweep < MAX_SWEEPS && crowded > NEGLIGIBLE_SHARE * dots->n; sweep++) {
        int heaped = sweep % SWEEPS_PER_BINNING == 0 ? sort_into_bins(dots) : 0;
        if (!patient && heaped > MAX(TOLERATED_SHARE * dots->n, MAX_CANDIDATES))
            return heaped;
        if (!spread_job_progress(job, 1, error))
            return -1;
        crowded = push_all(dots);
    }
    return crowded;
}

static void store_moved(const Dots *dots, SpreadCorrectionContext *room)
{
    SpreadBox frame = room->frame;
#pragma omp parallel for if (dots->n >= THREADED_DOTS)
    for (int i = 0; i < dots->n; i++) {
        SpreadPoint *p = &room->position[dots->owner[i].node];
        Place was = place_of(dots, *p);
        Place now = {dots->x[i], dots->y[i]};
        if (now.x != was.x || now.y != was.y) {
            *p = (SpreadPoint){CLAMP(dots->origin.x + dots->unit * now.x, frame.x0, frame.x1),
                               CLAMP(dots->origin.y + dots->unit * now.y, frame.y0, frame.y1)};
        }
    }
}

static gboolean open_heaps(SpreadCorrectionContext *room, double unit, SpreadJob *job,
                           GError **error)
{
    g_autoptr(SpreadEngine) engine = spread_cpu_engine_new();
    g_autoptr(SpreadWarper) warper =
        spread_warper_new(room, engine, spread_correction_context_window(room), job->seed, FALSE);
    double area = spread_box_width(room->frame) * spread_box_height(room->frame);
    double mean = warper->nodes->n * unit * unit / area;
    SpreadFlowOptions options = {.cap = MAX(RELIEVED_DENSITY / mean, MIN_CAP), .progress = {1, 1}};
    return !isnan(spread_flow_run(warper, options, job, error));
}

gboolean spread_part_dots(SpreadCorrectionContext *room, SpreadJob *job, GError **error)
{
    if (room->n < 2 || spread_correction_context_count_free(room) == 0)
        return TRUE;
    double unit = distance_for(room);
    g_autoptr(Dots) dots = dots_new(room, unit, job->seed);
    int crowded = push_until_apart(dots, FALSE, job, error);
    if (crowded > TOLERATED_SHARE * dots->n) {
        g_clear_pointer(&dots, dots_free);
        if (!open_heaps(room, unit, job, error))
            return FALSE;
        dots = dots_new(room, unit, job->seed);
        crowded = push_until_apart(dots, TRUE, job, error);
    }
    store_moved(dots, room);
    return crowded >= 0;
}

/* Pushes apart every pair of dots closer than a set distance, in sweeps of O(n) over a grid of
 * bins. Each sweep reads only the one before, so the threads change nothing. Pushing is local, so
 * where a heap is too large for it, the flow of flow.h opens that up first. */
#include "unclutter/part-dots.h"

#include "core/parallel.h"
#include "core/random.h"
#include "unclutter/flow.h"

/* The distance aimed at, as a share of the even spacing. Dots are crowded within 0.25; each 0.01
 * more keeps fewer neighbours, and each 0.01 less takes more sweeps. */
#define DISTANCE 0.3
/* Where the frame holds more than its share of the dots, of their spacing there instead. */
#define TIGHTEST_DISTANCE 0.8
/* From here on, lengths are in units of that distance. A pair is apart at this, 0.26 spacings. */
#define APART 0.87F
#define BIN_SIDE 2
/* Pushing further than the overlap makes chains of dots give way sooner. */
#define OVERSHOOT 1.3F
#define LONGEST_PUSH 0.4F
#define SWEEPS_PER_BINNING 3
#define MOST_BINNINGS 16
/* A dot looks at no more than this many others in a row of three bins, which packed hold 14. */
#define MOST_CANDIDATES 48

/* Pushing fails above about 0.7 dots to the unit square. A heap is bins with three times that; the
 * flow is used if heaps hold this share of the dots, or if pushing leaves as many crowded. */
#define HEAP_IN_BIN 8
#define TOLERATED_SHARE 0.004
#define RELIEVED_DENSITY 0.4
#define LEAST_CAP 1.15

#define THREADED_DOTS 8000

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
    Place *place, *next_place;
    Owner *owner, *next_owner;
    SpreadPoint origin;
    double unit;
    Place low, high; /* the frame */
    int columns, rows;
    int *bin_start;
    guint64 seed;
} Dots;

static double distance_for(const SpreadRoom *room)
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

static Dots *dots_new(const SpreadRoom *room, double unit, guint64 seed)
{
    SpreadBox reach = spread_box_padded(room->frame, unit);
    SpreadBox binned = spread_box_padded(room->frame, 2 * BIN_SIDE * unit);
    Dots *dots = g_new(Dots, 1);
    *dots = (Dots){
        .place = g_new(Place, room->n),
        .next_place = g_new(Place, room->n),
        .owner = g_new(Owner, room->n),
        .next_owner = g_new(Owner, room->n),
        .origin = {binned.x0, binned.y0},
        .unit = unit,
        .columns = (int)(spread_box_width(binned) / unit / BIN_SIDE) + 1,
        .rows = (int)(spread_box_height(binned) / unit / BIN_SIDE) + 1,
        .seed = seed,
    };
    dots->bin_start = g_new(int, (gsize)dots->columns * dots->rows + 1);
    dots->low = place_of(dots, (SpreadPoint){room->frame.x0, room->frame.y0});
    dots->high = place_of(dots, (SpreadPoint){room->frame.x1, room->frame.y1});
    for (int i = 0; i < room->n; i++) {
        if (spread_box_contains(reach, room->position[i])) {
            dots->place[dots->n] = place_of(dots, room->position[i]);
            dots->owner[dots->n++] = (Owner){i, room->pinned && room->pinned[i]};
        }
    }
    return dots;
}

static void dots_free(Dots *dots)
{
    g_free(dots->place);
    g_free(dots->next_place);
    g_free(dots->owner);
    g_free(dots->next_owner);
    g_free(dots->bin_start);
    g_free(dots);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dots, dots_free)

static int bin_of(const Dots *dots, Place p)
{
    return (int)(p.y / BIN_SIDE) * dots->columns + (int)(p.x / BIN_SIDE);
}

static void take_next_places(Dots *dots)
{
    Place *place = dots->place;
    dots->place = dots->next_place;
    dots->next_place = place;
}

/* A counting sort. Returns how many dots are in heaps. */
static int sort_into_bins(Dots *dots)
{
    int n_bins = dots->columns * dots->rows;
    int *start = memset(dots->bin_start, 0, sizeof(int) * (n_bins + 1));
    for (int i = 0; i < dots->n; i++)
        start[bin_of(dots, dots->place[i])]++;

    int heaped = 0;
    for (int bin = 0, end = 0; bin <= n_bins; bin++) {
        heaped += start[bin] > HEAP_IN_BIN ? start[bin] : 0;
        start[bin] = end += start[bin];
    }
    for (int i = dots->n - 1; i >= 0; i--) {
        int k = --start[bin_of(dots, dots->place[i])];
        dots->next_place[k] = dots->place[i];
        dots->next_owner[k] = dots->owner[i];
    }
    Owner *owner = dots->owner;
    dots->owner = dots->next_owner;
    dots->next_owner = owner;
    take_next_places(dots);
    return heaped;
}

/* Dots that coincide, or lie in one row or column, need a direction that is not theirs. */
static Place sidestep(const Dots *dots, int i, int sweep)
{
    SpreadRandom random = spread_random_new(dots->seed + sweep, dots->owner[i].node);
    return (Place){(float)spread_random_signed(&random), (float)spread_random_signed(&random)};
}

/* Sets the next place of dot i, and returns whether it is still crowded. */
static inline gboolean push_dot(const Dots *dots, int i, int sweep)
{
    Place p = dots->next_place[i] = dots->place[i];
    if (dots->owner[i].pinned)
        return FALSE;

    Place push = {0, 0};
    float nearest = 1;
    int middle = bin_of(dots, p);
    for (int bin = middle - dots->columns; bin <= middle + dots->columns; bin += dots->columns) {
        int first = dots->bin_start[bin - 1];
        int end = MIN(dots->bin_start[bin + 2], first + MOST_CANDIDATES);
        for (int j = first; j < end; j++) {
            Place away = {p.x - dots->place[j].x, p.y - dots->place[j].y};
            float squared = away.x * away.x + away.y * away.y;
            if (squared >= 1 || j == i)
                continue;
            if (away.x == 0 || away.y == 0) {
                Place aside = sidestep(dots, i, sweep);
                away = (Place){away.x + aside.x / 64, away.y + aside.y / 64};
            }
            float length = sqrtf(away.x * away.x + away.y * away.y) + G_MINFLOAT;
            float share = OVERSHOOT / 2 * (1 - length) / length;
            push = (Place){push.x + share * away.x, push.y + share * away.y};
            nearest = MIN(nearest, squared);
        }
    }
    if (nearest == 1)
        return FALSE;

    float kept = LONGEST_PUSH / MAX(sqrtf(push.x * push.x + push.y * push.y), LONGEST_PUSH);
    dots->next_place[i] = (Place){CLAMP(p.x + kept * push.x, dots->low.x, dots->high.x),
                                  CLAMP(p.y + kept * push.y, dots->low.y, dots->high.y)};
    return nearest < APART * APART;
}

/* Returns how many dots were crowded; if none was, nothing moves. */
static int push_all(Dots *dots, int sweep)
{
    int crowded = 0;
#pragma omp parallel for reduction(+ : crowded) if (dots->n >= THREADED_DOTS)
    for (int i = 0; i < dots->n; i++)
        crowded += push_dot(dots, i, sweep);
    if (crowded > 0)
        take_next_places(dots);
    return crowded;
}

/* Returns how many dots are left crowded, or -1 if cancelled. Unless `patient`, gives up on heaps.
 */
static int push_until_apart(Dots *dots, gboolean patient, SpreadJob *job, GError **error)
{
    int crowded = dots->n;
    for (int binning = 0; binning < MOST_BINNINGS && crowded > 0; binning++) {
        int heaped = sort_into_bins(dots);
        if (!patient && heaped > MAX(TOLERATED_SHARE * dots->n, MOST_CANDIDATES))
            return heaped;
        if (!spread_job_advance(job, 1, error))
            return -1;
        crowded = push_all(dots, binning * SWEEPS_PER_BINNING);
        for (int sweep = 1; sweep < SWEEPS_PER_BINNING && crowded > 0; sweep++)
            push_all(dots, binning * SWEEPS_PER_BINNING + sweep);
    }
    return crowded;
}

static void store_moved(const Dots *dots, SpreadRoom *room)
{
    SpreadBox frame = room->frame;
#pragma omp parallel for if (dots->n >= THREADED_DOTS)
    for (int i = 0; i < dots->n; i++) {
        SpreadPoint *p = &room->position[dots->owner[i].node];
        Place was = place_of(dots, *p);
        Place now = dots->place[i];
        if (now.x != was.x || now.y != was.y) {
            *p = (SpreadPoint){CLAMP(dots->origin.x + dots->unit * now.x, frame.x0, frame.x1),
                               CLAMP(dots->origin.y + dots->unit * now.y, frame.y0, frame.y1)};
        }
    }
}

static gboolean open_heaps(SpreadRoom *room, double unit, SpreadJob *job, GError **error)
{
    g_autoptr(SpreadEngine) engine = spread_cpu_engine_new();
    g_autoptr(SpreadWarper) warper =
        spread_warper_new(room, engine, spread_room_window(room), job->seed, FALSE);
    double area = spread_box_width(room->frame) * spread_box_height(room->frame);
    double mean = warper->nodes->n * unit * unit / area;
    SpreadFlowOptions options = {.cap = MAX(RELIEVED_DENSITY / mean, LEAST_CAP),
                                 .progress = {1, 1}};
    return !isnan(spread_flow_run(warper, options, job, error));
}

gboolean spread_part_dots(SpreadRoom *room, SpreadJob *job, GError **error)
{
    if (room->n < 2 || spread_room_count_free(room) == 0)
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

/* Optimal mass transport by Haker, Zhu, Tannenbaum and Angenent, "Optimal Mass Transport for
 * Registration and Warping": find any map that preserves mass, then rearrange the cells until it
 * has no curl. Both parts take a bounded number of passes of O(cells).
 *
 * Their first map works along one axis and then the other, which shears so much that the descent
 * needs hundreds of steps. The one here is Dacorogna and Moser's, which is nearly optimal already.
 */
#include "density/optimal-map.h"

/* Enough for the flux to be exact in single precision. */
#define FLUX_CYCLES 5
/* With half as many, a peak a hundred times the background loses several per cent of its mass. */
#define FLOW_STEPS 24

/* Frishman and Tal's limit. */
#define MAX_DESCENTS 30
/* The descent is stable while a step, in time, is under the least density over the map's largest
 * stretch, and while cells drift less than a cell. */
#define STRETCH 2.0F
#define LONGEST_DRIFT 0.5
/* It ends when no cell would drift further than this in a step. */
#define SETTLED_DRIFT 2e-3

SpreadMap spread_map_new(const SpreadImage *like)
{
    return (SpreadMap){spread_image_like(like), spread_image_like(like)};
}

void spread_map_clear(SpreadMap *map)
{
    g_clear_pointer(&map->x, spread_image_free);
    g_clear_pointer(&map->y, spread_image_free);
}

static void swap_maps(SpreadMap *one, SpreadMap *other)
{
    spread_image_swap(&one->x, &other->x);
    spread_image_swap(&one->y, &other->y);
}

static gboolean advance(const SpreadMap *map, double done, const double progress[2], SpreadJob *job,
                        GError **error)
{
    return spread_engine_check(map->x->engine, error) &&
           spread_job_progress(job, progress[0] + done * (progress[1] - progress[0]), error);
}

static void set_gradient(SpreadMap *gradient, const SpreadImage *potential)
{
    spread_image_apply(gradient->x, SPREAD_KERNEL_SLOPE_X, (SpreadOperands){potential});
    spread_image_apply(gradient->y, SPREAD_KERNEL_SLOPE_Y, (SpreadOperands){potential});
}

/* While the density goes linearly from one to the other, mass flows at a constant flux. */
typedef struct {
    const SpreadImage *from, *to;
    SpreadMap flux;
    SpreadMap spare;
} Flow;

static void find_flux(Flow *flow)
{
    g_autoptr(SpreadImage) potential = spread_image_like(flow->from);
    spread_image_mix(flow->spare.x, 1, flow->from, -1, flow->to);
    for (int cycle = 0; cycle < FLUX_CYCLES; cycle++)
        spread_image_solve(potential, flow->spare.x, SPREAD_WALL_CLOSED);
    set_gradient(&flow->flux, potential);
}

/* out = start + duration · (the velocity at `time`, at the places `at`) */
static void follow(Flow *flow, SpreadMap *out, const SpreadMap *start, const SpreadMap *at,
                   float time, float duration)
{
    for (int axis = 0; axis < 2; axis++) {
        SpreadOperands velocity = {
            axis ? flow->flux.y : flow->flux.x, flow->from, flow->to, {1 - time, time}};
        spread_image_apply(flow->spare.x, SPREAD_KERNEL_QUOTIENT, velocity);
        spread_image_apply(flow->spare.y, SPREAD_KERNEL_LOOK_UP,
                           (SpreadOperands){flow->spare.x, at->x, at->y});
        spread_image_mix(axis ? out->y : out->x, 1, axis ? start->y : start->x, duration,
                         flow->spare.y);
    }
}

/* Mass is fastest where one of the densities is low, so steps are short at both ends. */
static float time_at(int step)
{
    return (float)(1 - cos(G_PI * step / FLOW_STEPS)) / 2;
}

gboolean spread_map_start(SpreadMap *map, const SpreadImage *from, const SpreadImage *to,
                          const double progress[2], SpreadJob *job, GError **error)
{
    g_auto(SpreadMap) flux = spread_map_new(from);
    g_auto(SpreadMap) spare = spread_map_new(from);
    g_auto(SpreadMap) middle = spread_map_new(from);
    g_auto(SpreadMap) next = spread_map_new(from);
    Flow flow = {from, to, flux, spare};
    find_flux(&flow);
    for (int step = 0; step < FLOW_STEPS; step++) {
        float time = time_at(step);
        float duration = time_at(step + 1) - time;
        follow(&flow, &middle, map, map, time, duration / 2);
        follow(&flow, &next, map, &middle, time + duration / 2, duration);
        swap_maps(map, &next);
        if (!advance(map, (step + 1.0) / FLOW_STEPS, progress, job, error))
            return FALSE;
    }
    return TRUE;
}

/* Equation 14 of Frishman and Tal: the stream function of the map's curl. Its gradient, turned a
 * quarter and divided by the density, is a drift that undoes the curl and keeps the density. */
static void find_drift(SpreadMap *drift, SpreadImage *stream, SpreadMap *spare,
                       const SpreadMap *map, const SpreadImage *from)
{
    spread_image_apply(spare->x, SPREAD_KERNEL_CURL, (SpreadOperands){map->x, map->y});
    spread_image_solve(stream, spare->x, SPREAD_WALL_ZERO);
    set_gradient(spare, stream);
    spread_image_apply(drift->x, SPREAD_KERNEL_QUOTIENT,
                       (SpreadOperands){spare->y, from, from, {1}});
    spread_image_apply(drift->y, SPREAD_KERNEL_QUOTIENT,
                       (SpreadOperands){spare->x, from, from, {-1}});
}

gboolean spread_map_remove_curl(SpreadMap *map, const SpreadImage *from, float least,
                                const double progress[2], SpreadJob *job, GError **error)
{
    g_autoptr(SpreadImage) stream = spread_image_like(from);
    g_auto(SpreadMap) drift = spread_map_new(from);
    g_auto(SpreadMap) spare = spread_map_new(from);
    for (int descent = 0; descent < MAX_DESCENTS; descent++) {
        find_drift(&drift, stream, &spare, map, from);
        double across = spread_image_totals(drift.x).peak;
        double fastest = hypot(across, spread_image_totals(drift.y).peak);
        float duration = least / STRETCH;
        if (fastest * duration < SETTLED_DRIFT)
            break;
        duration = MIN(duration, (float)(LONGEST_DRIFT / fastest));

        /* Equation 15. */
        spread_image_apply(spare.x, SPREAD_KERNEL_DRIFT,
                           (SpreadOperands){map->x, drift.x, drift.y, {duration, 1, 0}});
        spread_image_apply(spare.y, SPREAD_KERNEL_DRIFT,
                           (SpreadOperands){map->y, drift.x, drift.y, {duration, 0, 1}});
        swap_maps(map, &spare);
        if (!advance(map, (descent + 1.0) / MAX_DESCENTS, progress, job, error))
            return FALSE;
    }
    return TRUE;
}

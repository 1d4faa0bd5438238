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

/* The limit that Frishman and Tal use. */
#define MAX_DESCENTS 30
/* The descent is stable if the time step is below the minimum density divided by the map's largest
 * stretch, and no cell moves further than one cell. */
#define MAX_STRETCH 2.0F
#define MAX_STEP 0.5
/* It has converged when no cell would move further than this in a step. */
#define CONVERGED_STEP 2e-3

SpreadTransportMap spread_map_new(const SpreadDeviceImage *like)
{
    return (SpreadTransportMap){spread_image_like(like), spread_image_like(like)};
}

void spread_map_clear(SpreadTransportMap *map)
{
    g_clear_pointer(&map->x, spread_image_free);
    g_clear_pointer(&map->y, spread_image_free);
}

static void swap_maps(SpreadTransportMap *one, SpreadTransportMap *other)
{
    spread_image_swap(&one->x, &other->x);
    spread_image_swap(&one->y, &other->y);
}

static gboolean report_progress(const SpreadTransportMap *map, double done,
                                const double progress[2], SpreadJob *job, GError **error)
{
    return spread_device_progress(map->x->device, job,
                                  progress[0] + done * (progress[1] - progress[0]), error);
}

static void set_gradient(SpreadTransportMap *gradient, const SpreadDeviceImage *potential)
{
    spread_image_apply(gradient->x, SPREAD_KERNEL_GRADIENT_X, potential);
    spread_image_apply(gradient->y, SPREAD_KERNEL_GRADIENT_Y, potential);
}

/* While the density is interpolated linearly in time, the mass flux is constant. */
typedef struct {
    const SpreadDeviceImage *from, *to;
    SpreadTransportMap flux;
    SpreadTransportMap scratch;
} Flow;

static void find_flux(Flow *flow)
{
    g_autoptr(SpreadDeviceImage) potential = spread_image_like(flow->from);
    spread_image_mix(flow->scratch.x, 1, flow->from, -1, flow->to);
    for (int cycle = 0; cycle < FLUX_CYCLES; cycle++)
        spread_image_solve(potential, flow->scratch.x, SPREAD_BOUNDARY_NEUMANN);
    set_gradient(&flow->flux, potential);
}

/* out = start + duration · (the velocity at `time`, sampled at `at`) */
static void integrate(Flow *flow, SpreadTransportMap *out, const SpreadTransportMap *start,
                      const SpreadTransportMap *at, float time, float duration)
{
    for (int axis = 0; axis < 2; axis++) {
        spread_image_apply(flow->scratch.x, SPREAD_KERNEL_QUOTIENT,
                           axis ? flow->flux.y : flow->flux.x, flow->from, flow->to,
                           {1 - time, time});
        spread_image_apply(flow->scratch.y, SPREAD_KERNEL_RESAMPLE, flow->scratch.x, at->x, at->y);
        spread_image_mix(axis ? out->y : out->x, 1, axis ? start->y : start->x, duration,
                         flow->scratch.y);
    }
}

/* The velocity is highest where one of the densities is low, so steps are short at both ends. */
static float time_at(int step)
{
    return (float)(1 - cos(G_PI * step / FLOW_STEPS)) / 2;
}

gboolean spread_map_initialise(SpreadTransportMap *map, const SpreadDeviceImage *from,
                               const SpreadDeviceImage *to, const double progress[2],
                               SpreadJob *job, GError **error)
{
    g_auto(SpreadTransportMap) flux = spread_map_new(from);
    g_auto(SpreadTransportMap) scratch = spread_map_new(from);
    g_auto(SpreadTransportMap) middle = spread_map_new(from);
    g_auto(SpreadTransportMap) next = spread_map_new(from);
    Flow flow = {from, to, flux, scratch};
    find_flux(&flow);
    for (int step = 0; step < FLOW_STEPS; step++) {
        float time = time_at(step);
        float duration = time_at(step + 1) - time;
        integrate(&flow, &middle, map, map, time, duration / 2);
        integrate(&flow, &next, map, &middle, time + duration / 2, duration);
        swap_maps(map, &next);
        if (!report_progress(map, (step + 1.0) / FLOW_STEPS, progress, job, error))
            return FALSE;
    }
    return TRUE;
}

/* Equation 14 of Frishman and Tal: the stream function of the map's curl. Its gradient, rotated by
 * 90° and divided by the density, is a velocity that reduces the curl and preserves the density. */
static void find_velocity(SpreadTransportMap *velocity, SpreadDeviceImage *stream,
                          SpreadTransportMap *scratch, const SpreadTransportMap *map,
                          const SpreadDeviceImage *from)
{
    spread_image_apply(scratch->x, SPREAD_KERNEL_CURL, map->x, map->y);
    spread_image_solve(stream, scratch->x, SPREAD_BOUNDARY_DIRICHLET);
    set_gradient(scratch, stream);
    spread_image_apply(velocity->x, SPREAD_KERNEL_QUOTIENT, scratch->y, from, from, {1});
    spread_image_apply(velocity->y, SPREAD_KERNEL_QUOTIENT, scratch->x, from, from, {-1});
}

gboolean spread_map_remove_curl(SpreadTransportMap *map, const SpreadDeviceImage *from,
                                float min_density, const double progress[2], SpreadJob *job,
                                GError **error)
{
    g_autoptr(SpreadDeviceImage) stream = spread_image_like(from);
    g_auto(SpreadTransportMap) velocity = spread_map_new(from);
    g_auto(SpreadTransportMap) scratch = spread_map_new(from);
    for (int descent = 0; descent < MAX_DESCENTS; descent++) {
        find_velocity(&velocity, stream, &scratch, map, from);
        double max_x = spread_image_totals(velocity.x).peak;
        double max_speed = hypot(max_x, spread_image_totals(velocity.y).peak);
        float duration = min_density / MAX_STRETCH;
        if (max_speed * duration < CONVERGED_STEP)
            break;
        duration = MIN(duration, (float)(MAX_STEP / max_speed));

        /* Equation 15. */
        spread_image_apply(scratch.x, SPREAD_KERNEL_ADVECT, map->x, velocity.x, velocity.y,
                           {duration, 1, 0});
        spread_image_apply(scratch.y, SPREAD_KERNEL_ADVECT, map->y, velocity.x, velocity.y,
                           {duration, 0, 1});
        swap_maps(map, &scratch);
        if (!report_progress(map, (descent + 1.0) / MAX_DESCENTS, progress, job, error))
            return FALSE;
    }
    return TRUE;
}

/* Moves nodes until their smoothed density is nowhere much above a cap.
 *
 * As in Frishman and Tal, "Uncluttering Graph Layouts Using Anisotropic Diffusion and Mass
 * Transport", a density and a target give a curl-free warp, which minimises the displacement. Here
 * the warp is only a small step, so it is the gradient of one Poisson solution, and the density is
 * measured again after it. The target is a local growth rate of area: regions above the cap grow,
 * and the rest shrinks to compensate. So a gap between clusters narrows but never closes, and a
 * dense spike grows exponentially however small it starts.
 *
 * The blur goes from wide to narrow, each on the coarsest grid that resolves it. A step takes
 * O(nodes + cells), and there are a bounded number on each of O(log nodes) grids. */
#include "density/flow.h"

#include "numeric/poisson.h"

/* The constants were chosen on force-directed and spectral layouts of meshes, trees and social
 * networks, for the maximum number of neighbours kept at a given closeness Q. */

/* The first blur as a fraction of the domain's side, and the last of the uniform spacing. */
#define MAX_BLUR (1 / 24.0)
#define MIN_BLUR 0.7
/* Grids have at least this many cells per standard deviation of the blur. */
#define CELLS_PER_BLUR 1.0
#define MIN_SIDE 64
/* The fraction of the growth that one step takes. At twice this the warp could fold. */
#define STEP 0.5F
#define MAX_SHRINKING 1.0

/* A level ends when the overflow is low, or is moderate and no longer falls by this ratio, or after
 * the default number of steps. */
#define LOW_OVERFLOW 0.02
#define MODERATE_OVERFLOW 0.3
#define STALL_RATIO 0.95
#define DEFAULT_STEPS 12
/* A spike shows no progress until it is as wide as the blur. While the density is anywhere this
 * many times the cap, enough steps are allowed to grow one from the initial jitter. */
#define SPIKE_DENSITY 4
#define MAX_STEPS 60

/* The images for one width of blur. */
typedef struct {
    SpreadDeviceImage *density; /* the cap is 1 */
    SpreadDeviceImage *growth, *potential, *x, *y;
    float blur; /* in cells */
    double overflow, peak;
} Level;

static double min_blur(const SpreadAdvection *advection)
{
    SpreadBox domain = advection->context->domain;
    double area = spread_domain_area(advection->context);
    double blur = MIN_BLUR * sqrt(area / advection->nodes->n) / spread_box_longer_side(domain);
    return MAX(blur, CELLS_PER_BLUR * advection->image_scale / SPREAD_MAX_IMAGE_SIDE);
}

static Level level_new(const SpreadAdvection *advection, double blur)
{
    double in_image = blur / advection->image_scale;
    int width, height;
    spread_poisson_size((int)CLAMP(CELLS_PER_BLUR / in_image, MIN_SIDE, SPREAD_MAX_IMAGE_SIDE),
                        spread_box_width(advection->image_bounds) /
                            spread_box_height(advection->image_bounds),
                        &width, &height);
    SpreadDeviceImage *density = spread_image_new(advection->nodes->device, width, height);
    return (Level){density,
                   spread_image_like(density),
                   spread_image_like(density),
                   spread_image_like(density),
                   spread_image_like(density),
                   MIN((float)in_image * MAX(width, height), SPREAD_MAX_BLUR)};
}

static void level_clear(Level *level)
{
    spread_image_free(level->density);
    spread_image_free(level->growth);
    spread_image_free(level->potential);
    spread_image_free(level->x);
    spread_image_free(level->y);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Level, level_clear)

static void set_growth(Level *level, double above, double below, gboolean in_disc)
{
    spread_image_apply(level->growth, SPREAD_KERNEL_GROWTH, level->density,
                       .k = {(float)above, (float)below, in_disc});
}

static double total_growth(Level *level, double above, double below, gboolean in_disc)
{
    set_growth(level, above, below, in_disc);
    return spread_image_totals(level->growth).sum;
}

static void measure_density(Level *level, const SpreadAdvection *advection, double cap)
{
    spread_advection_splat(advection, level->density, 1 / cap);
    spread_image_apply(level->x, SPREAD_KERNEL_BLUR_X, level->density, .k = {level->blur});
    spread_image_apply(level->density, SPREAD_KERNEL_BLUR_Y, level->x, .k = {level->blur});

    SpreadImageTotals mass = spread_image_totals(level->density);
    double below_cap =
        level->density->width * level->density->height + total_growth(level, 0, 1, FALSE);
    level->overflow = CLAMP(1 - below_cap / mass.sum, 0, 1);
    level->peak = mass.peak;
}

/* Balances the growth above the cap by shrinking in proportion to the capacity below it. Where the
 * image's edge is not a real boundary its corners are excluded, as they would make the drawing
 * square. */
static void choose_target(Level *level, gboolean in_disc)
{
    double demand = total_growth(level, 1, 0, in_disc);
    double capacity = -total_growth(level, 0, 1, in_disc);
    double growth = MIN(demand, MAX_SHRINKING * capacity);
    set_growth(level, growth > 0 ? growth / demand : 0, growth > 0 ? growth / capacity : 0,
               in_disc);
}

/* The last step's potential is a good start, so one V-cycle is enough. */
static void find_velocity(Level *level, double fade, int step)
{
    SpreadDeviceImage *potential = level->potential;
    for (int cycles = step > 0 ? 1 : 2; cycles > 0; cycles--)
        spread_image_solve(potential, level->growth, SPREAD_BOUNDARY_NEUMANN);

    float cells = (float)fade * MAX(potential->width, potential->height);
    spread_image_apply(level->x, SPREAD_KERNEL_GRADIENT_X, potential, .k = {cells});
    spread_image_apply(level->y, SPREAD_KERNEL_GRADIENT_Y, potential, .k = {cells});
}

static void emit_step(SpreadJob *job, const SpreadAdvection *advection, const Level *level,
                      double cap, int step)
{
    g_autofree char *stage = g_strdup_printf(_("grid %d × %d, step %d"), level->density->width,
                                             level->density->height, step + 1);
    SpreadFrame *frame = spread_advection_frame(advection, stage);
    SpreadField *density = spread_advection_field(advection, level->density, NULL, (float)cap);
    SpreadField *target = spread_advection_field(advection, level->growth, NULL, 1);
    for (int k = 0; k < target->width * target->height; k++) {
        float growth = target->values[k];
        target->values[k] = MIN(density->values[k] * expf(MAX(-growth, 0)), (float)cap);
    }
    frame->fields[SPREAD_FIELD_DENSITY] = density;
    frame->fields[SPREAD_FIELD_TARGET] = target;
    frame->statistics[SPREAD_STATISTIC_OVERFLOW] = level->overflow;
    spread_job_emit_frame(job, frame);
}

static gboolean has_converged(const Level *level, double before, int step)
{
    if (level->peak > SPIKE_DENSITY || level->overflow > MODERATE_OVERFLOW)
        return step == MAX_STEPS;
    return level->overflow < LOW_OVERFLOW || level->overflow > STALL_RATIO * before ||
           step >= DEFAULT_STEPS;
}

static double run_level(SpreadAdvection *advection, SpreadFlowOptions options, double blur,
                        SpreadJob *job, GError **error)
{
    g_auto(Level) level = level_new(advection, blur);
    double before = INFINITY;
    for (int step = 0;; step++) {
        measure_density(&level, advection, options.cap);
        choose_target(&level, advection->mode == SPREAD_DOMAIN_TRACKING || options.fade > 0);

        double done = options.progress[0] +
                      (options.progress[1] - options.progress[0]) * step / (step + DEFAULT_STEPS);
        if (!spread_device_progress(advection->nodes->device, job, done, error))
            return NAN;
        if (advection->lattice)
            emit_step(job, advection, &level, options.cap, step);
        if (has_converged(&level, before, step))
            return level.overflow;

        find_velocity(&level, options.fade, step);
        spread_advection_move(advection, level.x, level.y, STEP);
        spread_advection_refit(advection);
        before = level.overflow;
    }
}

double spread_flow_run(SpreadAdvection *advection, SpreadFlowOptions options, SpreadJob *job,
                       GError **error)
{
    double finest = min_blur(advection);
    int n_levels = 1 + (int)MAX(round(log2(MAX_BLUR / finest)), 0);
    double start = options.progress[0];
    double per_level = (options.progress[1] - start) / n_levels;
    double overflow = 0;
    for (int k = 0; k < n_levels && !isnan(overflow); k++) {
        options.progress[0] = start + k * per_level;
        options.progress[1] = start + (k + 1) * per_level;
        overflow = run_level(advection, options, ldexp(finest, n_levels - 1 - k), job, error);
    }
    spread_advection_store(advection);
    return overflow;
}

double spread_flow_overflow(SpreadAdvection *advection, double cap)
{
    g_auto(Level) level = level_new(advection, min_blur(advection));
    measure_density(&level, advection, cap);
    return level.overflow;
}

SpreadField *spread_flow_density(SpreadAdvection *advection)
{
    g_auto(Level) level = level_new(advection, min_blur(advection));
    measure_density(&level, advection, 1);
    return spread_advection_field(advection, level.density, NULL, 1);
}

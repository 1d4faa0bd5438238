/* Moves nodes until their smoothed density is nowhere much above a cap.
 *
 * As in Frishman and Tal, "Uncluttering Graph Layouts Using Anisotropic Diffusion and Mass
 * Transport", a density and a target give a warp with no curl, which is the one that moves the
 * nodes least. Here the warp is only a small step, so it is the gradient of one Poisson solution,
 * and the density is measured again after it. The target is stated as a rate of growth for each
 * piece of area: what is over the cap grows, and the rest shrinks to pay for it. So a gap between
 * clusters narrows but never closes, and a speck grows exponentially however small it starts.
 *
 * The blur goes from wide to narrow, each on a grid just fine enough. A step takes O(nodes +
 * cells), and there are a bounded number on each of O(log nodes) grids. */
#include "unclutter/flow.h"

#include "numeric/poisson.h"

/* The constants were chosen on force-directed and spectral layouts of meshes, trees and social
 * networks, for the most neighbours kept at a given closeness Q. */

/* The first blur as a share of the frame's side, and the last of the even spacing. */
#define WIDEST_BLUR (1 / 24.0)
#define NARROWEST_BLUR 0.7
/* Grids have at least this many cells to the blur's deviation. */
#define CELLS_PER_BLUR 1.0
#define MIN_SIDE 64
/* The share of the growth that one step takes. At twice this the warp could fold. */
#define STEP 0.5F
#define MAX_SHRINKING 1.0

/* A blur is done with when the overflow is low, or is moderate and no longer falls to this share of
 * itself, or after the usual steps. */
#define LOW_OVERFLOW 0.02
#define MODERATE_OVERFLOW 0.3
#define STALLED 0.95
#define USUAL_STEPS 12
/* But a speck shows no progress until it has grown to the size of the blur. While the density is
 * anywhere this many times the cap, there are steps enough to grow one from the warper's jitter. */
#define SPECK_DENSITY 4
#define MAX_STEPS 60

/* The images for one width of blur. */
typedef struct {
    SpreadImage *density; /* the cap is 1 */
    SpreadImage *growth, *potential, *x, *y;
    float blur; /* in cells */
    double overflow, peak;
    gboolean is_warm;
} Level;

static double narrowest_blur(const SpreadWarper *warper)
{
    SpreadBox frame = warper->room->frame;
    double area = spread_box_width(frame) * spread_box_height(frame);
    double blur = NARROWEST_BLUR * sqrt(area / warper->nodes->n) / spread_box_longer_side(frame);
    return MAX(blur, CELLS_PER_BLUR * spread_warper_window_scale(warper) / SPREAD_MAX_IMAGE_SIDE);
}

static Level level_new(const SpreadWarper *warper, double blur)
{
    double in_window = blur / spread_warper_window_scale(warper);
    int width;
    int height;
    spread_poisson_size((int)CLAMP(CELLS_PER_BLUR / in_window, MIN_SIDE, SPREAD_MAX_IMAGE_SIDE),
                        spread_box_width(warper->window) / spread_box_height(warper->window),
                        &width, &height);
    SpreadImage *density = spread_image_new(warper->nodes->engine, width, height);
    return (Level){density,
                   spread_image_like(density),
                   spread_image_like(density),
                   spread_image_like(density),
                   spread_image_like(density),
                   MIN((float)in_window * MAX(width, height), SPREAD_MAX_BLUR)};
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
    spread_image_apply(
        level->growth, SPREAD_KERNEL_GROWTH,
        (SpreadOperands){level->density, .k = {(float)above, (float)below, in_disc}});
}

static double total_growth(Level *level, double above, double below, gboolean in_disc)
{
    set_growth(level, above, below, in_disc);
    return spread_image_totals(level->growth).sum;
}

static void measure_density(Level *level, const SpreadWarper *warper, double cap)
{
    spread_warper_splat(warper, level->density, 1 / cap);
    spread_image_blur(level->density, level->x, level->blur);

    SpreadTotals mass = spread_image_totals(level->density);
    double below_cap =
        level->density->width * level->density->height + total_growth(level, 0, 1, FALSE);
    level->overflow = CLAMP(1 - below_cap / mass.sum, 0, 1);
    level->peak = mass.peak;
}

/* Balances the growth above the cap by shrinking in proportion to the room below it. The corners of
 * a window that is no real wall are left out, for their pull would square the drawing off. */
static void choose_target(Level *level, gboolean in_disc)
{
    double wanted = total_growth(level, 1, 0, in_disc);
    double room = -total_growth(level, 0, 1, in_disc);
    double granted = MIN(wanted, MAX_SHRINKING * room);
    set_growth(level, granted > 0 ? granted / wanted : 0, granted > 0 ? granted / room : 0,
               in_disc);
}

/* The last step's potential is a good start, so one V-cycle is enough. */
static void find_velocity(Level *level, double rim)
{
    SpreadImage *potential = level->potential;
    for (int cycles = level->is_warm ? 1 : 2; cycles > 0; cycles--)
        spread_image_solve(potential, level->growth, SPREAD_WALL_CLOSED);
    level->is_warm = TRUE;

    SpreadOperands slope = {potential,
                            .k = {(float)rim * MAX(potential->width, potential->height)}};
    spread_image_apply(level->x, SPREAD_KERNEL_SLOPE_X, slope);
    spread_image_apply(level->y, SPREAD_KERNEL_SLOPE_Y, slope);
}

static void show_step(SpreadJob *job, const SpreadWarper *warper, const Level *level, double cap,
                      int step)
{
    g_autofree char *stage = g_strdup_printf(_("grid %d × %d, step %d"), level->density->width,
                                             level->density->height, step + 1);
    SpreadFrame *frame = spread_warper_frame(warper, stage);
    SpreadField *density = spread_warper_field(warper, level->density, NULL, (float)cap);
    SpreadField *target = spread_warper_field(warper, level->growth, NULL, 1);
    for (int k = 0; k < target->width * target->height; k++) {
        float growth = target->values[k];
        target->values[k] = MIN(density->values[k] * expf(MAX(-growth, 0)), (float)cap);
    }
    frame->fields[SPREAD_FIELD_DENSITY] = density;
    frame->fields[SPREAD_FIELD_TARGET] = target;
    frame->figures[SPREAD_FIGURE_OVERFLOW] = level->overflow;
    spread_job_emit_frame(job, frame);
}

static gboolean has_settled(const Level *level, double before, int step)
{
    if (level->peak > SPECK_DENSITY || level->overflow > MODERATE_OVERFLOW)
        return step == MAX_STEPS;
    return level->overflow < LOW_OVERFLOW || level->overflow > STALLED * before ||
           step >= USUAL_STEPS;
}

static double run_level(SpreadWarper *warper, SpreadFlowOptions options, double blur,
                        SpreadJob *job, GError **error)
{
    g_auto(Level) level = level_new(warper, blur);
    double before = INFINITY;
    for (int step = 0;; step++) {
        measure_density(&level, warper, options.cap);
        choose_target(&level, warper->kind == SPREAD_WINDOW_FOLLOWING || options.rim > 0);

        double done = options.progress[0] +
                      (options.progress[1] - options.progress[0]) * step / (step + USUAL_STEPS);
        if (!spread_engine_check(warper->nodes->engine, error) ||
            !spread_job_progress(job, done, error))
            return NAN;
        if (warper->lattice)
            show_step(job, warper, &level, options.cap, step);
        if (has_settled(&level, before, step))
            return level.overflow;

        find_velocity(&level, options.rim);
        spread_warper_move(warper, level.x, level.y, STEP);
        spread_warper_refit(warper);
        before = level.overflow;
    }
}

double spread_flow_run(SpreadWarper *warper, SpreadFlowOptions options, SpreadJob *job,
                       GError **error)
{
    double narrowest = narrowest_blur(warper);
    int n_levels = 1 + (int)MAX(round(log2(WIDEST_BLUR / narrowest)), 0);
    double start = options.progress[0];
    double per_level = (options.progress[1] - start) / n_levels;
    double overflow = 0;
    for (int k = 0; k < n_levels && !isnan(overflow); k++) {
        options.progress[0] = start + k * per_level;
        options.progress[1] = start + (k + 1) * per_level;
        overflow = run_level(warper, options, ldexp(narrowest, n_levels - 1 - k), job, error);
    }
    spread_warper_store(warper);
    return overflow;
}

double spread_flow_overflow(SpreadWarper *warper, double cap)
{
    g_auto(Level) level = level_new(warper, narrowest_blur(warper));
    measure_density(&level, warper, cap);
    return level.overflow;
}

SpreadField *spread_flow_density(SpreadWarper *warper)
{
    g_auto(Level) level = level_new(warper, narrowest_blur(warper));
    measure_density(&level, warper, 1);
    return spread_warper_field(warper, level.density, NULL, 1);
}

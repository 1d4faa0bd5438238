/* Frishman and Tal, "Uncluttering Graph Layouts Using Anisotropic Diffusion and Mass Transport",
 * Algorithm 1, in O(cells · angles + nodes · repeats). Components make no difference to it. */
#include "density/optimal-map.h"
#include "measure/measure.h"
#include "numeric/poisson.h"
#include "unclutter/corrections.h"
#include "unclutter/density.h"
#include "unclutter/warper.h"

#include <string.h>

/* The paper's constants. It gives no scale for ε; here the mean density is 1. */
#define HEAT_TIME_STEP 0.23F
#define SMOOTHING_STEPS 30
#define AIMINGS 12
#define STEPS_PER_AIMING 5
#define EPSILON 0.5F

/* The most that the paper uses. */
#define MAX_REPEATS 30
/* Another repeat is kept if it leaves the crowding under this share of what it was. */
#define WORTH_REPEATING 0.98
/* The share of their bounding box that boxes cover at the start. */
#define BOX_FILL 0.7

/* Where each stage's share of the progress ends. */
#define TARGET_DONE 0.4
#define START_DONE 0.7
#define MAP_DONE 0.9

typedef struct {
    SpreadJob *job;
    SpreadWarper *warper;
    SpreadImage *initial, *smooth, *target, *spare;
    SpreadMap rays; /* zero until the target's first step */
    SpreadMap map;
    SpreadField *fields[SPREAD_N_FIELDS]; /* the latest of each, which later frames keep showing */
    int repeats;                          /* that were kept */
} Stages;

static Stages stages_new(SpreadJob *job, SpreadWarper *warper)
{
    int side;
    spread_poisson_size((int)spread_job_number(job, "resolution"), 1, &side, &side);
    SpreadImage *image = spread_image_new(warper->nodes->engine, side, side);
    return (Stages){job,
                    warper,
                    image,
                    spread_image_like(image),
                    spread_image_like(image),
                    spread_image_like(image),
                    spread_map_new(image),
                    spread_map_new(image)};
}

static void stages_clear(Stages *stages)
{
    spread_image_free(stages->initial);
    spread_image_free(stages->smooth);
    spread_image_free(stages->target);
    spread_image_free(stages->spare);
    spread_map_clear(&stages->rays);
    spread_map_clear(&stages->map);
    for (int kind = 0; kind < SPREAD_N_FIELDS; kind++)
        g_clear_pointer(&stages->fields[kind], spread_field_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stages, stages_clear)

static void keep_field(Stages *stages, SpreadFieldKind kind, const SpreadImage *image,
                       const SpreadImage *y)
{
    g_clear_pointer(&stages->fields[kind], spread_field_unref);
    if (spread_job_wants_frames(stages->job))
        stages->fields[kind] = spread_warper_field(stages->warper, image, y, 1);
}

G_GNUC_PRINTF(2, 3) static void show(const Stages *stages, const char *format, ...)
{
    if (!spread_job_wants_frames(stages->job))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *stage = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    SpreadFrame *frame = spread_warper_frame(stages->warper, stage);
    for (int kind = 0; kind < SPREAD_N_FIELDS; kind++) {
        if (stages->fields[kind])
            frame->fields[kind] = spread_field_ref(stages->fields[kind]);
    }
    spread_job_emit_frame(stages->job, frame);
}

/* With edges, they and the nodes weigh half each. */
static void draw_density(Stages *stages)
{
    spread_warper_splat(stages->warper, stages->initial, 1);
    if (spread_job_number(stages->job, "edges")) {
        spread_warper_splat_edges(stages->warper, stages->target, 1);
        spread_image_mix(stages->spare, 0.5F, stages->initial, 0.5F, stages->target);
        spread_image_swap(&stages->initial, &stages->spare);
    }
    keep_field(stages, SPREAD_FIELD_DENSITY, stages->initial, NULL);
    show(stages, _("density"));
}

static void copy(SpreadImage *out, const SpreadImage *image)
{
    spread_image_mix(out, 1, image, 0, image);
}

/* Equation 2, with the stencil 6 where there are rays. */
static void heat(Stages *stages, SpreadImage **image, int n_steps)
{
    for (int step = 0; step < n_steps; step++) {
        SpreadOperands operands = {*image, stages->rays.x, stages->rays.y, {HEAT_TIME_STEP}};
        spread_image_apply(stages->spare, SPREAD_KERNEL_HEAT, operands);
        spread_image_swap(image, &stages->spare);
    }
}

static void smooth_density(Stages *stages)
{
    copy(stages->smooth, stages->initial);
    heat(stages, &stages->smooth, SMOOTHING_STEPS);
    keep_field(stages, SPREAD_FIELD_SMOOTHED, stages->smooth, NULL);
    show(stages, _("smoothed density"));
}

/* Equation 9's scaling, with `constant` added. */
static void set_mass(Stages *stages, SpreadImage **image, double mass, float constant)
{
    float scale = (float)(mass / spread_image_totals(*image).sum);
    spread_image_apply(stages->spare, SPREAD_KERNEL_MIX,
                       (SpreadOperands){*image, *image, .k = {scale, 0, constant}});
    spread_image_swap(image, &stages->spare);
}

static gboolean find_target(Stages *stages, GError **error)
{
    int n_angles = ((int)spread_job_number(stages->job, "angles") + 3) / 4 * 4;
    double mass = spread_image_totals(stages->initial).sum;
    copy(stages->target, stages->initial);
    for (int aiming = 1; aiming <= AIMINGS; aiming++) {
        spread_image_aim(stages->rays.x, stages->rays.y, stages->target, n_angles);
        heat(stages, &stages->target, STEPS_PER_AIMING);
        set_mass(stages, &stages->target, mass, 0);
        if (!spread_engine_check(stages->target->engine, error) ||
            !spread_job_progress(stages->job, TARGET_DONE * aiming / AIMINGS, error))
            return FALSE;
        keep_field(stages, SPREAD_FIELD_RAYS, stages->rays.x, stages->rays.y);
        keep_field(stages, SPREAD_FIELD_TARGET, stages->target, NULL);
        show(stages, _("target density, %d of %d"), aiming, AIMINGS);
    }
    return TRUE;
}

static gboolean find_map(Stages *stages, GError **error)
{
    double mass = spread_image_totals(stages->initial).sum;
    set_mass(stages, &stages->smooth, mass, EPSILON);
    set_mass(stages, &stages->target, mass, EPSILON);
    return spread_map_start(&stages->map, stages->smooth, stages->target,
                            (double[]){TARGET_DONE, START_DONE}, stages->job, error) &&
           spread_map_remove_curl(&stages->map, stages->smooth, EPSILON,
                                  (double[]){START_DONE, MAP_DONE}, stages->job, error);
}

/* The density round the average node. Unlike Q, it rises as soon as nodes pile up on the rim. */
static double crowding_of(const SpreadCorrectionContext *room)
{
    g_autoptr(SpreadDrawing) drawing = spread_correction_context_drawing(room);
    g_autoptr(SpreadField) density = spread_density_of(drawing);
    double mass = 0;
    double squares = 0;
    for (int k = 0; k < density->width * density->height; k++) {
        mass += density->values[k];
        squares += density->values[k] * density->values[k];
    }
    return squares / mass;
}

/* Equation 7. Unless the repeats are given, the first that does not lower the crowding is undone.
 */
static gboolean displace_nodes(Stages *stages, GError **error)
{
    SpreadWarper *warper = stages->warper;
    SpreadCorrectionContext *room = warper->room;
    float alpha = (float)spread_job_number(stages->job, "alpha");
    double given = spread_job_number(stages->job, "repeats");
    int most = isnan(given) ? MAX_REPEATS : (int)given;
    double crowding = isnan(given) ? crowding_of(room) : NAN;
    for (int repeat = 1; repeat <= most; repeat++) {
        g_autoptr(SpreadDrawing) before = spread_correction_context_drawing(room);
        spread_warper_move(warper, stages->map.x, stages->map.y, alpha);
        spread_warper_rescale(warper);
        if (!spread_engine_check(stages->target->engine, error) ||
            !spread_job_progress(stages->job, MAP_DONE + (1 - MAP_DONE) * repeat / most, error))
            return FALSE;
        spread_warper_store(warper);

        double enough = WORTH_REPEATING * crowding;
        if (isnan(given) && (crowding = crowding_of(room)) > enough) {
            memcpy(room->position, before->position, sizeof(SpreadPoint) * room->n);
            break;
        }
        stages->repeats = repeat;
        /* The nodes have left that density behind. */
        g_clear_pointer(&stages->fields[SPREAD_FIELD_DENSITY], spread_field_unref);
        show(stages, _("warp, repeat %d"), repeat);
    }
    return TRUE;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    g_autoptr(SpreadEngine) engine = spread_engine_for(job, error);
    SpreadDrawing *clear = engine ? spread_correction_context_already_clear(job) : NULL;
    if (!engine || clear)
        return clear;
    g_autoptr(SpreadCorrectionContext) room = spread_correction_context_new(job, BOX_FILL);
    if (spread_correction_context_count_free(room) == 0)
        return spread_correction_context_finish(room, job, error);

    g_autoptr(SpreadWarper) warper =
        spread_warper_new(room, engine, spread_correction_context_open_walls(room), job->seed,
                          spread_job_wants_frames(job));
    /* Showing a frame stores the jittered nodes in the room, so it is done unwatched too. */
    spread_warper_store(warper);
    g_auto(Stages) stages = stages_new(job, warper);
    draw_density(&stages);
    smooth_density(&stages);
    if (!find_target(&stages, error) || !find_map(&stages, error) ||
        !displace_nodes(&stages, error))
        return NULL;
    if (stages.repeats == 0 && !room->size && spread_crowding(job->start->position, room->n) == 0)
        return spread_correction_context_unchanged(job);
    spread_correction_context_loosen(room);
    return spread_correction_context_finish(room, job, error);
}

static const SpreadParameter parameters[] = {
    {.name = "resolution",
     .label = N_("Resolution"),
     .help = N_("The cells along each side of the density image; fewer move the nodes further"),
     .type = SPREAD_PARAMETER_INTEGER,
     .default_value = "64",
     .min = 16,
     .max = SPREAD_MAX_IMAGE_SIDE},
    {.name = "angles",
     .label = N_("Angles"),
     .help = N_("In how many directions each cell looks for empty space"),
     .type = SPREAD_PARAMETER_INTEGER,
     .default_value = "64",
     .min = 4,
     .max = SPREAD_MAX_ANGLES},
    {.name = "alpha",
     .label = N_("Step"),
     .help = N_("The share α of the warp that each repeat applies"),
     .type = SPREAD_PARAMETER_REAL,
     .default_value = "0.5",
     .min = 0,
     .max = 1},
    {.name = "repeats",
     .label = N_("Repeats"),
     .help = N_("How often the warp is applied; by default, for as long as crowding falls"),
     .type = SPREAD_PARAMETER_INTEGER,
     .min = 1,
     .max = MAX_REPEATS},
    {.name = "edges",
     .label = N_("Count edges"),
     .help = N_("Count the edges in the density, as well as the nodes"),
     .type = SPREAD_PARAMETER_FLAG,
     .default_value = "false"},
    SPREAD_MARGIN_PARAMETER,
    {NULL},
};

const SpreadMethod spread_diffusion_method = {
    .name = "diffusion",
    .label = N_("Diffusion"),
    .summary = N_("Diffuses the density towards empty space, and warps the drawing to match"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run,
};

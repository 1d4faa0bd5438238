/* Frishman and Tal, "Uncluttering Graph Layouts Using Anisotropic Diffusion and Mass Transport",
 * Algorithm 1, in O(cells · angles + nodes · repeats). Components make no difference to it. */
#include "density/advection.h"
#include "density/estimate.h"
#include "density/optimal-map.h"
#include "measure/measure.h"
#include "numeric/poisson.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

#include <string.h>

/* The paper's constants. It gives no scale for ε; here the mean density is 1. */
#define HEAT_TIME_STEP 0.23F
#define SMOOTHING_STEPS 30
#define RAY_UPDATES 12
#define STEPS_PER_UPDATE 5
#define EPSILON 0.5F

/* The maximum in the paper. */
#define MAX_REPEATS 30
/* A repeat is kept if it reduces the crowding below this fraction of its previous value. */
#define REPEAT_RATIO 0.98
/* The fraction of their bounding box that boxes cover at the start. */
#define BOX_FILL 0.7
/* From here the images take the CPU longer than GL takes to start. */
#define MIN_GL_RESOLUTION 256

/* The progress at the end of each stage. */
#define TARGET_DONE 0.4
#define START_DONE 0.7
#define MAP_DONE 0.9

typedef struct {
    SpreadJob *job;
    SpreadAdvection *advection;
    SpreadDeviceImage *initial, *smooth, *target, *scratch;
    SpreadTransportMap rays; /* zero until the target's first step */
    SpreadTransportMap map;
    SpreadField *fields[SPREAD_N_FIELDS]; /* the latest of each, which later frames keep showing */
    int repeats;                          /* that were kept */
} Stages;

static Stages stages_new(SpreadJob *job, SpreadAdvection *advection)
{
    int side;
    spread_poisson_size((int)spread_job_number(job, "resolution"), 1, &side, &side);
    SpreadDeviceImage *image = spread_image_new(advection->nodes->device, side, side);
    Stages stages = {job, advection, image, .rays = spread_map_new(image), spread_map_new(image)};
    stages.smooth = spread_image_like(image);
    stages.target = spread_image_like(image);
    stages.scratch = spread_image_like(image);
    return stages;
}

static void stages_clear(Stages *stages)
{
    spread_image_free(stages->initial);
    spread_image_free(stages->smooth);
    spread_image_free(stages->target);
    spread_image_free(stages->scratch);
    spread_map_clear(&stages->rays);
    spread_map_clear(&stages->map);
    for (int kind = 0; kind < SPREAD_N_FIELDS; kind++)
        g_clear_pointer(&stages->fields[kind], spread_field_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stages, stages_clear)

static void keep_field(Stages *stages, SpreadFieldKind kind, const SpreadDeviceImage *image,
                       const SpreadDeviceImage *y)
{
    g_clear_pointer(&stages->fields[kind], spread_field_unref);
    if (spread_job_wants_frames(stages->job))
        stages->fields[kind] = spread_advection_field(stages->advection, image, y, 1);
}

G_GNUC_PRINTF(2, 3) static void emit_frame(const Stages *stages, const char *format, ...)
{
    if (!spread_job_wants_frames(stages->job))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *stage = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    SpreadFrame *frame = spread_advection_frame(stages->advection, stage);
    for (int kind = 0; kind < SPREAD_N_FIELDS; kind++) {
        if (stages->fields[kind])
            frame->fields[kind] = spread_field_ref(stages->fields[kind]);
    }
    spread_job_emit_frame(stages->job, frame);
}

/* With --edges, edges and nodes each have half of the mass. */
static void draw_density(Stages *stages)
{
    spread_advection_splat(stages->advection, stages->initial, 1);
    if (spread_job_number(stages->job, "edges")) {
        spread_advection_splat_edges(stages->advection, stages->target, 1);
        spread_image_mix(stages->scratch, 0.5F, stages->initial, 0.5F, stages->target);
        spread_image_swap(&stages->initial, &stages->scratch);
    }
    keep_field(stages, SPREAD_FIELD_DENSITY, stages->initial, NULL);
    emit_frame(stages, _("density"));
}

/* Equation 2, with the stencil 6 where there are rays. */
static void heat(Stages *stages, SpreadDeviceImage **image, int n_steps)
{
    for (int step = 0; step < n_steps; step++) {
        spread_image_apply(stages->scratch, SPREAD_KERNEL_HEAT, *image, stages->rays.x,
                           stages->rays.y, {HEAT_TIME_STEP});
        spread_image_swap(image, &stages->scratch);
    }
}

static void smooth_density(Stages *stages)
{
    spread_image_mix(stages->smooth, 1, stages->initial, 0, stages->initial); /* a copy */
    heat(stages, &stages->smooth, SMOOTHING_STEPS);
    keep_field(stages, SPREAD_FIELD_SMOOTHED, stages->smooth, NULL);
    emit_frame(stages, _("smoothed density"));
}

/* Equation 9's scaling, with `constant` added. */
static void set_mass(Stages *stages, SpreadDeviceImage **image, double mass, float constant)
{
    float scale = (float)(mass / spread_image_totals(*image).sum);
    spread_image_apply(stages->scratch, SPREAD_KERNEL_MIX, *image, *image,
                       .k = {scale, 0, constant});
    spread_image_swap(image, &stages->scratch);
}

static gboolean find_target(Stages *stages, GError **error)
{
    int n_angles = ((int)spread_job_number(stages->job, "angles") + 3) / 4 * 4;
    double mass = spread_image_totals(stages->initial).sum;
    spread_image_mix(stages->target, 1, stages->initial, 0, stages->initial); /* a copy */
    for (int update = 1; update <= RAY_UPDATES; update++) {
        spread_image_best_rays(stages->rays.x, stages->rays.y, stages->target, n_angles);
        heat(stages, &stages->target, STEPS_PER_UPDATE);
        set_mass(stages, &stages->target, mass, 0);
        if (!spread_device_progress(stages->target->device, stages->job,
                                    TARGET_DONE * update / RAY_UPDATES, error))
            return FALSE;
        keep_field(stages, SPREAD_FIELD_RAYS, stages->rays.x, stages->rays.y);
        keep_field(stages, SPREAD_FIELD_TARGET, stages->target, NULL);
        emit_frame(stages, _("target density, %d of %d"), update, RAY_UPDATES);
    }
    return TRUE;
}

static gboolean find_map(Stages *stages, GError **error)
{
    double mass = spread_image_totals(stages->initial).sum;
    set_mass(stages, &stages->smooth, mass, EPSILON);
    set_mass(stages, &stages->target, mass, EPSILON);
    return spread_map_initialise(&stages->map, stages->smooth, stages->target,
                                 (double[]){TARGET_DONE, START_DONE}, stages->job, error) &&
           spread_map_remove_curl(&stages->map, stages->smooth, EPSILON,
                                  (double[]){START_DONE, MAP_DONE}, stages->job, error);
}

/* The mean density at a node. Unlike Q, it rises as soon as nodes accumulate at the periphery. */
static double crowding_of(const SpreadCorrectionContext *context)
{
    g_autoptr(SpreadDrawing) drawing = spread_correction_context_drawing(context);
    g_autoptr(SpreadField) density = spread_drawing_density(drawing);
    double mass = 0;
    double squares = 0;
    for (int k = 0; k < density->width * density->height; k++) {
        mass += density->values[k];
        squares += density->values[k] * density->values[k];
    }
    return squares / mass;
}

/* Equation 7. Unless the repeats are given, the first that does not lower the crowding is
 * undone. */
static gboolean displace_nodes(Stages *stages, GError **error)
{
    SpreadAdvection *advection = stages->advection;
    SpreadCorrectionContext *context = advection->context;
    float alpha = (float)spread_job_number(stages->job, "alpha");
    double given = spread_job_number(stages->job, "repeats");
    int max_repeats = isnan(given) ? MAX_REPEATS : (int)given;
    double crowding = isnan(given) ? crowding_of(context) : NAN;
    for (int repeat = 1; repeat <= max_repeats; repeat++) {
        g_autoptr(SpreadDrawing) before = spread_correction_context_drawing(context);
        spread_advection_move(advection, stages->map.x, stages->map.y, alpha);
        spread_advection_rescale(advection);
        if (!spread_device_progress(stages->target->device, stages->job,
                                    MAP_DONE + (1 - MAP_DONE) * repeat / max_repeats, error))
            return FALSE;
        spread_advection_store(advection);

        double threshold = REPEAT_RATIO * crowding;
        if (isnan(given) && (crowding = crowding_of(context)) > threshold) {
            memcpy(context->position, before->position, sizeof(SpreadPoint) * context->n);
            break;
        }
        stages->repeats = repeat;
        /* That density is now out of date. */
        g_clear_pointer(&stages->fields[SPREAD_FIELD_DENSITY], spread_field_unref);
        emit_frame(stages, _("warp, repeat %d"), repeat);
    }
    return TRUE;
}

static SpreadDrawing *run_on(SpreadJob *job, SpreadComputeDevice *device, GError **error)
{
    g_autoptr(SpreadCorrectionContext) context = spread_correction_begin(job, BOX_FILL);
    if (!context)
        return spread_correction_skip_as_uncrowded(job);
    if (spread_correction_context_count_free(context) == 0)
        return spread_remove_overlaps(context, job->start->position, job, error);

    g_autoptr(SpreadAdvection) advection =
        spread_advection_new(context, device, spread_domain_allow_growth(context), job->seed,
                             spread_job_wants_frames(job));
    /* Emitting a frame stores the jittered positions, so an unobserved run must store them too. */
    spread_advection_store(advection);
    g_auto(Stages) stages = stages_new(job, advection);
    draw_density(&stages);
    smooth_density(&stages);
    if (!find_target(&stages, error) || !find_map(&stages, error) ||
        !displace_nodes(&stages, error))
        return NULL;
    if (stages.repeats == 0 && !context->size &&
        spread_crowding(job->start->position, context->n) == 0)
        return spread_correction_skip_as_uncrowded(job);
    spread_domain_add_slack(context);
    return spread_remove_overlaps(context, job->start->position, job, error);
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    gboolean is_large = job->graph->n_nodes >= SPREAD_MIN_GL_NODES ||
                        spread_job_number(job, "resolution") >= MIN_GL_RESOLUTION;
    return spread_run_on_device(job, is_large, run_on, error);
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
     .help = N_("The number of directions in which each cell searches for empty space"),
     .type = SPREAD_PARAMETER_INTEGER,
     .default_value = "64",
     .min = 4,
     .max = SPREAD_MAX_ANGLES},
    {.name = "alpha",
     .label = N_("Step"),
     .help = N_("The fraction α of the warp that each repeat applies"),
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

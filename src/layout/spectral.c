/* The spectral layouts of Koren, "Drawing graphs by eigenvectors: theory and practice". The two
 * smoothest eigenvectors of a component's Laplacian are its x and y: of all drawings with the same
 * spread, that has the least sum of squared edge lengths. Components are packed side by side. */
#include "layout/components.h"
#include "layout/layouts.h"
#include "layout/normalise.h"
#include "numeric/eigen.h"

#include <glib/gi18n.h>

#define EQUAL_VALUES 1e-3 /* relative: any turn of such a pair of vectors is as good */
#define ROOM 2.0          /* these drawings are uneven, so they get more than an even one needs */
#define EARLY_FRAMES 12
#define LATER_FRAME_EVERY 16

typedef struct {
    gboolean normalised, by_power;
} Variant;

typedef struct {
    SpreadJob *job;
    SpreadEigenOptions options;
} Spectral;

typedef struct {
    const SpreadJob *job;
    SpreadPart *part;
} Watch;

/* An eigenvector's sign is arbitrary. Tying it to the nodes' order keeps frames from flipping. */
static void take_vectors(const SpreadJob *job, SpreadPart *part, const double *vectors, int stride)
{
    int n = part->graph->n;
    for (int i = 0; i < n; i++)
        part->position[i] =
            (SpreadPoint){vectors[(gsize)i * stride], vectors[(gsize)i * stride + 1]};
    double radius = spread_centre_points(part->position, n);
    if (radius == 0)
        return;
    SpreadPoint lean = {0, 0};
    for (int i = 0; i < n; i++) {
        lean.x += sqrt(i) * part->position[i].x;
        lean.y += sqrt(i) * part->position[i].y;
    }
    double scale =
        ROOM * spread_roomy_radius(job->graph->appearance->node_size, part->nodes, n) / radius;
    spread_scale_points(part->position, n, copysign(scale, lean.x), copysign(scale, -lean.y));
}

static void watch_step(const SpreadEigenStep *step, gpointer data)
{
    Watch *watch = data;
    spread_part_advance(watch->part, step->done, NULL); /* the solver notices cancelling itself */
    if (!step->vectors || !spread_part_is_watched(watch->part) ||
        (step->number > EARLY_FRAMES && step->number % LATER_FRAME_EVERY != 0))
        return;
    take_vectors(watch->job, watch->part, step->vectors, step->stride);
    g_autofree char *stage = g_strdup_printf(_("eigenvectors, step %d"), step->number);
    spread_part_show(watch->part, stage);
}

static gboolean lay_out_part(SpreadPart *part, gpointer data, GError **error)
{
    const Spectral *spectral = data;
    int n = part->graph->n;
    g_autofree double *vectors = g_new0(double, 2 * (gsize)n);
    double values[2] = {0, 1};
    if (n > 2) {
        SpreadEigenOptions options = spectral->options;
        options.watch = watch_step;
        options.data = &(Watch){spectral->job, part};
        options.wants_vectors = spread_part_is_watched(part);
        if (!spread_eigen_solve(part->graph, &options, vectors, values, error))
            return FALSE;
    } else {
        vectors[0] = 1;
    }
    take_vectors(spectral->job, part, vectors, 2);
    if (values[1] - values[0] < EQUAL_VALUES * values[1])
        spread_turn_level(part->position, n);
    return TRUE;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    const Variant *variant = job->method->variant;
    Spectral spectral = {job,
                         {.n_vectors = 2,
                          .normalised = variant->normalised,
                          .solver = variant->by_power
                                        ? SPREAD_EIGEN_POWER
                                        : (SpreadEigenSolver)spread_job_number(job, "solver"),
                          .seed = job->seed,
                          .cancellable = job->cancellable}};
    SpreadPartwise partwise = {job->graph->adjacency, job->graph->appearance->node_size,
                               lay_out_part, &spectral};
    return spread_lay_out_parts(job, &partwise, error);
}

/* In the order of SpreadEigenSolver. */
static const char *const solver_choices[] = {N_("fastest"), N_("shift-invert"), N_("iterative"),
                                             NULL};

static const SpreadParameter parameters[] = {
    {"solver", N_("Solver"), N_("How the eigenvectors are found; the drawing is the same"),
     SPREAD_PARAMETER_CHOICE, "fastest", .choices = solver_choices},
    {NULL},
};

const SpreadMethod spread_spectral_method = {
    .name = "spectral",
    .label = N_("Spectral"),
    .summary = N_("Degree-normalised eigenvectors; shows the overall shape of meshes"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = parameters,
    .variant = &(const Variant){.normalised = TRUE},
    .run = run,
};

const SpreadMethod spread_spectral_laplacian_method = {
    .name = "spectral-laplacian",
    .label = N_("Spectral, Laplacian"),
    .summary = N_("Eigenvectors of the plain Laplacian; loosely tied nodes fly far out"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = parameters,
    .variant = &(const Variant){.normalised = FALSE},
    .run = run,
};

const SpreadMethod spread_spectral_power_method = {
    .name = "spectral-power",
    .label = N_("Spectral, by power iteration"),
    .summary = N_("The spectral drawing, found by moving each node towards its neighbours"),
    .kind = SPREAD_METHOD_LAYOUT,
    .variant = &(const Variant){.normalised = TRUE, .by_power = TRUE},
    .run = run,
};

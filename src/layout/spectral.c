/* The spectral layouts of Koren, "Drawing graphs by eigenvectors: theory and practice". x and y are
 * the two lowest non-trivial eigenvectors of a component's Laplacian, which minimise the sum of
 * squared edge lengths for a given variance; the parameters can choose higher ones. Components are
 * packed side by side. */
#include "layout/components.h"
#include "layout/layouts.h"
#include "layout/normalise.h"
#include "numeric/eigen.h"

#include <glib/gi18n.h>

#define DEGENERATE_GAP 1e-3 /* relative; equal eigenvalues leave the rotation undetermined */
#define RADIUS_FACTOR 2.0   /* spectral drawings have uneven density, so need more space */
#define EARLY_FRAMES 12
#define FRAME_INTERVAL 16

/* Which eigenvectors give the coordinates, from 0 for the lowest non-trivial one. */
typedef struct {
    int x, y;
} Axes;

typedef struct {
    SpreadEigenOptions options;
    Axes axes;
    SpreadComponent *comp; /* set in each component's copy */
} Spectral;

/* An eigenvector's sign is arbitrary. Deriving it from the node order keeps frames from
 * flipping. */
static void set_positions(SpreadComponent *comp, const double *vectors, int stride, Axes axes)
{
    int n = comp->graph->n;
    for (int i = 0; i < n; i++)
        comp->position[i] =
            (SpreadPoint){vectors[(gsize)i * stride + axes.x], vectors[(gsize)i * stride + axes.y]};
    double radius = spread_centre_points(comp->position, n);
    if (radius == 0)
        return;
    SpreadPoint trend = {0, 0};
    for (int i = 0; i < n; i++) {
        trend.x += sqrt(i) * comp->position[i].x;
        trend.y += sqrt(i) * comp->position[i].y;
    }
    const SpreadPoint *size = comp->job->graph->appearance->node_size;
    double scale = RADIUS_FACTOR * spread_min_rms_radius(size, comp->nodes, n) / radius;
    spread_scale_points(comp->position, n, copysign(scale, trend.x), copysign(scale, -trend.y));
}

static void on_step(const SpreadEigenIteration *step, gpointer data)
{
    const Spectral *spectral = data;
    SpreadComponent *comp = spectral->comp;
    spread_component_progress(comp, step->done, NULL); /* the solver checks for cancellation */
    if (!step->vectors || !spread_component_is_observed(comp) ||
        (step->number > EARLY_FRAMES && step->number % FRAME_INTERVAL != 0))
        return;
    set_positions(comp, step->vectors, step->stride, spectral->axes);
    g_autofree char *stage = g_strdup_printf(_("eigenvectors, step %d"), step->number);
    spread_component_emit_frame(comp, stage);
}

static gboolean lay_out_component(SpreadComponent *comp, gpointer data, GError **error)
{
    int n = comp->graph->n;
    Spectral spectral = *(const Spectral *)data;
    /* A component that has too few eigenvectors shows its lowest. */
    if (MAX(spectral.axes.x, spectral.axes.y) >= n - 1)
        spectral.axes = (Axes){0, 1};
    int n_vectors = MAX(spectral.axes.x, spectral.axes.y) + 1;
    g_autofree double *vectors = g_new0(double, (gsize)n_vectors *n);
    double values[SPREAD_MAX_EIGENVECTORS] = {0, 1};
    if (n_vectors < n) {
        spectral.comp = comp;
        spectral.options.n_vectors = n_vectors;
        spectral.options.observer = on_step;
        spectral.options.data = &spectral;
        spectral.options.wants_vectors = spread_component_is_observed(comp);
        if (!spread_eigen_solve(comp->graph, &spectral.options, vectors, values, error))
            return FALSE;
    } else {
        vectors[0] = 1;
    }
    set_positions(comp, vectors, n_vectors, spectral.axes);
    double x_value = values[spectral.axes.x], y_value = values[spectral.axes.y];
    if (fabs(y_value - x_value) < DEGENERATE_GAP * y_value)
        spread_normalise_rotation(comp->position, n);
    return TRUE;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    Spectral spectral = {*(const SpreadEigenOptions *)job->method->variant, {0, 1}};
    if (job->method->parameters) {
        spectral.options.solver = (SpreadEigenSolver)spread_job_number(job, "solver");
        spectral.axes = (Axes){(int)spread_job_number(job, "x-eigenvector") - 1,
                               (int)spread_job_number(job, "y-eigenvector") - 1};
    }
    spectral.options.seed = job->seed;
    spectral.options.cancellable = job->cancellable;
    SpreadComponentLayout layout = {job->graph->adjacency, job->graph->appearance->node_size,
                                    lay_out_component, &spectral};
    return spread_lay_out_components(job, &layout, error);
}

/* In the order of SpreadEigenSolver. */
static const char *const solver_choices[] = {N_("fastest"), N_("shift-invert"), N_("iterative"),
                                             NULL};

static const SpreadParameter parameters[] = {
    {"x-eigenvector", N_("Horizontal eigenvector"),
     N_("Which eigenvector gives x, from 1 for the smoothest that is not constant"),
     SPREAD_PARAMETER_INTEGER, "1", 1, SPREAD_MAX_EIGENVECTORS},
    {"y-eigenvector", N_("Vertical eigenvector"),
     N_("Which eigenvector gives y, from 1 for the smoothest that is not constant"),
     SPREAD_PARAMETER_INTEGER, "2", 1, SPREAD_MAX_EIGENVECTORS},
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
    .variant = &(const SpreadEigenOptions){.normalised = TRUE},
    .run = run,
};

const SpreadMethod spread_spectral_laplacian_method = {
    .name = "spectral-laplacian",
    .label = N_("Spectral, Laplacian"),
    .summary = N_("Eigenvectors of the plain Laplacian; weakly connected nodes lie far out"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = parameters,
    .variant = &(const SpreadEigenOptions){.normalised = FALSE},
    .run = run,
};

const SpreadMethod spread_spectral_power_method = {
    .name = "spectral-power",
    .label = N_("Spectral, by power iteration"),
    .summary = N_("The spectral drawing, found by moving each node towards its neighbours"),
    .kind = SPREAD_METHOD_LAYOUT,
    .variant = &(const SpreadEigenOptions){.normalised = TRUE, .solver = SPREAD_EIGEN_POWER},
    .run = run,
};

/* The layered layout, in the phases of Sugiyama, Tagawa and Toda, "Methods for visual understanding
 * of hierarchical system structures": cycle removal, ranking, crossing reduction, coordinate
 * assignment and edge routing. The correction `crossings` reruns the last three on an existing
 * drawing. Each phase bounds its work. */
#include "layout/layered/layered.h"

#include "core/error.h"
#include "layout/layered/component-packing.h"
#include "layout/layered/from-drawing.h"
#include "layout/layered/ordering/earlier-order.h"
#include "layout/layered/ordering/search.h"
#include "layout/layered/ordering/sweeps.h"
#include "layout/layered/ordering/window.h"
#include "layout/layered/routing/routing.h"
#include "layout/layered/staggering.h"
#include "layout/layouts.h"
#include "measure/measure.h"

#include <glib/gi18n.h>

/* An earlier order is kept if it has at most this factor more crossings than the search finds. The
 * seed alone makes about that much difference. */
#define EARLIER_ORDER_TOLERANCE 1.05
/* A trunk cannot take the best way for each of its edges, so smaller ones cost more crossings than
 * they save ink. */
#define MIN_HUB_EDGES 6

static SpreadDrawing *draw(SpreadJob *job, const SpreadLayerOrder *order, gboolean is_draft,
                           GError **error)
{
    g_autoptr(SpreadLayeredCoordinates) coords =
        is_draft ? spread_coords_new_draft(order, job->cancellable, error)
                 : spread_coords_new(order, job->cancellable, error);
    if (!coords)
        return NULL;
    job->statistics[SPREAD_STATISTIC_CROSSINGS] = (double)spread_count_visible_crossings(coords);
    const char *unsupported = spread_layered_unsupported_attribute(job->graph);
    if (unsupported)
        job->notice = g_strdup_printf(
            _("The attribute “%s” was ignored; only “graphviz-dot” supports it."), unsupported);
    return spread_layered_drawing_new(coords);
}

/* A search near `order` that is not observed, at this fraction of the job's progress. It is
 * part of the full search only. */
static gboolean improve_locally(const SpreadJob *job, SpreadLayerOrder *order, double progress,
                                GError **error)
{
    if (spread_job_number(job, "search") != SPREAD_SEARCH_FULL)
        return TRUE;
    g_auto(SpreadJob) step = spread_job_step(job, job->method, NULL, progress, progress);
    step.observer.frame = NULL;
    return spread_reduce_crossings(&step, SPREAD_SEARCH_LOCAL, order, error);
}

static SpreadLayerOrder *find_order(SpreadJob *job, const SpreadLayering *layering,
                                    const double *earlier_x, GError **error)
{
    g_autoptr(SpreadLayerOrder) earlier =
        earlier_x ? spread_order_from_x(layering, earlier_x) : NULL;
    g_autoptr(SpreadLayerOrder) near = earlier ? spread_layer_order_copy(earlier) : NULL;
    if (near && !improve_locally(job, near, 0, error))
        return NULL;
    g_autoptr(SpreadLayerOrder) order =
        near ? spread_layer_order_copy(near) : spread_initial_order(layering, NULL);
    if (!spread_reduce_crossings(job, (SpreadSearchMode)spread_job_number(job, "search"), order,
                                 error))
        return NULL;
    if (near && (double)near->crossings <= EARLIER_ORDER_TOLERANCE * (double)order->crossings)
        spread_layer_order_assign(order, near);
    if (earlier)
        spread_resemble_order(order, earlier);
    return g_steal_pointer(&order);
}

static SpreadLayeredInput *read_input(const SpreadJob *job, const SpreadLayeredOptions *options)
{
    double chosen = spread_job_number(job, "rankdir");
    SpreadRankdir rankdir = !isnan(chosen)         ? (SpreadRankdir)chosen
                            : options->has_rankdir ? options->rankdir
                                                   : spread_rankdir_of(job->graph);
    SpreadLayeredInput *input = spread_layered_input_new(job->graph, rankdir);
    if (options->aspect_ratio > 0)
        input->aspect = spread_rankdir_is_horizontal(rankdir) ? 1 / options->aspect_ratio
                                                              : options->aspect_ratio;
    if (options->share_trunks && input->min_trunk_size == 0)
        input->min_trunk_size = MIN_HUB_EDGES;
    if (options->compact)
        spread_layered_input_compact(input);
    return input;
}

SpreadDrawing *spread_layered_run(SpreadJob *job, const SpreadLayeredOptions *options,
                                  GError **error)
{
    g_autoptr(SpreadLayeredInput) input = read_input(job, options);
    g_autofree int *rank = spread_rank_nodes(input, job->cancellable, error);
    if (!rank)
        return NULL;
    g_autofree double *earlier_x =
        options->earlier_position
            ? spread_earlier_x(input, options->earlier_position, options->earlier_rankdir)
            : NULL;
    for (int v = 0; earlier_x && v < job->graph->n_nodes; v++)
        input->component_x[v] = earlier_x[v];
    spread_pack_components(input, rank);

    g_autoptr(SpreadLayering) layering = spread_layering_new(input, rank, error);
    g_autoptr(SpreadLayerOrder) order =
        layering ? find_order(job, layering, earlier_x, error) : NULL;
    if (!order)
        return NULL;
    g_autoptr(SpreadLayering) staggered_layering = NULL;
    g_autoptr(SpreadLayerOrder) staggered =
        input->aspect > 0 ? spread_stagger_ranks(order, &staggered_layering, job->cancellable)
                          : NULL;
    if (staggered && !improve_locally(job, staggered, 1, error))
        return NULL;
    gboolean is_draft = options->is_trial && layering->n_vertices >= SPREAD_MANY_VERTICES;
    return draw(job, staggered ? staggered : order, is_draft, error);
}

static SpreadDrawing *lay_out(SpreadJob *job, GError **error)
{
    return spread_layered_run(job, &(SpreadLayeredOptions){0}, error);
}

static double drawn_crossings(const SpreadJob *job, const SpreadDrawing *drawing)
{
    return spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, job->cancellable).value;
}

static gboolean check_unpinned(const SpreadDrawing *drawing, GError **error)
{
    for (int v = 0; drawing->pinned && v < drawing->graph->n_nodes; v++) {
        if (drawing->pinned[v])
            return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                               _("Reducing crossings moves every node, but some are pinned."));
    }
    return TRUE;
}

static SpreadDrawing *reduce_crossings(SpreadJob *job, GError **error)
{
    SpreadRankdir rankdir;
    g_autofree int *rank = spread_ranks_from_drawing(job->start, &rankdir, error);
    if (!rank)
        return NULL;
    g_autoptr(SpreadLayeredInput) input = spread_layered_input_new(job->graph, rankdir);
    for (int v = 0; v < job->graph->n_nodes; v++)
        input->component_x[v] = spread_rankdir_undo(rankdir, job->start->position[v]).x;
    g_autoptr(SpreadLayering) layering = spread_layering_new(input, rank, error);
    if (!layering)
        return NULL;
    g_autoptr(SpreadLayerOrder) order = spread_order_from_drawing(job->start, layering);
    if (!spread_reduce_crossings(job, SPREAD_SEARCH_FULL, order, error))
        return NULL;
    g_autoptr(SpreadDrawing) drawing = draw(job, order, FALSE, error);
    if (!drawing)
        return NULL;

    /* Another program's curves may cross less than its order implies, so compare the drawings. */
    gboolean improved =
        job->is_proposal || drawn_crossings(job, drawing) < drawn_crossings(job, job->start);
    if (!spread_job_progress(job, 1, error))
        return NULL;
    if (improved)
        return check_unpinned(job->start, error) ? g_steal_pointer(&drawing) : NULL;
    job->unchanged = TRUE;
    g_free(job->notice);
    job->notice = g_strdup(_("No order with fewer crossings was found."));
    return spread_drawing_copy(job->start);
}

static const char *const search_choices[] = {N_("barycenter"), N_("switch"), N_("windows"),
                                             N_("full"), NULL};

#define EFFORT_PARAMETER                                                                           \
    {                                                                                              \
        "effort", N_("Effort"), N_("How long to search for fewer crossings"),                      \
            SPREAD_PARAMETER_CHOICE, "quick", .choices = spread_effort_choices                     \
    }

static const char *const sweep_choices[] = {N_("barycenter"), N_("median"), N_("weighted-median"),
                                            N_("split"), NULL};

#define SWEEP_PARAMETER                                                                            \
    {                                                                                              \
        "sweep", N_("Sweep"), N_("How a sweep sorts a layer by the one before it"),                \
            SPREAD_PARAMETER_CHOICE, .choices = sweep_choices                                      \
    }
#define WINDOW_DEPTH_PARAMETER                                                                     \
    {                                                                                              \
        "window-depth", N_("Window depth"),                                                        \
            N_("The most layers that are reordered exactly at once"), SPREAD_PARAMETER_INTEGER,    \
            "4", 1, SPREAD_WINDOW_DEPTH                                                            \
    }
#define WINDOW_WIDTH_PARAMETER                                                                     \
    {                                                                                              \
        "window-width", N_("Window width"),                                                        \
            N_("How many nodes of a layer are reordered exactly at once"),                         \
            SPREAD_PARAMETER_INTEGER, "4", 2, SPREAD_WINDOW_WIDTH                                  \
    }

static const SpreadParameter layered_parameters[] = {
    EFFORT_PARAMETER,
    {"rankdir", N_("Direction"),
     N_("Direction of the edges: down (TB), right (LR), up (BT) or left (RL)"),
     SPREAD_PARAMETER_CHOICE, .choices = spread_rankdir_names},
    {"search", N_("Search"),
     N_("Order the layers by barycentre sweeps alone, add greedy switch, add exact windows, or "
        "add sifting and restarts too"),
     SPREAD_PARAMETER_CHOICE, "full", .choices = search_choices},
    SWEEP_PARAMETER,
    WINDOW_DEPTH_PARAMETER,
    WINDOW_WIDTH_PARAMETER,
    {0},
};

static const SpreadParameter crossings_parameters[] = {
    EFFORT_PARAMETER, SWEEP_PARAMETER, WINDOW_DEPTH_PARAMETER, WINDOW_WIDTH_PARAMETER, {0},
};

const SpreadMethod spread_layered_method = {
    .name = "layered",
    .label = N_("Layered"),
    .summary = N_("Puts the nodes in layers so that edges point one way and seldom cross"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = layered_parameters,
    .run = lay_out,
};

const SpreadMethod spread_crossings_method = {
    .name = "crossings",
    .label = N_("Reduce crossings"),
    .summary = N_("Reorders the layers of a layered drawing so that fewer edges cross"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = crossings_parameters,
    .run = reduce_crossings,
};

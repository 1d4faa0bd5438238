/* Chooses the direction, then whether to wrap wide ranks, then whether to share trunks. Each
 * candidate is drawn with a short search for fewer crossings, and the best again with the full
 * search, so the whole takes less than twice as long as one layout. */
#include "unclutter/compaction.h"

#include "layout/layered/from-drawing.h"
#include "layout/layered/layered.h"
#include "layout/layouts.h"
#include "unclutter/assessment.h"
#include "unclutter/provenance.h"

/* The gains in readability that each change must bring, chosen by eye. Turning makes the drawing
 * harder to recognise. Wrapping makes edges longer, so it must be clearly better than a drawing
 * that turning has already improved. Trunks save ink, which readability does not count. */
#define TURNING_GAIN 1.05
#define WRAPPING_GAIN 1.05
#define WRAPPING_GAIN_OVER_TURNING 1.25
#define TRUNKS_GAIN 0.95
/* Nor does it count that edges are easier to follow across wider gaps. */
#define USUAL_GAPS_GAIN 0.9

/* A fraction of the progress. At most six short searches are made. */
#define SHORT_SEARCH_PROGRESS 0.08

/* With more edges, counting the crossings of a candidate's curves takes longer than drawing it. */
#define MAX_MEASURED_EDGES 2500

typedef struct {
    SpreadJob *job;
    double progress;
    GError *error; /* once set, no further candidate is drawn */

    /* The best so far. */
    SpreadLayeredOptions options;
    SpreadDrawing *drawing;
    SpreadReadability readability;
} Search;

/* The direction that the user chose for the layout, or -1. */
static int chosen_direction(const SpreadDrawing *drawing)
{
    return spread_drawing_option_choice(drawing, "rankdir", spread_rankdir_names);
}

static SpreadRankdir present_direction(const SpreadDrawing *drawing)
{
    if (chosen_direction(drawing) >= 0)
        return (SpreadRankdir)chosen_direction(drawing);
    SpreadRankdir rankdir;
    g_autofree int *rank = spread_ranks_from_drawing(drawing, &rankdir, NULL);
    return rank ? rankdir : spread_rankdir_of(drawing->graph);
}

/* Ports lie on the sides that suit the file's direction, even if it is only the default. */
static gboolean may_turn(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    return chosen_direction(drawing) < 0 &&
           !spread_attributes_text(graph->attributes, 0, "rankdir") &&
           !spread_attributes_has_column(graph->edge_attributes, "tailport") &&
           !spread_attributes_has_column(graph->edge_attributes, "headport");
}

/* `step` is the job that made `drawing`. */
static SpreadReadability assess(const Search *search, const SpreadJob *step,
                                const SpreadDrawing *drawing)
{
    double aspect_ratio = spread_job_number(search->job, "aspect-ratio");
    if (drawing->graph->n_edges <= MAX_MEASURED_EDGES)
        return spread_readability(drawing, aspect_ratio, step->cancellable);
    SpreadScore crossings = {step->statistics[SPREAD_STATISTIC_CROSSINGS]};
    return spread_readability_with_crossings(drawing, aspect_ratio, crossings);
}

/* Draws a candidate, which becomes the best if it is `min_gain` times as readable. */
static void try_candidate(Search *search, SpreadLayeredOptions options, gboolean full_search,
                          double min_gain)
{
    if (search->error)
        return;
    SpreadJob *job = search->job;
    double end = full_search ? 1 : search->progress + SHORT_SEARCH_PROGRESS;
    g_auto(SpreadJob) step =
        spread_job_step(job, &spread_layered_method, NULL, search->progress, end);
    search->progress = end;
    g_autoptr(GHashTable) values = step.values = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(values, "search", full_search ? "full" : "switch");
    step.observer.frame = NULL;
    options.is_trial = !full_search;
    g_autoptr(SpreadDrawing) drawing = spread_layered_run(&step, &options, &search->error);
    if (!drawing)
        return;

    SpreadReadability readability = assess(search, &step, drawing);
    if (search->drawing && spread_readability_gain(search->readability, readability) < min_gain)
        return;
    g_clear_pointer(&search->drawing, spread_drawing_unref);
    search->drawing = g_steal_pointer(&drawing);
    search->options = options;
    search->readability = readability;
    g_free(job->notice);
    job->notice = g_steal_pointer(&step.notice);
}

static void choose_shape(Search *search)
{
    const SpreadDrawing *start = search->job->start;
    SpreadRankdir present = present_direction(start);
    SpreadRankdir directions[] = {
        present, spread_rankdir_is_horizontal(present) ? SPREAD_RANKDIR_TB : SPREAD_RANKDIR_LR};
    int n_directions = may_turn(start) ? 2 : 1;
    SpreadLayeredOptions options = {.has_rankdir = TRUE,
                                    .compact = TRUE,
                                    .earlier_position = start->position,
                                    .earlier_rankdir = present};
    for (int d = 0; d < n_directions; d++) {
        options.rankdir = directions[d];
        try_candidate(search, options, FALSE, TURNING_GAIN);
    }
    options.aspect_ratio = spread_job_number(search->job, "aspect-ratio");
    for (int d = 0; d < n_directions; d++) {
        gboolean only_turned =
            search->options.rankdir != present && search->options.aspect_ratio == 0;
        options.rankdir = directions[d];
        try_candidate(search, options, FALSE,
                      only_turned ? WRAPPING_GAIN_OVER_TURNING : WRAPPING_GAIN);
    }
}

static void centre_on(SpreadDrawing *drawing, const SpreadDrawing *reference)
{
    SpreadPoint from = spread_box_centre(drawing->extent);
    SpreadPoint to = spread_box_centre(reference->extent);
    SpreadPoint offset = {to.x - from.x, to.y - from.y};
    spread_translate(drawing->position, drawing->graph->n_nodes, offset);
    drawing->extent = spread_box_of(drawing->position, drawing->graph->n_nodes);
    if (drawing->routes)
        spread_routes_translate(drawing->routes, offset);
}

SpreadDrawing *spread_compact_layers(SpreadJob *job, GError **error)
{
    Search search = {.job = job};
    choose_shape(&search);
    SpreadLayeredOptions with_trunks = search.options;
    with_trunks.share_trunks = TRUE;
    try_candidate(&search, with_trunks, FALSE, TRUNKS_GAIN);
    SpreadLayeredOptions with_usual_gaps = search.options;
    with_usual_gaps.compact = FALSE;
    if (spread_has_large_text(search.readability))
        try_candidate(&search, with_usual_gaps, FALSE, USUAL_GAPS_GAIN);
    try_candidate(&search, search.options, TRUE, 1);

    g_autoptr(SpreadDrawing) drawing = search.drawing;
    if (search.error || !spread_job_progress(job, 1, &search.error)) {
        g_propagate_error(error, search.error);
        return NULL;
    }
    centre_on(drawing, job->start);
    return g_steal_pointer(&drawing);
}

/* Each candidate is drawn with a short search for fewer crossings, and the best again with the full
 * search, so the whole takes less than twice as long as one layout. */
#include "unclutter/compaction.h"

#include "layout/layered/from-drawing.h"
#include "layout/layered/layered.h"
#include "layout/layouts.h"
#include "unclutter/assessment.h"

#define MAX_CANDIDATES 8
/* A later candidate differs more from the start, so it must be this many times better. */
#define MIN_GAIN 1.05
#define CANDIDATES_PROGRESS 0.4

typedef struct {
    SpreadLayeredOptions options;
    SpreadDrawing *drawing;
    SpreadReadability readability;
} Candidate;

/* The direction that the user chose for the layout, or -1. */
static int chosen_direction(const SpreadDrawing *drawing)
{
    const char *option = drawing->recipe ? strstr(drawing->recipe, "--rankdir=") : NULL;
    for (int rankdir = 0; option && spread_rankdir_names[rankdir]; rankdir++) {
        if (g_str_has_prefix(strchr(option, '=') + 1, spread_rankdir_names[rankdir]))
            return rankdir;
    }
    return -1;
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

static int list_candidates(const SpreadDrawing *start, double aspect_ratio,
                           SpreadLayeredOptions *candidates)
{
    SpreadRankdir present = present_direction(start);
    SpreadRankdir directions[] = {
        present, spread_rankdir_is_horizontal(present) ? SPREAD_RANKDIR_TB : SPREAD_RANKDIR_LR};
    int n = 0;
    for (int d = 0; d < (may_turn(start) ? 2 : 1); d++) {
        for (int variant = 0; variant < 4; variant++)
            candidates[n++] = (SpreadLayeredOptions){
                .has_rankdir = TRUE,
                .rankdir = directions[d],
                .aspect_ratio = variant & 1 ? aspect_ratio : 0,
                .share_trunks = variant >= 2,
                .compact = TRUE,
                .earlier_position = start->position,
                .earlier_rankdir = present,
            };
    }
    return n;
}

/* Draws a candidate as the part of `job` between two fractions of its progress, and replaces `best`
 * if it is `min_gain` times better. `search` is a value of the layout's parameter. */
static gboolean try_candidate(SpreadJob *job, SpreadLayeredOptions options, const char *search,
                              const double progress[2], double min_gain, Candidate *best,
                              GError **error)
{
    g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(values, "search", (gpointer)search);
    g_auto(SpreadJob) step =
        spread_job_step(job, &spread_layered_method, NULL, progress[0], progress[1]);
    step.values = values;
    step.observer.frame = NULL;
    g_autoptr(SpreadDrawing) drawing = spread_layered_run(&step, &options, error);
    if (!drawing)
        return FALSE;
    SpreadReadability readability =
        spread_readability(drawing, spread_job_number(job, "aspect-ratio"), job->cancellable);
    if (!best->drawing || spread_readability_gain(best->readability, readability) >= min_gain) {
        g_clear_pointer(&best->drawing, spread_drawing_unref);
        *best = (Candidate){options, g_steal_pointer(&drawing), readability};
        g_free(job->notice);
        job->notice = g_steal_pointer(&step.notice);
    }
    return spread_job_progress(&step, 1, error);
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
    SpreadLayeredOptions candidates[MAX_CANDIDATES];
    int n = list_candidates(job->start, spread_job_number(job, "aspect-ratio"), candidates);
    Candidate best = {0};
    gboolean ok = TRUE;
    for (int k = 0; ok && k < n; k++) {
        double progress[] = {CANDIDATES_PROGRESS * k / n, CANDIDATES_PROGRESS * (k + 1) / n};
        ok = try_candidate(job, candidates[k], "switch", progress, MIN_GAIN, &best, error);
    }
    ok = ok && try_candidate(job, best.options, "full", (double[]){CANDIDATES_PROGRESS, 1}, 1,
                             &best, error);
    g_autoptr(SpreadDrawing) drawing = best.drawing;
    if (!ok)
        return NULL;
    centre_on(drawing, job->start);
    return g_steal_pointer(&drawing);
}

/* A contest of independent runs. In the first round each makes an order by a V-cycle; the best few
 * go on to longer rounds of reweighted cycles, or of annealing on their own cost; and after every
 * round the leader takes the best parts of the others. Each run has its own random numbers and
 * waits for no other, so the number of threads changes nothing.
 *
 * The file's order and reverse Cuthill-McKee's join the contest too, so the result is never
 * dearer than either. A component of a few nodes is solved exactly. */
#include "order/engine/search.h"

#include "core/parallel.h"
#include "order/baselines.h"
#include "order/engine/cycle.h"
#include "order/engine/envelope.h"
#include "order/engine/exact.h"
#include "order/engine/lcc.h"
#include "order/engine/plan.h"
#include "order/engine/polish.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

#define N_BASELINES 2
/* Higher powers could overflow in a window's equations. */
#define MAX_COARSE_POWER 16
/* A frame costs as much as the whole graph, so a component under this share of it shows none of
 * its own. */
#define SHOWN_SHARE 0.02

typedef struct {
    int *order; /* NULL before its first cycle */
    double cost;
    int number;
    SpreadRandom random;
} Candidate;

typedef struct {
    const SpreadSearch *search;
    const SpreadOrderPart *part;
    SpreadPlan plan;
    Candidate *candidates; /* best first, between rounds */
    int n_candidates, n_entered;
    double progress;
} Contest;

static Contest contest_new(const SpreadSearch *search, const SpreadOrderPart *part)
{
    Contest contest = {search, part,
                       spread_plan(search->effort, part->job->graph->adjacency, part->graph->n)};
    contest.n_entered = contest.plan.rounds[0].n_runs;
    contest.n_candidates = contest.n_entered + N_BASELINES;
    contest.candidates = g_new0(Candidate, contest.n_candidates);
    for (int c = 0; c < contest.n_candidates; c++) {
        contest.candidates[c].number = c;
        contest.candidates[c].random = spread_random_new(part->job->seed, c);
    }
    return contest;
}

static void contest_clear(Contest *contest)
{
    for (int c = 0; c < contest->n_candidates; c++)
        g_free(contest->candidates[c].order);
    g_free(contest->candidates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Contest, contest_clear)

/* Coarse levels take the nearest whole power, and the finest the true one. */
static SpreadLine *finest_line(const SpreadCsr *graph, double power, const int *order)
{
    SpreadLine *line =
        spread_line_new(graph, NULL, (int)MIN(round(power), MAX_COARSE_POWER), order);
    if (power > 1)
        spread_line_tabulate(line, power, 1);
    return line;
}

/* Which sum leads to the least workbound or wavefront varies from graph to graph, by up to 15%, so
 * every other run tries the second most promising. */
static double power_for(const SpreadObjective *objective, const Candidate *candidate)
{
    if (!spread_cost_is_envelope(objective->cost) || candidate->number % 2 == 0)
        return objective->power;
    return objective->cost == SPREAD_COST_WORKBOUND ? 4 : 1;
}

static void improve(Candidate *candidate, const SpreadRound *round, SpreadRun *run)
{
    const SpreadObjective *objective = run->objective;
    gboolean is_sum = spread_cost_is_sum(objective->cost);
    g_autoptr(SpreadLine) line =
        finest_line(run->part->graph, power_for(objective, candidate), candidate->order);

    if (!candidate->order)
        spread_cycle_afresh(line, run, round->n_sweeps);
    int n_cycles = is_sum || !candidate->order ? round->n_cycles : 0;
    for (int cycle = 0; cycle < n_cycles && spread_run_continues(run, line->graph, 1); cycle++) {
        spread_cycle_reweighted(line, run, round->n_sweeps);
        spread_run_show(run, line->order, _("reweighted cycle"));
    }
    if (objective->cost == SPREAD_COST_BANDWIDTH)
        spread_polish_bandwidth(line, run, round->n_polishing_sweeps);
    else if (!is_sum)
        spread_polish_envelope(line, run, round->n_polishing_sweeps);

    candidate->cost = spread_objective_cost(objective, line->graph, line->order);
    candidate->random = run->random;
    g_free(candidate->order);
    candidate->order = g_steal_pointer(&line->order);
}

static SpreadRun run_new(const Contest *contest, gboolean is_leading)
{
    const SpreadOrderPart *part = contest->part;
    return (SpreadRun){
        .part = part,
        .objective = &contest->search->objective,
        .noise = contest->search->noise,
        .shows = is_leading && spread_job_wants_frames(part->job) &&
                 part->graph->n >= SHOWN_SHARE * part->job->graph->n_nodes,
        .reports = TRUE,
        .progress_at_start = contest->progress,
        .expected_passes = 1,
    };
}

static void play_round(Contest *contest, const SpreadRound *round)
{
    double share = round->passes_per_run / contest->plan.all_passes;
    /* This schedule gives the first run to the job's own thread, which alone may show it. */
#pragma omp parallel for schedule(static, 1) if (round->n_runs > 1)
    for (int c = 0; c < round->n_runs; c++) {
        SpreadRun run = run_new(contest, c == 0);
        run.random = contest->candidates[c].random;
        run.reports = omp_get_thread_num() == 0;
        run.progress_at_start += c * share;
        run.progress_to_make = MIN(omp_get_num_threads(), round->n_runs - c) * share;
        run.expected_passes = round->passes_per_run;
        if (spread_run_continues(&run, contest->part->graph, 1))
            improve(&contest->candidates[c], round, &run);
    }
    contest->progress += round->n_runs * share;
}

static void enter_baselines(Contest *contest)
{
    const SpreadCsr *graph = contest->part->graph;
    Candidate *file = &contest->candidates[contest->n_entered], *rcm = file + 1;
    contest->n_entered += N_BASELINES;
    file->order = g_new(int, graph->n);
    for (int k = 0; k < graph->n; k++)
        file->order[k] = k;
    rcm->order = g_new(int, graph->n);
    spread_order_by_rcm(graph, rcm->order);
    file->cost = spread_objective_cost(&contest->search->objective, graph, file->order);
    rcm->cost = spread_objective_cost(&contest->search->objective, graph, rcm->order);
}

static int compare_candidates(const void *a, const void *b)
{
    const Candidate *p = a, *q = b;
    return p->cost != q->cost ? (p->cost < q->cost ? -1 : 1) : p->number - q->number;
}

static void merge_into(Candidate *leader, const Candidate *other, SpreadLine *line,
                       const SpreadObjective *objective)
{
    spread_line_put(line, 0, line->graph->n, leader->order);
    if (spread_cost_is_envelope(objective->cost))
        spread_envelope_merge(line, objective->cost, other->order);
    else
        spread_merge_lcc(line, other->order);
    double cost = spread_objective_cost(objective, line->graph, line->order);
    if (cost <= leader->cost) {
        leader->cost = cost;
        memcpy(leader->order, line->order, sizeof(int) * line->graph->n);
    }
}

static void rank_and_merge(Contest *contest, int n_runs)
{
    const SpreadObjective *objective = &contest->search->objective;
    Candidate *leader = contest->candidates;
    g_autoptr(SpreadLine) line = finest_line(contest->part->graph, objective->power, leader->order);
    qsort(contest->candidates, contest->n_entered, sizeof(Candidate), compare_candidates);
    if (!spread_cost_is_envelope(objective->cost))
        spread_align_order(leader->order, line->place, line->graph->n); /* lest the picture flip */
    if (objective->cost == SPREAD_COST_BANDWIDTH)
        spread_line_tabulate(line, SPREAD_BANDWIDTH_POWER, leader->cost);

    SpreadRun run = run_new(contest, TRUE);
    for (int c = 1; c < n_runs && spread_run_continues(&run, line->graph, 8); c++)
        merge_into(leader, &contest->candidates[c], line, objective);
    spread_run_show(&run, leader->order, _("best so far"));
}

static gboolean hold_contest(const SpreadSearch *search, const SpreadOrderPart *part, int *order,
                             GError **error)
{
    g_auto(Contest) contest = contest_new(search, part);
    /* Polishing can make much of a baseline. But cycles make little of one, and early on it could
     * oust an order that is dearer only for being unfinished. */
    int baselines_round =
        spread_cost_is_sum(search->objective.cost) ? contest.plan.n_rounds - 1 : 0;
    for (int r = 0; r < contest.plan.n_rounds; r++) {
        play_round(&contest, &contest.plan.rounds[r]);
        if (!spread_job_progress(part->job, spread_part_progress(part, contest.progress), error))
            return FALSE;
        if (r == baselines_round)
            enter_baselines(&contest);
        rank_and_merge(&contest, contest.plan.rounds[r].n_runs);
    }
    memcpy(order, contest.candidates[0].order, sizeof(int) * part->graph->n);
    return TRUE;
}

static void show_milestone(const SpreadSearch *search, const SpreadOrderPart *part,
                           const int *order)
{
    gboolean passes_one = floor(spread_part_progress(part, 0) / SHOWN_SHARE) !=
                          floor(spread_part_progress(part, 1) / SHOWN_SHARE);
    SpreadRun run = {part, &search->objective,
                     .shows = passes_one && spread_job_wants_frames(part->job)};
    spread_run_show(&run, order, _("component done"));
}

gboolean spread_search_part(const SpreadOrderPart *part, int *order, gconstpointer data,
                            GError **error)
{
    const SpreadSearch *search = data;
    if (part->graph->n <= SPREAD_EXACT_SIZE) {
        g_autoptr(SpreadLine) line = spread_line_new(part->graph, NULL, 1, NULL);
        spread_arrange_exactly(line, &search->objective);
        memcpy(order, line->order, sizeof(int) * part->graph->n);
    } else if (!hold_contest(search, part, order, error)) {
        return FALSE;
    }
    if (part->graph->n < part->job->graph->n_nodes)
        show_milestone(search, part, order);
    return TRUE;
}

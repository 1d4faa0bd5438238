#include "order/engine/search.h"

#include "core/parallel.h"
#include "order/engine/cycle.h"
#include "order/engine/envelope.h"
#include "order/engine/exact.h"
#include "order/engine/lcc.h"
#include "order/engine/polish.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROUNDS 4
#define FULL_EFFORT_EDGES 20000
#define LEAST_THRIFT 0.3
#define MOST_WHOLE_POWER 16
#define SHOWN_PARTS 50

typedef struct {
    int n_runs;
    int n_cycles;    /* reweighted ones, in each run */
    double n_sweeps; /* of annealing, in each cycle */
} Round;

static const Round efforts[][MOST_ROUNDS] = {
    [SPREAD_EFFORT_QUICK] = {{1, 2, 6}},
    [SPREAD_EFFORT_EXTENDED] = {{12, 1, 6}, {4, 3, 15}, {2, 4, 40}},
    [SPREAD_EFFORT_SUPER] = {{48, 2, 8}, {12, 4, 20}, {4, 8, 60}, {2, 6, 200}},
};

typedef struct {
    int *order; /* NULL before its first cycle */
    double cost;
    int number;
    SpreadRandom random;
} Candidate;

typedef struct {
    const SpreadSearch *search;
    const SpreadPart *part;
    Round rounds[MOST_ROUNDS];
    Candidate *candidates; /* best first, between rounds */
    double work_done, all_work;
    gboolean is_shown;
} Contest;

static gboolean is_envelope(const SpreadObjective *objective)
{
    return objective->cost == SPREAD_COST_WORKBOUND || objective->cost == SPREAD_COST_WAVEFRONT;
}

static gboolean is_sum(const SpreadObjective *objective)
{
    return objective->cost == SPREAD_COST_MINLA || objective->cost == SPREAD_COST_2SUM;
}

static double work_of_run(const Round *round)
{
    return round->n_cycles * (round->n_sweeps + 5);
}

static Contest contest_new(const SpreadSearch *search, const SpreadPart *part)
{
    const SpreadCsr *whole = part->job->graph->adjacency;
    double thrift = sqrt((double)FULL_EFFORT_EDGES / spread_csr_n_edges(whole));
    thrift = CLAMP(thrift, LEAST_THRIFT, 1);
    Contest contest = {search, part};
    contest.is_shown = spread_job_is_watched(part->job) && part->graph->n >= whole->n / SHOWN_PARTS;
    for (int r = 0; r < MOST_ROUNDS; r++) {
        Round *round = &contest.rounds[r];
        *round = efforts[search->effort][r];
        round->n_runs = MIN((int)ceil(round->n_runs * thrift), part->graph->n / 2);
        round->n_sweeps *= thrift;
        contest.all_work += round->n_runs * work_of_run(round);
    }
    contest.candidates = g_new0(Candidate, contest.rounds[0].n_runs);
    for (int c = 0; c < contest.rounds[0].n_runs; c++) {
        contest.candidates[c].number = c;
        contest.candidates[c].random = spread_random_new(part->job->seed, c);
    }
    return contest;
}

static void contest_clear(Contest *contest)
{
    for (int c = 0; c < contest->rounds[0].n_runs; c++)
        g_free(contest->candidates[c].order);
    g_free(contest->candidates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Contest, contest_clear)

/* Coarse levels take the nearest whole power, and the finest the true one. */
static SpreadLine *finest_line(const Contest *contest, const int *order)
{
    double power = contest->search->objective.power;
    SpreadLine *line = spread_line_new(contest->part->graph, NULL,
                                       (int)MIN(round(power), MOST_WHOLE_POWER), order);
    if (power > 1)
        spread_line_tabulate(line, power, 1);
    return line;
}

static void improve(const Contest *contest, const Round *round, Candidate *candidate,
                    SpreadRun *run)
{
    const SpreadObjective *objective = run->objective;
    g_autoptr(SpreadLine) line = finest_line(contest, candidate->order);
    double step = work_of_run(round) / contest->all_work / (round->n_cycles + 1);
    if (!candidate->order)
        spread_cycle_afresh(line, run, round->n_sweeps);
    int n_cycles = is_sum(objective) ? round->n_cycles : candidate->order ? 0 : 1;
    for (int cycle = 0; cycle < n_cycles && spread_run_continues(run, 0); cycle++) {
        run->progress += step;
        spread_cycle_reweighted(line, run, round->n_sweeps);
        spread_run_show(run, line->order, _("reweighted cycle"));
    }

    int n_sweeps = (int)(25 * round->n_cycles * round->n_sweeps);
    if (objective->cost == SPREAD_COST_BANDWIDTH)
        spread_polish_bandwidth(line, run, n_sweeps);
    else if (is_envelope(objective))
        spread_polish_envelope(line, run, n_sweeps);

    candidate->cost = spread_objective_cost(objective, line->graph, line->order);
    candidate->random = run->random;
    g_free(candidate->order);
    candidate->order = g_steal_pointer(&line->order);
}

static SpreadRun run_new(const Contest *contest, int c, double work_done)
{
    gboolean on_job_thread = omp_get_thread_num() == 0;
    return (SpreadRun){
        .part = contest->part,
        .objective = &contest->search->objective,
        .noise = contest->search->noise,
        .random = contest->candidates[c].random,
        .reports = on_job_thread,
        .shows = on_job_thread && c == 0 && contest->is_shown,
        .progress = work_done / contest->all_work,
    };
}

static void play_round(Contest *contest, const Round *round)
{
    /* The job's own thread takes the first run, so that it can show it. */
#pragma omp parallel for schedule(static, 1) if (round->n_runs > 1)
    for (int c = 0; c < round->n_runs; c++) {
        SpreadRun run = run_new(contest, c, contest->work_done + c * work_of_run(round));
        if (spread_run_continues(&run, 0))
            improve(contest, round, &contest->candidates[c], &run);
    }
    contest->work_done += round->n_runs * work_of_run(round);
}

static int compare_candidates(const void *a, const void *b)
{
    const Candidate *p = a, *q = b;
    return p->cost != q->cost ? (p->cost < q->cost ? -1 : 1) : p->number - q->number;
}

/* The leader takes the best parts of the others. */
static void rank_and_merge(Contest *contest, int n_runs)
{
    const SpreadObjective *objective = &contest->search->objective;
    Candidate *leader = contest->candidates;
    int n = contest->part->graph->n;
    g_autoptr(SpreadLine) line = finest_line(contest, leader->order);
    qsort(contest->candidates, n_runs, sizeof(Candidate), compare_candidates);
    if (!is_envelope(objective))
        spread_align_order(leader->order, line->place, n); /* or the picture would flip */
    if (objective->cost == SPREAD_COST_BANDWIDTH)
        spread_line_tabulate(line, 100, leader->cost);

    SpreadRun run = run_new(contest, 0, contest->work_done);
    for (int c = 1; c < n_runs && spread_run_continues(&run, 8 * (gint64)n); c++) {
        spread_line_put(line, 0, n, leader->order);
        if (is_envelope(objective))
            spread_envelope_merge(line, objective->cost, contest->candidates[c].order);
        else
            spread_merge_lcc(line, contest->candidates[c].order);
        double cost = spread_objective_cost(objective, line->graph, line->order);
        if (cost <= leader->cost) {
            leader->cost = cost;
            memcpy(leader->order, line->order, sizeof(int) * n);
        }
    }
    spread_run_show(&run, leader->order, _("best so far"));
}

static gboolean hold_contest(const SpreadSearch *search, const SpreadPart *part, int *order,
                             GError **error)
{
    g_auto(Contest) contest = contest_new(search, part);
    for (int r = 0; r < MOST_ROUNDS && contest.rounds[r].n_runs > 0; r++) {
        play_round(&contest, &contest.rounds[r]);
        double progress = spread_part_progress(part, contest.work_done / contest.all_work);
        if (!spread_job_advance(part->job, progress, error))
            return FALSE;
        rank_and_merge(&contest, contest.rounds[r].n_runs);
    }
    memcpy(order, contest.candidates[0].order, sizeof(int) * part->graph->n);
    return TRUE;
}

/* A frame costs as much as the whole graph, so small components share theirs. */
static void show_milestone(const SpreadSearch *search, const SpreadPart *part, const int *order)
{
    gboolean passes_one = (int)(SHOWN_PARTS * spread_part_progress(part, 0)) !=
                          (int)(SHOWN_PARTS * spread_part_progress(part, 1));
    SpreadRun run = {part, &search->objective,
                     .shows = passes_one && spread_job_is_watched(part->job)};
    spread_run_show(&run, order, _("component done"));
}

gboolean spread_search_part(const SpreadPart *part, int *order, gconstpointer data, GError **error)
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

/* The exact step of Eschbach, Günther, Drechsler and Becker, "Crossing reduction by windows
 * optimization": dynamic programming, pruned by a lower bound.
 *
 * The paper grows vertex subsets from left to right, which can seldom be merged, so it must
 * simplify the window's surroundings and verify the result. Here the recurrence runs from row to
 * row. A row's permutation affects only the adjacent rows, so 24 states suffice for a row of 4, the
 * real surroundings cost nothing extra, and the result is the exact change in the total. The bound
 * is the sum of the minima of the remaining terms. */
#include "layout/layered/ordering/window.h"

#define WIDTH SPREAD_WINDOW_WIDTH
#define DEPTH SPREAD_WINDOW_DEPTH
#define N_PERMS SPREAD_WINDOW_PERMUTATIONS
#define N_PAIRS (WIDTH * (WIDTH - 1) / 2)
#define IMPOSSIBLE (G_MAXINT64 / 16)

static const guint8 pairs[N_PAIRS][2] = {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3},
                                         {2, 3}, {0, 4}, {1, 4}, {2, 4}, {3, 4}};

/* Costs are changes in crossings, relative to the window's current order. */
typedef struct {
    gint64 outside[N_PAIRS];        /* of inverting a pair, among segments that leave the window */
    gint64 below[N_PAIRS][N_PAIRS]; /* of inverting it or a pair of the next row, not both */
    guint locked;                   /* pairs that may not be inverted, or do not exist */
    gint64 perm_cost[N_PERMS];      /* `outside`, summed for each permutation */
    gint64 bound;                   /* on all terms after `perm_cost` */
    gint64 best[N_PERMS];           /* of the rows down to this one */
    guint8 best_above[N_PERMS];
} Row;

SpreadRowPermutations spread_row_permutations(int width)
{
    SpreadRowPermutations perms = {width, 1, width * (width - 1) / 2};
    for (int k = 2; k <= width; k++)
        perms.n *= k;
    for (int r = 0; r < perms.n; r++) {
        int position[WIDTH];
        for (int item = 0, digits = r; item < WIDTH; digits /= ++item) {
            position[item] = item - digits % (item + 1);
            for (int earlier = 0; earlier < item; earlier++)
                position[earlier] += position[earlier] >= position[item];
        }
        for (int item = 0; item < WIDTH; item++)
            perms.items[r][position[item]] = item;
        for (int p = 0; p < N_PAIRS; p++)
            perms.inversions[r] |= (position[pairs[p][0]] > position[pairs[p][1]]) << p;
    }
    return perms;
}

static void compute_pair_costs(const SpreadLayerOrder *order, const int *vertices, int width,
                               const SpreadRowPermutations *perms, Row *row)
{
    memset(row, 0, offsetof(Row, perm_cost));
    for (int p = 0; p < perms->n_pairs; p++) {
        int u = vertices[MIN(pairs[p][0], width - 1)];
        int w = vertices[MIN(pairs[p][1], width - 1)];
        if (pairs[p][1] >= width || !spread_may_swap(order->layering, u, w))
            row->locked |= 1U << p;
        else
            row->outside[p] = spread_swap_cost(order, u, w);
    }
}

/* Takes the segments between rows d and d + 1 out of `outside`, and into `below`. */
static void couple_rows(const SpreadLayerOrder *order, const SpreadLayerWindow *window, int d,
                        const SpreadRowPermutations *perms, Row *rows)
{
    const SpreadVertexAdjacency *below = &order->layering->adj[SPREAD_BELOW];
    gint64 n_between[WIDTH][WIDTH] = {0};
    for (int i = 0; i < window->width[d]; i++) {
        int v = order->vertex[window->first_slot[d] + i];
        for (int k = below->start[v]; k < below->start[v + 1]; k++) {
            int j = order->slot[below->to[k]] - window->first_slot[d + 1];
            if (j >= 0 && j < window->width[d + 1])
                n_between[i][j]++;
        }
    }
    for (int p = 0; p < perms->n_pairs; p++) {
        const gint64 *left = n_between[pairs[p][0]];
        const gint64 *right = n_between[pairs[p][1]];
        for (int q = 0; q < perms->n_pairs; q++) {
            gint64 cost =
                left[pairs[q][0]] * right[pairs[q][1]] - left[pairs[q][1]] * right[pairs[q][0]];
            rows[d].below[p][q] = cost;
            rows[d].outside[p] -= cost;
            rows[d + 1].outside[q] -= cost;
        }
    }
}

static gint64 sum_over(guint inversions, const gint64 *costs)
{
    gint64 sum = 0;
    for (; inversions; inversions &= inversions - 1)
        sum += costs[__builtin_ctz(inversions)];
    return sum;
}

/* Fills in `perm_cost` and `bound`. Returns the bound on the whole window. */
static gint64 bound_rows(Row *rows, int n_rows, const SpreadRowPermutations *perms)
{
    gint64 bound = 0;
    for (Row *row = &rows[n_rows - 1]; row >= rows; row--) {
        for (int p = 0; p < perms->n_pairs; p++) {
            for (int q = 0; q < perms->n_pairs; q++)
                bound += MIN(row->below[p][q], 0);
        }
        row->bound = bound;
        gint64 min_cost = 0;
        for (int r = 0; r < perms->n; r++) {
            guint inversions = perms->inversions[r];
            row->perm_cost[r] =
                inversions & row->locked ? IMPOSSIBLE : sum_over(inversions, row->outside);
            row->best[r] = IMPOSSIBLE;
            row->best_above[r] = 0;
            min_cost = MIN(min_cost, row->perm_cost[r]);
        }
        bound += min_cost;
    }
    return bound;
}

/* Relaxes every permutation of the next row from permutation r of `row`. */
static void extend(Row *row, int r, const SpreadRowPermutations *perms)
{
    gint64 if_unchanged = row->best[r];
    gint64 slope[N_PAIRS] = {0};
    for (int p = 0; p < perms->n_pairs; p++) {
        gboolean inverted = perms->inversions[r] >> p & 1;
        for (int q = 0; q < perms->n_pairs; q++) {
            if_unchanged += inverted ? row->below[p][q] : 0;
            slope[q] += inverted ? -row->below[p][q] : row->below[p][q];
        }
    }
    Row *next = row + 1;
    for (int s = 0; s < perms->n; s++) {
        gint64 cost = if_unchanged + sum_over(perms->inversions[s], slope) + next->perm_cost[s];
        if (cost < next->best[s]) {
            next->best[s] = cost;
            next->best_above[s] = r;
        }
    }
}

/* Returns the last row's permutation in the best solution, or -1 if none is an improvement. */
static int find_best(Row *rows, int n_rows, const SpreadRowPermutations *perms)
{
    memcpy(rows[0].best, rows[0].perm_cost, sizeof(gint64) * perms->n);
    for (int d = 0; d + 1 < n_rows; d++) {
        for (int r = 0; r < perms->n; r++) {
            if (rows[d].best[r] + rows[d].bound < 0)
                extend(&rows[d], r, perms);
        }
    }
    const gint64 *total = rows[n_rows - 1].best;
    int best = 0;
    for (int r = 1; r < perms->n; r++)
        best = total[r] < total[best] ? r : best;
    return total[best] < 0 ? best : -1;
}

static void reorder_row(SpreadLayerOrder *order, int first_slot, int width, const guint8 *items)
{
    int old[WIDTH];
    memcpy(old, &order->vertex[first_slot], sizeof(int) * width);
    for (int i = 0; i < width; i++)
        order->slot[order->vertex[first_slot + i] = old[items[i]]] = first_slot + i;
}

gboolean spread_solve_window(SpreadLayerOrder *order, const SpreadLayerWindow *window,
                             const SpreadRowPermutations *perms)
{
    Row rows[DEPTH];
    int n_rows = window->n_rows;
    for (int d = 0; d < n_rows; d++)
        compute_pair_costs(order, &order->vertex[window->first_slot[d]], window->width[d], perms,
                           &rows[d]);
    for (int d = 0; d + 1 < n_rows; d++)
        couple_rows(order, window, d, perms, rows);
    int r = bound_rows(rows, n_rows, perms) < 0 ? find_best(rows, n_rows, perms) : -1;
    if (r < 0)
        return FALSE;

    order->crossings += rows[n_rows - 1].best[r];
    for (int d = n_rows - 1; d >= 0; r = rows[d--].best_above[r])
        reorder_row(order, window->first_slot[d], window->width[d], perms->items[r]);
    return TRUE;
}

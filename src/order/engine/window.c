/* Section 3.3.2 of Safro's thesis. The nodes of a window move to where their edges cost least,
 * keeping the first two moments of their volume; they are sorted, and stay so if that is cheaper.
 *
 * The thesis solves a dense system, which limits a window to about 30 nodes. A few steps of
 * conjugate gradients do as well in O(edges), whatever the window's size. */
#include "order/engine/window.h"

#include <string.h>

/* With 3 the 2-sums are 0.1% dearer. */
#define N_STEPS 6

typedef struct {
    int row, column;
    double weight;
} Spring;

typedef struct {
    int size;
    Spring *springs; /* within the window, each once */
    int n_springs, room;
    double *diagonal, *residual, *shift, *direction, *product;
    double *constraint[2]; /* orthonormal under the inverse of the diagonal */
    double *wish;          /* by node */
    int *kept;
} Window;

static void window_clear(Window *window)
{
    g_free(window->springs);
    g_free(window->diagonal);
    g_free(window->wish);
    g_free(window->kept);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Window, window_clear)

static Window window_new(int size, int n)
{
    Window window = {.size = size, .wish = g_new(double, n), .kept = g_new(int, size)};
    double **vectors[] = {&window.diagonal,     &window.residual, &window.shift,
                          &window.direction,    &window.product,  &window.constraint[0],
                          &window.constraint[1]};
    double *room = g_new(double, G_N_ELEMENTS(vectors) * size);
    for (guint v = 0; v < G_N_ELEMENTS(vectors); v++)
        *vectors[v] = room + v * size;
    return window;
}

/* Newton's model of the cost about the present positions, as springs. */
static void quadratise(Window *window, const SpreadLine *line, int first)
{
    const SpreadCsr *graph = line->graph;
    window->n_springs = 0;
    for (int row = 0; row < window->size; row++) {
        int node = line->order[first + row];
        if (window->n_springs + spread_csr_degree(graph, node) > window->room) {
            window->room = 2 * window->room + spread_csr_degree(graph, node);
            window->springs = g_renew(Spring, window->springs, window->room);
        }
        double stiffness = 0, pull = 0;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
            double offset = line->x[graph->to[e]] - line->x[node];
            double weight = graph->weight[e] * spread_whole_power(fabs(offset), line->power - 2);
            int column = line->place[graph->to[e]] - first;
            stiffness += weight;
            pull += weight * offset;
            window->springs[window->n_springs] = (Spring){row, column, weight};
            window->n_springs += (guint)column < (guint)row;
        }
        window->diagonal[row] = stiffness;
        window->residual[row] = pull / (line->power - 1);
        window->constraint[0][row] = spread_line_volume(line, node);
        window->constraint[1][row] =
            spread_line_volume(line, node) * (line->x[node] - line->x[line->order[first]]);
    }
}

static double inner(const Window *window, const double *a, const double *b)
{
    double sum = 0;
    for (int k = 0; k < window->size; k++)
        sum += a[k] * b[k] / window->diagonal[k];
    return sum;
}

static void project(const Window *window, double *vector, int n_constraints)
{
    for (int c = 0; c < n_constraints; c++) {
        double along = inner(window, vector, window->constraint[c]);
        for (int k = 0; k < window->size; k++)
            vector[k] -= along * window->constraint[c][k];
    }
}

static void orthonormalise_constraints(Window *window)
{
    for (int c = 0; c < 2; c++) {
        project(window, window->constraint[c], c);
        double norm = sqrt(inner(window, window->constraint[c], window->constraint[c]));
        for (int k = 0; k < window->size; k++)
            window->constraint[c][k] *= norm > 0 ? 1 / norm : 0;
    }
}

/* Returns direction · product. */
static double multiply(Window *window)
{
    for (int k = 0; k < window->size; k++)
        window->product[k] = window->diagonal[k] * window->direction[k];
    for (const Spring *s = window->springs; s < window->springs + window->n_springs; s++) {
        window->product[s->row] -= s->weight * window->direction[s->column];
        window->product[s->column] -= s->weight * window->direction[s->row];
    }
    double curvature = 0;
    for (int k = 0; k < window->size; k++)
        curvature += window->direction[k] * window->product[k];
    return curvature;
}

/* Conjugate gradients within the constraints, preconditioned by the diagonal. */
static void solve(Window *window)
{
    memset(window->shift, 0, sizeof(double) * window->size);
    memset(window->direction, 0, sizeof(double) * window->size);
    double last = INFINITY;
    for (int step = 0; step < N_STEPS; step++) {
        project(window, window->residual, 2);
        double squared = inner(window, window->residual, window->residual);
        for (int k = 0; k < window->size; k++)
            window->direction[k] =
                window->residual[k] / window->diagonal[k] + squared / last * window->direction[k];
        double length = squared / multiply(window);
        if (!isfinite(length) || length <= 0)
            return;
        for (int k = 0; k < window->size; k++) {
            window->shift[k] += length * window->direction[k];
            window->residual[k] -= length * window->product[k];
        }
        last = squared;
    }
}

static void move_if_cheaper(Window *window, SpreadLine *line, int first)
{
    double before = spread_line_window_cost(line, first, window->size);
    memcpy(window->kept, line->order + first, sizeof(int) * window->size);
    for (int k = 0; k < window->size; k++) {
        int node = window->kept[k];
        window->wish[node] = line->x[node] + (isfinite(window->shift[k]) ? window->shift[k] : 0);
    }
    spread_line_sort(line, first, window->size, window->wish);
    if (spread_line_window_cost(line, first, window->size) >= before)
        spread_line_put(line, first, window->size, window->kept);
}

void spread_minimise_windows(SpreadLine *line, int size)
{
    int n = line->graph->n;
    if (size > n)
        return;
    g_auto(Window) window = window_new(size, n);
    for (int start = 0; start + size / 2 < n; start += size / 2) {
        int first = MIN(start, n - size);
        quadratise(&window, line, first);
        orthonormalise_constraints(&window);
        solve(&window);
        move_if_cheaper(&window, line, first);
    }
}

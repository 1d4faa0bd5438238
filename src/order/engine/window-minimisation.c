/* Section 3.3.2 of Safro's thesis. The nodes of a window move to minimise the cost of their edges,
 * preserving the first two moments of their volume. They are then sorted, and the new order is kept
 * if it costs less.
 *
 * The thesis solves a dense system, which limits a window to about 30 nodes. A few steps of
 * conjugate gradients do as well in O(edges), whatever the window's size. */
#include "order/engine/local-search.h"

#include <string.h>

/* With 3 the 2-sums are 0.1% higher. */
#define N_STEPS 6

typedef struct {
    int row, column;
    double weight;
} Spring;

typedef struct {
    int size;
    Spring *springs; /* within the window, each once */
    int n_springs, capacity;
    double *diagonal, *residual, *shift, *direction, *product;
    double *constraint[2]; /* orthonormal under the inverse of the diagonal */
    double *sort_key;      /* by node */
    int *saved;
} Window;

static void window_clear(Window *window)
{
    g_free(window->springs);
    g_free(window->diagonal);
    g_free(window->sort_key);
    g_free(window->saved);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Window, window_clear)

static Window window_new(int size, int n)
{
    Window window = {.size = size, .sort_key = g_new(double, n), .saved = g_new(int, size)};
    double **vectors[] = {&window.diagonal,     &window.residual, &window.shift,
                          &window.direction,    &window.product,  &window.constraint[0],
                          &window.constraint[1]};
    double *memory = g_new(double, G_N_ELEMENTS(vectors) * size);
    for (guint v = 0; v < G_N_ELEMENTS(vectors); v++)
        *vectors[v] = memory + v * size;
    return window;
}

/* The quadratic model of the cost at the current positions, as springs. */
static void build_quadratic_model(Window *window, const SpreadArrangement *arrangement, int first)
{
    const SpreadCsr *graph = arrangement->graph;
    window->n_springs = 0;
    for (int row = 0; row < window->size; row++) {
        int node = arrangement->order[first + row];
        if (window->n_springs + spread_csr_degree(graph, node) > window->capacity) {
            window->capacity = 2 * window->capacity + spread_csr_degree(graph, node);
            window->springs = g_renew(Spring, window->springs, window->capacity);
        }
        double stiffness = 0, force = 0;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
            double offset = arrangement->x[graph->to[e]] - arrangement->x[node];
            double weight =
                graph->weight[e] * spread_integer_power(fabs(offset), arrangement->power - 2);
            int column = arrangement->position[graph->to[e]] - first;
            stiffness += weight;
            force += weight * offset;
            window->springs[window->n_springs] = (Spring){row, column, weight};
            window->n_springs += (guint)column < (guint)row;
        }
        window->diagonal[row] = stiffness;
        window->residual[row] = force / (arrangement->power - 1);
        window->constraint[0][row] = spread_arrangement_volume(arrangement, node);
        window->constraint[1][row] =
            spread_arrangement_volume(arrangement, node) *
            (arrangement->x[node] - arrangement->x[arrangement->order[first]]);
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
        double projection = inner(window, vector, window->constraint[c]);
        for (int k = 0; k < window->size; k++)
            vector[k] -= projection * window->constraint[c][k];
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

static void move_if_cheaper(Window *window, SpreadArrangement *arrangement, int first)
{
    double before = spread_arrangement_range_cost(arrangement, first, window->size);
    memcpy(window->saved, arrangement->order + first, sizeof(int) * window->size);
    for (int k = 0; k < window->size; k++) {
        int node = window->saved[k];
        window->sort_key[node] =
            arrangement->x[node] + (isfinite(window->shift[k]) ? window->shift[k] : 0);
    }
    spread_arrangement_sort_range(arrangement, first, window->size, window->sort_key);
    if (spread_arrangement_range_cost(arrangement, first, window->size) >= before)
        spread_arrangement_set_range(arrangement, first, window->size, window->saved);
}

void spread_minimise_windows(SpreadArrangement *arrangement, int size)
{
    int n = arrangement->graph->n;
    if (size > n)
        return;
    g_auto(Window) window = window_new(size, n);
    for (int start = 0; start + size / 2 < n; start += size / 2) {
        int first = MIN(start, n - size);
        build_quadratic_model(&window, arrangement, first);
        orthonormalise_constraints(&window);
        solve(&window);
        move_if_cheaper(&window, arrangement, first);
    }
}

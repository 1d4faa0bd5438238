/* The network simplex method. The programme is the dual of a minimum-cost circulation, in which a
 * constraint is an uncapacitated arc and a cost term is an arc with its weight as capacity; the
 * variables are the node potentials.
 *
 * dot pivots on the programme itself, and needs an extra node for each cost term. Pivoting on the
 * flow needs none, and strongly feasible trees prevent cycling. A pivot costs the size of the
 * subtree that moves. Each independent set of variables has its minimum at 0. */
#include "layout/layered/network-simplex.h"

#include <math.h>

#define UNLIMITED (G_MAXINT64 / 4)
#define NONE (-1)
/* Keeps a huge graph whose every pivot is easy, such as a star, in linear time. */
#define MAX_BLOCK 256

typedef struct {
    int from, to;
    gint64 cost;
    int sense; /* 1 while empty, -1 while full, 0 in the tree */
    gint64 flow, capacity;
} Arc;

typedef struct {
    int parent, arc, depth;
    int first_child, next, previous;
} TreeNode;

struct SpreadNetworkSimplex {
    int n; /* the root is node n */
    GArray *arc_array;
    Arc *arcs;
    TreeNode *tree;
    gint64 *potential;
    int next_candidate;
    gint64 n_steps;
};

static void add_arc(SpreadNetworkSimplex *simplex, int from, int to, gint64 cost, gint64 capacity)
{
    Arc arc = {from, to, cost, .sense = 1, .capacity = capacity};
    g_array_append_val(simplex->arc_array, arc);
}

SpreadNetworkSimplex *spread_simplex_new(int n_variables)
{
    SpreadNetworkSimplex *simplex = g_new0(SpreadNetworkSimplex, 1);
    simplex->n = n_variables;
    simplex->arc_array = g_array_new(FALSE, FALSE, sizeof(Arc));
    simplex->tree = g_new(TreeNode, n_variables + 1);
    simplex->potential = g_new0(gint64, n_variables + 1);
    for (int v = 0; v < n_variables; v++)
        add_arc(simplex, v, n_variables, 0, UNLIMITED);
    return simplex;
}

void spread_simplex_free(SpreadNetworkSimplex *simplex)
{
    g_array_unref(simplex->arc_array);
    g_free(simplex->tree);
    g_free(simplex->potential);
    g_free(simplex);
}

void spread_simplex_constrain(SpreadNetworkSimplex *simplex, int low, int high, gint64 min_gap)
{
    if (low != high)
        add_arc(simplex, high, low, -min_gap, UNLIMITED);
}

void spread_simplex_add_cost(SpreadNetworkSimplex *simplex, int low, int high, gint64 allowance,
                             int weight)
{
    if (low != high && weight > 0)
        add_arc(simplex, low, high, allowance, weight);
}

static void attach(TreeNode *tree, int v, int parent, int arc)
{
    tree[v].parent = parent;
    tree[v].arc = arc;
    tree[v].previous = NONE;
    tree[v].next = tree[parent].first_child;
    if (tree[v].next != NONE)
        tree[tree[v].next].previous = v;
    tree[parent].first_child = v;
}

static void detach(TreeNode *tree, int v)
{
    if (tree[v].previous == NONE)
        tree[tree[v].parent].first_child = tree[v].next;
    else
        tree[tree[v].previous].next = tree[v].next;
    if (tree[v].next != NONE)
        tree[tree[v].next].previous = tree[v].previous;
}

static void start_from_star(SpreadNetworkSimplex *simplex)
{
    simplex->arcs = (Arc *)simplex->arc_array->data;
    simplex->tree[simplex->n] = (TreeNode){NONE, NONE, 0, NONE, NONE, NONE};
    for (int v = 0; v < simplex->n; v++) {
        simplex->tree[v] = (TreeNode){.depth = 1, .first_child = NONE};
        simplex->arcs[v].sense = 0;
        attach(simplex->tree, v, simplex->n, v);
    }
}

static gint64 reduced_cost(const SpreadNetworkSimplex *simplex, const Arc *arc)
{
    return arc->cost + simplex->potential[arc->from] - simplex->potential[arc->to];
}

/* The most violated arc of the next block of √m that has one. */
static int find_entering_arc(SpreadNetworkSimplex *simplex)
{
    int n_arcs = (int)simplex->arc_array->len;
    int block = MIN((int)sqrt(n_arcs) + 1, MAX_BLOCK);
    int best = NONE;
    gint64 worst = 0;
    int a = simplex->next_candidate;
    for (int n_seen = 0; n_seen < n_arcs && best == NONE; n_seen += block) {
        simplex->n_steps += block;
        for (int k = 0; k < block; k++, a = a + 1 < n_arcs ? a + 1 : 0) {
            gint64 violation = simplex->arcs[a].sense * reduced_cost(simplex, &simplex->arcs[a]);
            if (violation < worst) {
                worst = violation;
                best = a;
            }
        }
    }
    simplex->next_candidate = a;
    return best;
}

/* The flow goes down the tree to ends[0], along the entering arc, and up from ends[1]. */
typedef struct {
    int ends[2], apex;
    gint64 residual;
    int blocked_node; /* the one below the leaving arc, or NONE if that is the entering arc */
    int blocked_side;
} Cycle;

static gboolean runs_with_cycle(const Arc *arc, int node, int side)
{
    return (arc->from == node) == (side == 1);
}

/* The leaving arc is the last blocking arc along the cycle, starting from the apex. */
static Cycle trace_cycle(const SpreadNetworkSimplex *simplex, const Arc *entering)
{
    const TreeNode *tree = simplex->tree;
    gboolean fills = entering->sense > 0;
    int at[2] = {fills ? entering->from : entering->to, fills ? entering->to : entering->from};
    Cycle cycle = {{at[0], at[1]}, .residual = entering->capacity, .blocked_node = NONE};
    while (at[0] != at[1]) {
        int side = tree[at[1]].depth > tree[at[0]].depth;
        const Arc *arc = &simplex->arcs[tree[at[side]].arc];
        gint64 residual =
            runs_with_cycle(arc, at[side], side) ? arc->capacity - arc->flow : arc->flow;
        if (residual < cycle.residual || (residual == cycle.residual && side == 1)) {
            cycle.residual = residual;
            cycle.blocked_node = at[side];
            cycle.blocked_side = side;
        }
        at[side] = tree[at[side]].parent;
    }
    cycle.apex = at[0];
    return cycle;
}

static void push_flow(SpreadNetworkSimplex *simplex, Arc *entering, const Cycle *cycle)
{
    entering->flow += entering->sense * cycle->residual;
    for (int side = 0; side < 2 && cycle->residual > 0; side++) {
        for (int v = cycle->ends[side]; v != cycle->apex; v = simplex->tree[v].parent) {
            Arc *arc = &simplex->arcs[simplex->tree[v].arc];
            arc->flow += runs_with_cycle(arc, v, side) ? cycle->residual : -cycle->residual;
        }
    }
}

/* Detaches the subtree under `old_top`, reroots it at `top`, and attaches it to `parent`. */
static void reattach(TreeNode *tree, int old_top, int top, int parent, int arc)
{
    for (int v = top; parent != old_top;) {
        TreeNode old = tree[v];
        detach(tree, v);
        attach(tree, v, parent, arc);
        parent = v;
        arc = old.arc;
        v = old.parent;
    }
}

static void shift_subtree(SpreadNetworkSimplex *simplex, int top, gint64 shift)
{
    TreeNode *tree = simplex->tree;
    for (int v = top;;) {
        simplex->n_steps++;
        simplex->potential[v] += shift;
        tree[v].depth = tree[tree[v].parent].depth + 1;
        if (tree[v].first_child != NONE) {
            v = tree[v].first_child;
            continue;
        }
        while (v != top && tree[v].next == NONE)
            v = tree[v].parent;
        if (v == top)
            return;
        v = tree[v].next;
    }
}

static void pivot(SpreadNetworkSimplex *simplex, int a)
{
    Arc *entering = &simplex->arcs[a];
    Cycle cycle = trace_cycle(simplex, entering);
    for (int side = 0; side < 2; side++)
        simplex->n_steps += simplex->tree[cycle.ends[side]].depth - simplex->tree[cycle.apex].depth;
    push_flow(simplex, entering, &cycle);
    if (cycle.blocked_node == NONE) {
        entering->sense = -entering->sense;
        return;
    }
    Arc *leaving = &simplex->arcs[simplex->tree[cycle.blocked_node].arc];
    leaving->sense = leaving->flow == 0 ? 1 : -1;
    entering->sense = 0;

    int top = cycle.ends[cycle.blocked_side];
    gint64 slack = reduced_cost(simplex, entering);
    reattach(simplex->tree, cycle.blocked_node, top, cycle.ends[!cycle.blocked_side], a);
    shift_subtree(simplex, top, top == entering->to ? slack : -slack);
}

const gint64 *spread_simplex_solve(SpreadNetworkSimplex *simplex, double max_steps,
                                   GCancellable *cancellable)
{
    start_from_star(simplex);
    for (int a; (a = find_entering_arc(simplex)) != NONE;) {
        if ((double)simplex->n_steps > max_steps || g_cancellable_is_cancelled(cancellable))
            return NULL;
        pivot(simplex, a);
    }
    return simplex->potential;
}

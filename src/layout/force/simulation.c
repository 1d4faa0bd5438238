/* The spring-electrical model of Hu, "Efficient and high quality force-directed graph drawing".
 *
 * Hu moves every node by one cooling step length. Here each moves by its force over its own
 * stiffness, and keeps most of its last move (Jacobi's method with Polyak's momentum), which needs
 * far fewer steps. Repulsion starts soft at short range, so that nodes can slip past each other
 * and untangle, and then hardens. All forces are found before any node moves, so threads change
 * nothing. */
#include "layout/force/simulation.h"

#include "core/parallel.h"
#include "layout/force/repulsion.h"

/* Chosen for stress and crossings on meshes, power grids, trees and social graphs; all are mild. */
#define MOMENTUM 0.9F
#define STEP 1.3F
#define LAST_STEP 0.5F
#define COOLING_SHARE 0.25 /* of the steps, at the end, in which the momentum dies */
#define FIRST_SOFTNESS 0.8
#define LAST_SOFTNESS 0.05
#define HARDENING_SHARE 0.5 /* of the steps, at the start */
#define AT_REST 1e-3        /* root mean square speed, in mean springs a step */

#define STALE 1.4        /* how far the leaves may swell between sorts */
#define LONGEST_REST 100 /* mean springs; more could overflow a float */
#define LOOK_AHEAD 48    /* springs, whose far ends may be all over memory */

/* In patches. Below these, waking the threads costs more than they save. */
#define FORCES_THREADED_FROM 4
#define MOVES_THREADED_FROM 40

/* What one patch contributes to a step. */
typedef struct {
    SpreadForces push, pull;
    double push_virial, pull_virial; /* the work each would do if the drawing grew */
    double push_x, push_y; /* the total push, which only the approximation makes nonzero */
    double motion, width;
    gboolean moves;
} PatchState;

struct SpreadSimulation {
    SpreadSimulationOptions options;
    SpreadBodies bodies;
    SpreadTree tree;
    PatchState *patches;
    double strength; /* K²⁺ᵖ, in the bodies' units */
    double sorted_width;
    int step;
    gboolean at_rest;
};

SpreadSimulation *spread_simulation_new(const SpreadCsr *graph, const double *mass,
                                        const SpreadPoint *position,
                                        const SpreadSimulationOptions *options)
{
    SpreadSimulation *simulation = g_new0(SpreadSimulation, 1);
    simulation->options = *options;
    spread_bodies_init(&simulation->bodies, graph, mass, options->fixed, position);
    spread_tree_init(&simulation->tree, &simulation->bodies);
    simulation->patches = g_new(PatchState, simulation->bodies.n_patches);
    simulation->patches[0].moves = TRUE;
    double rest_length = MIN(options->rest_length / simulation->bodies.unit, LONGEST_REST);
    simulation->strength = pow(rest_length, 2 + options->falloff);
    return simulation;
}

void spread_simulation_free(SpreadSimulation *simulation)
{
    if (!simulation)
        return;
    spread_bodies_clear(&simulation->bodies);
    spread_tree_clear(&simulation->tree);
    g_free(simulation->patches);
    g_free(simulation);
}

SPREAD_VECTORISED
static double pull_patch(const SpreadBodies *bodies, int first, int count, SpreadForces *pull)
{
    const SpreadCsr *springs = bodies->springs;
    const SpreadPair *at = bodies->at;
    int last = springs->start[springs->n] - 1;
    float virial = 0;
    for (int b = 0; b < count; b++) {
        float x = 0, y = 0, stiffness = 0, work = 0;
        SpreadPair here = at[first + b];
        for (int k = springs->start[first + b]; k < springs->start[first + b + 1]; k++) {
            __builtin_prefetch(at + springs->to[MIN(k + LOOK_AHEAD, last)]);
            float dx = at[springs->to[k]].x - here.x, dy = at[springs->to[k]].y - here.y;
            float squared = dx * dx + dy * dy, tension = springs->weight[k] * sqrtf(squared);
            x += tension * dx;
            y += tension * dy;
            stiffness += tension;
            work += tension * squared;
        }
        pull->x[b] = x;
        pull->y[b] = y;
        pull->stiffness[b] = 2 * stiffness;
        virial += work;
    }
    for (int b = count; b % SPREAD_LANES; b++)
        pull->x[b] = pull->y[b] = pull->stiffness[b] = 0;
    return virial / 2;
}

SPREAD_VECTORISED
static void sum_push(const SpreadBodies *bodies, int first, int count, PatchState *state)
{
    const SpreadPair *at = bodies->at + first;
    const float *mass = bodies->mass + first;
    float virial = 0, x = 0, y = 0;
#pragma omp simd reduction(+ : virial, x, y)
    for (int b = 0; b < count; b++) {
        x += mass[b] * state->push.x[b];
        y += mass[b] * state->push.y[b];
        virial += mass[b] *
                  ((at[b].x - at[0].x) * state->push.x[b] + (at[b].y - at[0].y) * state->push.y[b]);
    }
    state->push_x = x;
    state->push_y = y;
    state->push_virial = virial + (double)at[0].x * x + (double)at[0].y * y;
}

static int patch_size(const SpreadBodies *bodies, int patch)
{
    return MIN(SPREAD_PATCH, bodies->n - patch * SPREAD_PATCH);
}

static void find_forces(SpreadSimulation *simulation, int patch)
{
    const SpreadBodies *bodies = &simulation->bodies;
    PatchState *state = &simulation->patches[patch];
    int first = patch * SPREAD_PATCH, count = patch_size(bodies, patch);
    if (!state->moves)
        return;
    double soft = MAX(0, 1 - simulation->step / (HARDENING_SHARE * simulation->options.n_steps));
    SpreadRepulsion law = {(float)simulation->options.falloff,
                           (float)(LAST_SOFTNESS + soft * (FIRST_SOFTNESS - LAST_SOFTNESS))};
    spread_repel_patch(&simulation->tree, bodies, patch, law, &state->push);
    sum_push(bodies, first, count, state);
    state->pull_virial = pull_patch(bodies, first, count, &state->pull);
}

/* At equilibrium the drawing would gain nothing by growing, so the two virials are equal. */
static void balance_strength(SpreadSimulation *simulation)
{
    const SpreadTree *tree = &simulation->tree;
    SpreadCell root = simulation->bodies.n_patches > 1 ? tree->cells[tree->start[tree->n_tiers - 1]]
                                                       : (SpreadCell){0};
    double push = 0, pull = 0;
    for (int patch = 0; patch < simulation->bodies.n_patches; patch++) {
        const PatchState *state = &simulation->patches[patch];
        push += state->push_virial - root.x * state->push_x - root.y * state->push_y;
        pull += state->pull_virial;
    }
    if (push > 0)
        simulation->strength = pull / push;
}

SPREAD_VECTORISED
static float move_bodies(SpreadBodies *bodies, int patch, const PatchState *state, float strength,
                         float momentum, float step)
{
    int first = patch * SPREAD_PATCH;
    int count = MIN(SPREAD_PATCH, bodies->n_leaves * SPREAD_LANES - first);
    SpreadPair *at = bodies->at + first, *velocity = bodies->velocity + first;
    const float *mass = bodies->mass + first, *mobility = bodies->mobility + first;
    float motion = 0;
#pragma omp simd reduction(+ : motion)
    for (int b = 0; b < count; b++) {
        float charge = strength * mass[b];
        float x = state->pull.x[b] + charge * state->push.x[b];
        float y = state->pull.y[b] + charge * state->push.y[b];
        float stiffness = state->pull.stiffness[b] + charge * state->push.stiffness[b];
        /* The last term keeps a move under one mean spring, however soft the body's place. */
        float rate = step * mobility[b] / (stiffness + fabsf(x) + fabsf(y) + 1e-20F);
        velocity[b].x = momentum * velocity[b].x + rate * x;
        velocity[b].y = momentum * velocity[b].y + rate * y;
        at[b].x += velocity[b].x;
        at[b].y += velocity[b].y;
        motion += velocity[b].x * velocity[b].x + velocity[b].y * velocity[b].y;
    }
    return motion;
}

static void move_patch(SpreadSimulation *simulation, int patch)
{
    PatchState *state = &simulation->patches[patch];
    if (!state->moves)
        return;
    int n_steps = simulation->options.n_steps;
    float warmth = (float)MIN(1, (n_steps - simulation->step - 1) / (COOLING_SHARE * n_steps));
    state->motion = move_bodies(&simulation->bodies, patch, state, (float)simulation->strength,
                                MOMENTUM * warmth, LAST_STEP + warmth * (STEP - LAST_STEP));
    if (simulation->bodies.n_patches > 1)
        state->width = spread_tree_fit_patch(&simulation->tree, &simulation->bodies, patch);
}

static void adopt_patch(SpreadSimulation *simulation, int patch)
{
    const SpreadBodies *bodies = &simulation->bodies;
    PatchState *state = &simulation->patches[patch];
    state->moves = FALSE;
    state->motion = state->push_virial = state->pull_virial = state->push_x = state->push_y = 0;
    for (int b = 0; b < patch_size(bodies, patch) && !state->moves; b++)
        state->moves = bodies->mobility[patch * SPREAD_PATCH + b] > 0;
    state->width = spread_tree_fit_patch(&simulation->tree, bodies, patch);
}

static void for_each_patch(SpreadSimulation *simulation, void (*work)(SpreadSimulation *, int),
                           int threaded_from)
{
    int n_patches = simulation->bodies.n_patches;
    if (n_patches < threaded_from) {
        for (int patch = 0; patch < n_patches; patch++)
            work(simulation, patch);
        return;
    }
    /* A thread that keeps its patches keeps them in its cache, which gains more than balance. */
#pragma omp parallel for schedule(static)
    for (int patch = 0; patch < n_patches; patch++)
        work(simulation, patch);
}

static double sum_leaf_widths(const SpreadSimulation *simulation)
{
    double sum = 0;
    for (int patch = 0; patch < simulation->bodies.n_patches; patch++)
        sum += simulation->patches[patch].width;
    return sum;
}

/* As bodies wander their leaves swell and meet more of each other, which costs time. */
static void sort_when_stale(SpreadSimulation *simulation)
{
    if (simulation->step > 0 && sum_leaf_widths(simulation) <= STALE * simulation->sorted_width)
        return;
    spread_bodies_sort(&simulation->bodies);
    for_each_patch(simulation, adopt_patch, MOVES_THREADED_FROM);
    simulation->sorted_width = sum_leaf_widths(simulation);
}

gboolean spread_simulation_step(SpreadSimulation *simulation)
{
    if (simulation->step >= simulation->options.n_steps || simulation->at_rest)
        return FALSE;
    if (simulation->bodies.n_patches > 1) {
        sort_when_stale(simulation);
        spread_tree_fit_top(&simulation->tree);
    }
    for_each_patch(simulation, find_forces, FORCES_THREADED_FROM);
    if (simulation->options.rest_length == 0)
        balance_strength(simulation);
    for_each_patch(simulation, move_patch, MOVES_THREADED_FROM);

    double motion = 0;
    for (int patch = 0; patch < simulation->bodies.n_patches; patch++)
        motion += simulation->patches[patch].motion;
    simulation->step++;
    simulation->at_rest = !simulation->options.fixed &&
                          simulation->step > HARDENING_SHARE * simulation->options.n_steps &&
                          motion < AT_REST * AT_REST * simulation->bodies.n;
    return TRUE;
}

void spread_simulation_read(const SpreadSimulation *simulation, SpreadPoint *position)
{
    spread_bodies_read(&simulation->bodies, position);
}

double spread_simulation_rest_length(const SpreadSimulation *simulation)
{
    return simulation->bodies.unit *
           pow(simulation->strength, 1 / (2 + simulation->options.falloff));
}

/* The spring-electrical model of Hu, "Efficient and high quality force-directed graph drawing".
 *
 * Hu moves all nodes by one decreasing step length. Here each moves by its force divided by its
 * stiffness, with momentum (Jacobi iteration with Polyak's heavy ball), which needs far fewer
 * steps. Repulsion is softened at first, so that nodes can pass each other. All forces are computed
 * before any node moves, so the result does not depend on the threads. */
#include "layout/force/simulation.h"

#include "core/parallel.h"
#include "layout/force/repulsion.h"

/* Chosen for stress and crossings on meshes, power grids, trees and social graphs; none is
 * critical. */
#define MOMENTUM 0.9F
#define STEP 1.3F
#define FINAL_STEP 0.5F
#define COOLING_FRACTION 0.25 /* of the steps, at the end, in which momentum decays */
#define INITIAL_SOFTENING 0.8
#define FINAL_SOFTENING 0.05
#define SOFT_FRACTION 0.5    /* of the steps, at the start */
#define CONVERGED_SPEED 1e-3 /* root mean square speed, in mean springs a step */

#define RESORT_GROWTH 1.4   /* growth of the leaf radii that triggers a sort */
#define MAX_REST_LENGTH 100 /* mean springs; more could overflow a float */
#define PREFETCH_SPRINGS 48 /* their far ends are scattered in memory */

/* In blocks. Below these, waking the threads costs more than it saves. */
#define MIN_PARALLEL_FORCES 4
#define MIN_PARALLEL_MOVES 40

/* One block's contribution to a step. */
typedef struct {
    SpreadForces repel, attract;
    double repel_virial, attract_virial; /* the work each force does under uniform expansion */
    double repel_x, repel_y; /* net repulsion, nonzero only through approximation error */
    double motion, radii;
    gboolean is_movable;
} BlockState;

struct SpreadSimulation {
    SpreadSimulationOptions options;
    SpreadParticles particles;
    SpreadBarnesHut tree;
    BlockState *blocks;
    double strength; /* K²⁺ᵖ, in the particles' units */
    double sorted_radii;
    int step;
    gboolean converged;
};

SpreadSimulation *spread_simulation_new(const SpreadCsr *graph, const double *mass,
                                        const SpreadPoint *position,
                                        const SpreadSimulationOptions *options)
{
    SpreadSimulation *sim = g_new0(SpreadSimulation, 1);
    sim->options = *options;
    spread_particles_init(&sim->particles, graph, mass, options->fixed, position);
    spread_barnes_hut_init(&sim->tree, &sim->particles);
    sim->blocks = g_new(BlockState, sim->particles.n_blocks);
    sim->blocks[0].is_movable = TRUE;
    double rest_length = MIN(options->rest_length / sim->particles.unit, MAX_REST_LENGTH);
    sim->strength = pow(rest_length, 2 + options->falloff);
    return sim;
}

void spread_simulation_free(SpreadSimulation *sim)
{
    if (!sim)
        return;
    spread_particles_clear(&sim->particles);
    spread_barnes_hut_clear(&sim->tree);
    g_free(sim->blocks);
    g_free(sim);
}

SPREAD_VECTORISED
static double attract_block(const SpreadParticles *particles, int first, int count,
                            SpreadForces *attract)
{
    const SpreadCsr *springs = particles->springs;
    const SpreadVec2f *pos = particles->pos;
    int last = springs->start[springs->n] - 1;
    float virial = 0;
    for (int b = 0; b < count; b++) {
        float x = 0, y = 0, stiffness = 0, work = 0;
        SpreadVec2f here = pos[first + b];
        for (int k = springs->start[first + b]; k < springs->start[first + b + 1]; k++) {
            __builtin_prefetch(pos + springs->to[MIN(k + PREFETCH_SPRINGS, last)]);
            float dx = pos[springs->to[k]].x - here.x, dy = pos[springs->to[k]].y - here.y;
            float squared = dx * dx + dy * dy, tension = springs->weight[k] * sqrtf(squared);
            x += tension * dx;
            y += tension * dy;
            stiffness += tension;
            work += tension * squared;
        }
        attract->x[b] = x;
        attract->y[b] = y;
        attract->stiffness[b] = 2 * stiffness;
        virial += work;
    }
    for (int b = count; b % SPREAD_LANES; b++)
        attract->x[b] = attract->y[b] = attract->stiffness[b] = 0;
    return virial / 2;
}

SPREAD_VECTORISED
static void sum_repulsion(const SpreadParticles *particles, int first, int count, BlockState *state)
{
    const SpreadVec2f *pos = particles->pos + first;
    const float *mass = particles->mass + first;
    float virial = 0, x = 0, y = 0;
#pragma omp simd reduction(+ : virial, x, y)
    for (int b = 0; b < count; b++) {
        x += mass[b] * state->repel.x[b];
        y += mass[b] * state->repel.y[b];
        virial += mass[b] * ((pos[b].x - pos[0].x) * state->repel.x[b] +
                             (pos[b].y - pos[0].y) * state->repel.y[b]);
    }
    state->repel_x = x;
    state->repel_y = y;
    state->repel_virial = virial + (double)pos[0].x * x + (double)pos[0].y * y;
}

static int block_size(const SpreadParticles *particles, int block)
{
    return MIN(SPREAD_BLOCK, particles->n - block * SPREAD_BLOCK);
}

static void find_forces(SpreadSimulation *sim, int block)
{
    const SpreadParticles *particles = &sim->particles;
    BlockState *state = &sim->blocks[block];
    int first = block * SPREAD_BLOCK, count = block_size(particles, block);
    if (!state->is_movable)
        return;
    double soft = MAX(0, 1 - sim->step / (SOFT_FRACTION * sim->options.n_steps));
    SpreadRepulsion law = {(float)sim->options.falloff,
                           (float)(FINAL_SOFTENING + soft * (INITIAL_SOFTENING - FINAL_SOFTENING))};
    spread_barnes_hut_repel(&sim->tree, particles, block, law, &state->repel);
    sum_repulsion(particles, first, count, state);
    state->attract_virial = attract_block(particles, first, count, &state->attract);
}

/* At equilibrium the energy is stationary under scaling, so the two virials are equal. */
static void balance_strength(SpreadSimulation *sim)
{
    const SpreadBarnesHut *tree = &sim->tree;
    SpreadTreeCell root = sim->particles.n_blocks > 1 ? tree->cells[tree->start[tree->n_levels - 1]]
                                                      : (SpreadTreeCell){0};
    double repel = 0, attract = 0;
    for (int block = 0; block < sim->particles.n_blocks; block++) {
        const BlockState *state = &sim->blocks[block];
        repel += state->repel_virial - root.x * state->repel_x - root.y * state->repel_y;
        attract += state->attract_virial;
    }
    if (repel > 0)
        sim->strength = attract / repel;
}

SPREAD_VECTORISED
static float integrate(SpreadParticles *particles, int block, const BlockState *state,
                       float strength, float momentum, float step)
{
    int first = block * SPREAD_BLOCK;
    int count = MIN(SPREAD_BLOCK, particles->n_leaves * SPREAD_LANES - first);
    SpreadVec2f *pos = particles->pos + first, *velocity = particles->velocity + first;
    const float *mass = particles->mass + first, *mobility = particles->mobility + first;
    float motion = 0;
#pragma omp simd reduction(+ : motion)
    for (int b = 0; b < count; b++) {
        float charge = strength * mass[b];
        float x = state->attract.x[b] + charge * state->repel.x[b];
        float y = state->attract.y[b] + charge * state->repel.y[b];
        float stiffness = state->attract.stiffness[b] + charge * state->repel.stiffness[b];
        /* Adding the force limits a move to one mean spring length, however low the stiffness. */
        float rate = step * mobility[b] / (stiffness + fabsf(x) + fabsf(y) + 1e-20F);
        velocity[b].x = momentum * velocity[b].x + rate * x;
        velocity[b].y = momentum * velocity[b].y + rate * y;
        pos[b].x += velocity[b].x;
        pos[b].y += velocity[b].y;
        motion += velocity[b].x * velocity[b].x + velocity[b].y * velocity[b].y;
    }
    return motion;
}

static void move_block(SpreadSimulation *sim, int block)
{
    BlockState *state = &sim->blocks[block];
    if (!state->is_movable)
        return;
    int n_steps = sim->options.n_steps;
    float temperature = (float)MIN(1, (n_steps - sim->step - 1) / (COOLING_FRACTION * n_steps));
    state->motion =
        integrate(&sim->particles, block, state, (float)sim->strength, MOMENTUM * temperature,
                  FINAL_STEP + temperature * (STEP - FINAL_STEP));
    if (sim->particles.n_blocks > 1)
        state->radii = spread_barnes_hut_update_block(&sim->tree, &sim->particles, block);
}

static void reset_block(SpreadSimulation *sim, int block)
{
    const SpreadParticles *particles = &sim->particles;
    BlockState *state = &sim->blocks[block];
    state->is_movable = FALSE;
    state->motion = state->repel_virial = state->attract_virial = state->repel_x = state->repel_y =
        0;
    for (int b = 0; b < block_size(particles, block) && !state->is_movable; b++)
        state->is_movable = particles->mobility[block * SPREAD_BLOCK + b] > 0;
    state->radii = spread_barnes_hut_update_block(&sim->tree, particles, block);
}

static void for_each_block(SpreadSimulation *sim, void (*work)(SpreadSimulation *, int),
                           int min_parallel)
{
    int n_blocks = sim->particles.n_blocks;
    if (n_blocks < min_parallel) {
        for (int block = 0; block < n_blocks; block++)
            work(sim, block);
        return;
    }
    /* A static schedule keeps each thread's blocks in its cache, which outweighs load balance. */
#pragma omp parallel for schedule(static)
    for (int block = 0; block < n_blocks; block++)
        work(sim, block);
}

static double sum_leaf_radii(const SpreadSimulation *sim)
{
    double sum = 0;
    for (int block = 0; block < sim->particles.n_blocks; block++)
        sum += sim->blocks[block].radii;
    return sum;
}

/* As particles move, their leaves grow and overlap, which makes the near field costlier. */
static void sort_when_stale(SpreadSimulation *sim)
{
    if (sim->step > 0 && sum_leaf_radii(sim) <= RESORT_GROWTH * sim->sorted_radii)
        return;
    spread_particles_sort(&sim->particles);
    for_each_block(sim, reset_block, MIN_PARALLEL_MOVES);
    sim->sorted_radii = sum_leaf_radii(sim);
}

gboolean spread_simulation_step(SpreadSimulation *sim)
{
    if (sim->step >= sim->options.n_steps || sim->converged)
        return FALSE;
    if (sim->particles.n_blocks > 1) {
        sort_when_stale(sim);
        spread_barnes_hut_update_top(&sim->tree);
    }
    for_each_block(sim, find_forces, MIN_PARALLEL_FORCES);
    if (sim->options.rest_length == 0)
        balance_strength(sim);
    for_each_block(sim, move_block, MIN_PARALLEL_MOVES);

    double motion = 0;
    for (int block = 0; block < sim->particles.n_blocks; block++)
        motion += sim->blocks[block].motion;
    sim->step++;
    sim->converged = !sim->options.fixed && sim->step > SOFT_FRACTION * sim->options.n_steps &&
                     motion < CONVERGED_SPEED * CONVERGED_SPEED * sim->particles.n;
    return TRUE;
}

void spread_simulation_read(const SpreadSimulation *sim, SpreadPoint *position)
{
    spread_particles_read(&sim->particles, position);
}

double spread_simulation_rest_length(const SpreadSimulation *sim)
{
    return sim->particles.unit * pow(sim->strength, 1 / (2 + sim->options.falloff));
}

/* Ron, Safro and Brandt, section 3.1, in O(nodes + edges + squares). Departures:
 *
 * - An edge longer than the spacing pulls with a constant force. Under the paper's squared lengths
 *   a few long edges fold the whole drawing.
 * - The constraint bounds the flow into a square; equation (3.2) has the sign of the flow out.
 * - The constraints are soft, and H has a smoothing term: some patterns of shifts move no area
 *   across any side, and some patterns of density cannot be undone by any shift. */
#include "density/multigrid/linearise.h"

#include "core/parallel.h"

#include <string.h>

#define RADIUS SPREAD_STENCIL_RADIUS

/* These are relative to σ, the energy of a square's worth of nodes, so they hold for any weights.
 * β keeps H positive definite where there are no nodes. */
#define DAMPING 0.03F
/* μ. Without it a clustered graph ends with ten times the overflow. */
#define SMOOTHING 0.1F
/* ε. At a two-hundredth of this the V-cycle stalls. */
#define SOFTNESS 0.02F
/* Limits the shift around a pinned node to a small fraction of its free value. */
#define PIN_STIFFNESS 100.0F

typedef struct {
    SpreadGridCoords stretch; /* a square's sides in the system's unit */
    float spacing;
} Scales;

typedef struct {
    double weight, energy, area;
} Totals;

static SpreadGridCoords stretch_of(const SpreadDensityGrid *grid)
{
    float ratio = (float)sqrt(grid->square.x / grid->square.y);
    return (SpreadGridCoords){ratio, 1 / ratio};
}

static void clear_row(SpreadConstraintSystem *system, int y)
{
    int first = y * system->stride;
    gsize count = system->width + 1;
    memset(system->stencil + first, 0, count * sizeof(SpreadStencil));
    memset(system->multiplier + first, 0, count * sizeof(float));
    for (int axis = 0; axis < 2; axis++) {
        memset(system->force[axis] + first, 0, count * sizeof(float));
        memset(system->shift[axis] + first, 0, count * sizeof(float));
    }
}

/* With α for a node's bilinear weights and d for an edge, adds the node's half of each of its
 * edges: α w d to l, and α w (α − α′)ᵀ to H. A neighbour beyond the stencil's radius is treated as
 * fixed, which overestimates H slightly and leaves l exact. */
G_ALWAYS_INLINE static inline void add_node(SpreadConstraintSystem *system,
                                            const SpreadDensityGrid *grid, const Scales *scales,
                                            int node, Totals *totals)
{
    const SpreadCsr *graph = grid->problem->graph;
    SpreadGridCoords coords = grid->coords[node], tension = {0, 0};
    SpreadBilinearWeights corners = spread_bilinear(grid->shape, coords);
    float patch[SPREAD_STENCIL_SIDE + 1][SPREAD_STENCIL_SIDE + 2] = {{0}};
    float weight = 0, energy = 0;

    for (int k = graph->start[node]; k < graph->start[node + 1]; k++) {
        SpreadGridCoords end = grid->coords[graph->to[k]];
        float dx = (coords.x - end.x) * scales->stretch.x;
        float dy = (coords.y - end.y) * scales->stretch.y;
        float length = sqrtf(dx * dx + dy * dy);
        float w = graph->weight[k] * scales->spacing / MAX(length, scales->spacing);
        weight += w;
        energy += w * length * length;
        tension = (SpreadGridCoords){tension.x + w * dx, tension.y + w * dy};

        SpreadBilinearWeights other = spread_bilinear(grid->shape, end);
        int x = other.x - corners.x, y = other.y - corners.y;
        if (abs(x) >= RADIUS || abs(y) >= RADIUS)
            continue;
#pragma GCC unroll 4
        for (int c = 0; c < 4; c++)
            patch[RADIUS + y + (c >> 1)][RADIUS + x + (c & 1)] -= w * other.weight[c];
    }
    for (int c = 0; c < 4; c++)
        patch[RADIUS + (c >> 1)][RADIUS + (c & 1)] += weight * corners.weight[c];

#pragma GCC unroll 4
    for (int c = 0; c < 4; c++) {
        int point = (corners.y + (c >> 1)) * system->stride + corners.x + (c & 1);
        system->force[0][point] += corners.weight[c] * tension.x;
        system->force[1][point] += corners.weight[c] * tension.y;
#pragma GCC unroll 7
        for (int row = 0; row < SPREAD_STENCIL_SIDE; row++) {
#pragma omp simd
            for (int column = 0; column <= SPREAD_STENCIL_SIDE; column++)
                system->stencil[point].at[row][column] +=
                    corners.weight[c] * patch[row + (c >> 1)][column + (c & 1)];
        }
    }
    totals->weight += weight / 2;
    totals->energy += energy / 4;
}

SPREAD_VECTORISED
static Totals add_row_of_nodes(SpreadConstraintSystem *system, const SpreadDensityGrid *grid,
                               const Scales *scales, int y)
{
    Totals totals = {0};
    for (int k = grid->rows.start[y]; k < grid->rows.start[y + 1]; k++)
        add_node(system, grid, scales, grid->rows.items[k], &totals);
    for (int x = 0; x < system->width; x++)
        totals.area += grid->density[y * system->width + x];
    return totals;
}

/* Adjacent rows of squares share grid points, so even and odd rows are separate passes. */
static Totals add_edges(SpreadConstraintSystem *system, const SpreadDensityGrid *grid,
                        const Scales *scales)
{
    g_autofree Totals *rows = g_new(Totals, system->height);
#pragma omp parallel if (spread_density_grid_is_large(grid))
    {
#pragma omp for schedule(static)
        for (int y = 0; y <= system->height; y++)
            clear_row(system, y);
        for (int parity = 0; parity < 2; parity++) {
#pragma omp for schedule(static)
            for (int y = parity; y < system->height; y += 2)
                rows[y] = add_row_of_nodes(system, grid, scales, y);
        }
    }
    Totals sum = {0};
    for (int y = 0; y < system->height; y++)
        sum = (Totals){sum.weight + rows[y].weight, sum.energy + rows[y].energy,
                       sum.area + rows[y].area};
    return sum;
}

/* H ← Q/σ + βI + μL, where L is the Laplacian of the grid's points. */
SPREAD_VECTORISED
static void regularise_row(SpreadConstraintSystem *system, int y, float per_sigma, float attraction)
{
    for (int x = 0; x <= system->width; x++) {
        int point = y * system->stride + x;
        SpreadStencil *stencil = &system->stencil[point];
#pragma GCC unroll 7
        for (int row = 0; row < SPREAD_STENCIL_SIDE; row++) {
#pragma omp simd
            for (int column = 0; column <= SPREAD_STENCIL_SIDE; column++)
                stencil->at[row][column] *= per_sigma;
        }
        float left = SMOOTHING * (x > 0), right = SMOOTHING * (x < system->width);
        float below = SMOOTHING * (y > 0), above = SMOOTHING * (y < system->height);
        stencil->at[RADIUS][RADIUS] += DAMPING + left + right + below + above;
        stencil->at[RADIUS][RADIUS - 1] -= left;
        stencil->at[RADIUS][RADIUS + 1] -= right;
        stencil->at[RADIUS - 1][RADIUS] -= below;
        stencil->at[RADIUS + 1][RADIUS] -= above;
        system->force[0][point] *= per_sigma * attraction;
        system->force[1][point] *= per_sigma * attraction;
    }
}

/* The flux through a side is its length, times the mean density of the two adjacent squares, times
 * the mean shift of its two ends. */
static void constrain_row(SpreadConstraintSystem *system, const SpreadDensityGrid *grid, int y,
                          float capacity)
{
    int width = system->width;
    SpreadGridCoords side = stretch_of(grid);
    const float *density = grid->density + y * width;
    for (int x = 0; x < width; x++) {
        float left = x > 0 ? side.y * (density[x] + density[x - 1]) / 4 : 0;
        float right = x + 1 < width ? side.y * (density[x] + density[x + 1]) / 4 : 0;
        float below = y > 0 ? side.x * (density[x] + density[x - width]) / 4 : 0;
        float above = y + 1 < system->height ? side.x * (density[x] + density[x + width]) / 4 : 0;
        int square = y * system->stride + x;
        system->flux[square] =
            (SpreadFlux){{{left, -right, left, -right}, {below, below, -above, -above}}};
        system->slack[square] = capacity - density[x];
        system->softness[square] = SOFTNESS;
    }
}

static void add_pins(SpreadConstraintSystem *system, const SpreadDensityGrid *grid)
{
    const SpreadLayoutProblem *problem = grid->problem;
    for (int i = 0; problem->pinned && i < problem->graph->n; i++) {
        if (!problem->pinned[i])
            continue;
        SpreadBilinearWeights pin = spread_bilinear(grid->shape, grid->coords[i]);
        for (int a = 0; a < 4; a++) {
            int point = spread_system_corner(system, pin.y * system->stride + pin.x, a);
            for (int b = 0; b < 4; b++)
                system->stencil[point]
                    .at[RADIUS + (b >> 1) - (a >> 1)][RADIUS + (b & 1) - (a & 1)] +=
                    PIN_STIFFNESS * pin.weight[a] * pin.weight[b];
        }
    }
}

double spread_system_linearise(SpreadConstraintSystem *system, const SpreadDensityGrid *grid,
                               double attraction)
{
    int n = grid->problem->graph->n;
    double n_squares = (double)system->width * system->height;
    Scales scales = {stretch_of(grid), (float)sqrt(n_squares / n)};
    Totals totals = add_edges(system, grid, &scales);

    double sigma = MAX(totals.area > 0 ? totals.energy / totals.area : 0, totals.weight / (2 * n));
    if (!(sigma > G_MINFLOAT))
        sigma = 1;
    float capacity = system->equalities ? (float)(totals.area / n_squares) : 1;
#pragma omp parallel for schedule(static) if (spread_system_is_large(system))
    for (int y = 0; y <= system->height; y++) {
        regularise_row(system, y, (float)(1 / sigma), (float)attraction);
        if (y < system->height)
            constrain_row(system, grid, y, capacity);
    }
    add_pins(system, grid);
    spread_system_prepare(system);
    return sigma;
}

void spread_system_limit_shifts(SpreadConstraintSystem *system, const SpreadDensityGrid *grid)
{
    SpreadGridCoords side = stretch_of(grid);
#pragma omp parallel for schedule(static) if (spread_system_is_large(system))
    for (int y = 0; y <= system->height; y++) {
        float *u = system->shift[0] + y * system->stride,
              *v = system->shift[1] + y * system->stride;
        for (int x = 0; x <= system->width; x++) {
            float across = u[x] * side.y, up = v[x] * side.x;
            float squared = across * across + up * up;
            if (squared <= 1)
                continue;
            /* Should the solver overflow, the point stays where it is. */
            u[x] = isfinite(squared) ? u[x] / sqrtf(squared) : 0;
            v[x] = isfinite(squared) ? v[x] / sqrtf(squared) : 0;
        }
    }
}

SpreadPoint spread_system_displace(const SpreadConstraintSystem *system,
                                   const SpreadDensityGrid *grid, SpreadPoint point)
{
    SpreadBilinearWeights corners =
        spread_bilinear(grid->shape, spread_density_grid_coords(grid, point));
    float u = 0, v = 0;
#pragma GCC unroll 4
    for (int c = 0; c < 4; c++) {
        int at = spread_system_corner(system, corners.y * system->stride + corners.x, c);
        u += corners.weight[c] * system->shift[0][at];
        v += corners.weight[c] * system->shift[1][at];
    }
    return (SpreadPoint){point.x + u * grid->unit, point.y + v * grid->unit};
}

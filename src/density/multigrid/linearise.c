/* Ron, Safro and Brandt, section 3.1, in O(nodes + edges + squares). Departures:
 *
 * - An edge longer than the spacing pulls with a constant force. Under the paper's squared lengths
 *   a few long edges fold the whole drawing.
 * - The constraint bounds the flow into a square; equation (3.2) has the sign of the flow out.
 * - The constraints are soft, and H has a smoothing term: some patterns of shifts carry no area
 *   across any side, and some patterns of density cannot be undone by any shift. */
#include "density/multigrid/linearise.h"

#include "core/parallel.h"
#include "density/multigrid/cycle.h"

#include <string.h>

#define REACH SPREAD_STENCIL_REACH

/* These are relative to σ, the energy of a square's worth of nodes, so they hold for any weights.
 * β keeps H positive definite where there are no nodes. */
#define DAMPING 0.03F
/* μ. Without it a clustered graph ends with ten times the overflow. */
#define SMOOTHING 0.1F
/* ε. At a two-hundredth of this the V-cycle stalls. */
#define SOFTNESS 0.02F
/* Holds a pinned node's surroundings to a small share of the shift that they would have had. */
#define PIN_STIFFNESS 100.0F

typedef struct {
    SpreadSpot stretch; /* a square's sides in the system's unit */
    float spacing;
} Measures;

typedef struct {
    double weight, energy, area;
} Totals;

static SpreadSpot stretch_of(const SpreadCover *cover)
{
    float ratio = (float)sqrt(cover->square.x / cover->square.y);
    return (SpreadSpot){ratio, 1 / ratio};
}

static void clear_row(SpreadSystem *system, int y)
{
    int first = y * system->pitch;
    gsize count = system->width + 1;
    memset(system->stencil + first, 0, count * sizeof(SpreadStencil));
    memset(system->multiplier + first, 0, count * sizeof(float));
    for (int axis = 0; axis < 2; axis++) {
        memset(system->force[axis] + first, 0, count * sizeof(float));
        memset(system->shift[axis] + first, 0, count * sizeof(float));
    }
}

/* With α for a node's corner shares and d for an edge, adds the node's half of each of its edges:
 * α w d to l, and α w (α − α′)ᵀ to H. A neighbour beyond the stencil's reach counts as standing
 * still, which overstates H a little and leaves l exact. */
G_ALWAYS_INLINE static inline void add_node(SpreadSystem *system, const SpreadCover *cover,
                                            const Measures *measures, int node, Totals *totals)
{
    const SpreadCsr *graph = cover->plan->graph;
    SpreadSpot spot = cover->spot[node], tension = {0, 0};
    SpreadCorners own = spread_corners(cover->grid, spot);
    float patch[SPREAD_STENCIL_SIDE + 1][SPREAD_STENCIL_SIDE + 2] = {{0}};
    float weight = 0, energy = 0;

    for (int k = graph->start[node]; k < graph->start[node + 1]; k++) {
        SpreadSpot end = cover->spot[graph->to[k]];
        float dx = (spot.x - end.x) * measures->stretch.x;
        float dy = (spot.y - end.y) * measures->stretch.y;
        float length = sqrtf(dx * dx + dy * dy);
        float w = graph->weight[k] * measures->spacing / MAX(length, measures->spacing);
        weight += w;
        energy += w * length * length;
        tension = (SpreadSpot){tension.x + w * dx, tension.y + w * dy};

        SpreadCorners other = spread_corners(cover->grid, end);
        int x = other.x - own.x, y = other.y - own.y;
        if (abs(x) >= REACH || abs(y) >= REACH)
            continue;
#pragma GCC unroll 4
        for (int c = 0; c < 4; c++)
            patch[REACH + y + (c >> 1)][REACH + x + (c & 1)] -= w * other.share[c];
    }
    for (int c = 0; c < 4; c++)
        patch[REACH + (c >> 1)][REACH + (c & 1)] += weight * own.share[c];

#pragma GCC unroll 4
    for (int c = 0; c < 4; c++) {
        int point = (own.y + (c >> 1)) * system->pitch + own.x + (c & 1);
        system->force[0][point] += own.share[c] * tension.x;
        system->force[1][point] += own.share[c] * tension.y;
#pragma GCC unroll 7
        for (int row = 0; row < SPREAD_STENCIL_SIDE; row++) {
#pragma omp simd
            for (int column = 0; column <= SPREAD_STENCIL_SIDE; column++)
                system->stencil[point].at[row][column] +=
                    own.share[c] * patch[row + (c >> 1)][column + (c & 1)];
        }
    }
    totals->weight += weight / 2;
    totals->energy += energy / 4;
}

SPREAD_VECTORISED
static Totals add_row_of_nodes(SpreadSystem *system, const SpreadCover *cover,
                               const Measures *measures, int y)
{
    Totals totals = {0};
    for (int k = cover->row_start[y]; k < cover->row_start[y + 1]; k++)
        add_node(system, cover, measures, cover->nodes[k], &totals);
    for (int x = 0; x < system->width; x++)
        totals.area += cover->density[y * system->width + x];
    return totals;
}

/* Rows of squares share grid points with their neighbours, so even and odd rows take turns. */
static Totals add_edges(SpreadSystem *system, const SpreadCover *cover, const Measures *measures)
{
    g_autofree Totals *rows = g_new(Totals, system->height);
#pragma omp parallel if (spread_cover_is_large(cover))
    {
#pragma omp for schedule(static)
        for (int y = 0; y <= system->height; y++)
            clear_row(system, y);
        for (int parity = 0; parity < 2; parity++) {
#pragma omp for schedule(static)
            for (int y = parity; y < system->height; y += 2)
                rows[y] = add_row_of_nodes(system, cover, measures, y);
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
static void regularise_row(SpreadSystem *system, int y, float per_sigma, float pull)
{
    for (int x = 0; x <= system->width; x++) {
        int point = y * system->pitch + x;
        SpreadStencil *stencil = &system->stencil[point];
#pragma GCC unroll 7
        for (int row = 0; row < SPREAD_STENCIL_SIDE; row++) {
#pragma omp simd
            for (int column = 0; column <= SPREAD_STENCIL_SIDE; column++)
                stencil->at[row][column] *= per_sigma;
        }
        float left = SMOOTHING * (x > 0), right = SMOOTHING * (x < system->width);
        float below = SMOOTHING * (y > 0), above = SMOOTHING * (y < system->height);
        stencil->at[REACH][REACH] += DAMPING + left + right + below + above;
        stencil->at[REACH][REACH - 1] -= left;
        stencil->at[REACH][REACH + 1] -= right;
        stencil->at[REACH - 1][REACH] -= below;
        stencil->at[REACH + 1][REACH] -= above;
        system->force[0][point] *= per_sigma * pull;
        system->force[1][point] *= per_sigma * pull;
    }
}

/* The area through a side is its length, times the mean density of the squares that it parts,
 * times the mean shift of its two ends. */
static void constrain_row(SpreadSystem *system, const SpreadCover *cover, int y, float capacity)
{
    int width = system->width;
    SpreadSpot side = stretch_of(cover);
    const float *density = cover->density + y * width;
    for (int x = 0; x < width; x++) {
        float left = x > 0 ? side.y * (density[x] + density[x - 1]) / 4 : 0;
        float right = x + 1 < width ? side.y * (density[x] + density[x + 1]) / 4 : 0;
        float below = y > 0 ? side.x * (density[x] + density[x - width]) / 4 : 0;
        float above = y + 1 < system->height ? side.x * (density[x] + density[x + width]) / 4 : 0;
        int square = y * system->pitch + x;
        system->flux[square] =
            (SpreadFlux){{{left, -right, left, -right}, {below, below, -above, -above}}};
        system->slack[square] = capacity - density[x];
        system->softness[square] = SOFTNESS;
    }
}

static void add_pins(SpreadSystem *system, const SpreadCover *cover)
{
    const SpreadPlan *plan = cover->plan;
    for (int i = 0; plan->pinned && i < plan->graph->n; i++) {
        if (!plan->pinned[i])
            continue;
        SpreadCorners pin = spread_corners(cover->grid, cover->spot[i]);
        for (int a = 0; a < 4; a++) {
            int point = spread_system_corner(system, pin.y * system->pitch + pin.x, a);
            for (int b = 0; b < 4; b++)
                system->stencil[point].at[REACH + (b >> 1) - (a >> 1)][REACH + (b & 1) - (a & 1)] +=
                    PIN_STIFFNESS * pin.share[a] * pin.share[b];
        }
    }
}

double spread_system_linearise(SpreadSystem *system, const SpreadCover *cover, double pull)
{
    int n = cover->plan->graph->n;
    double n_squares = (double)system->width * system->height;
    Measures measures = {stretch_of(cover), (float)sqrt(n_squares / n)};
    Totals totals = add_edges(system, cover, &measures);

    double sigma = MAX(totals.area > 0 ? totals.energy / totals.area : 0, totals.weight / (2 * n));
    if (!(sigma > G_MINFLOAT))
        sigma = 1;
    float capacity = system->equalities ? (float)(totals.area / n_squares) : 1;
#pragma omp parallel for schedule(static) if (spread_system_is_large(system))
    for (int y = 0; y <= system->height; y++) {
        regularise_row(system, y, (float)(1 / sigma), (float)pull);
        if (y < system->height)
            constrain_row(system, cover, y, capacity);
    }
    add_pins(system, cover);
    spread_system_prepare(system);
    return sigma;
}

void spread_system_limit_shifts(SpreadSystem *system, const SpreadCover *cover)
{
    SpreadSpot side = stretch_of(cover);
#pragma omp parallel for schedule(static) if (spread_system_is_large(system))
    for (int y = 0; y <= system->height; y++) {
        float *u = system->shift[0] + y * system->pitch, *v = system->shift[1] + y * system->pitch;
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

SpreadPoint spread_system_carry(const SpreadSystem *system, const SpreadCover *cover,
                                SpreadPoint point)
{
    SpreadCorners corners = spread_corners(cover->grid, spread_cover_spot(cover, point));
    float u = 0, v = 0;
#pragma GCC unroll 4
    for (int c = 0; c < 4; c++) {
        int at = spread_system_corner(system, corners.y * system->pitch + corners.x, c);
        u += corners.share[c] * system->shift[0][at];
        v += corners.share[c] * system->shift[1][at];
    }
    return (SpreadPoint){point.x + u * cover->unit, point.y + v * cover->unit};
}

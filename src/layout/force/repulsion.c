/* After Barnes and Hut, "A hierarchical O(N log N) force-calculation algorithm", rearranged for
 * vectors. The leaves of a patch walk the tree together, one in each lane. A cell far from a leaf
 * adds its force and that force's gradient at the leaf's centre, to be handed to the leaf's bodies
 * at the end. Only leaves that nearly touch meet body by body, again one in each lane. */
#include "layout/force/repulsion.h"

#include "core/parallel.h"

#define LANES SPREAD_LANES
#define PATCH_TIER 2

/* A cell is far from a leaf beyond this many times the sum of their radii. */
#define FAR 1.15F
/* A near cell under this share of a leaf's radius acts on its bodies as one point. Without this, a
 * leaf of scattered outliers would meet every body of the dense core between them. */
#define SMALL 0.35F
/* Bodies are at one point under this squared distance; the mean spring is 1 long. */
#define COINCIDENT 1e-12F

#define INLINE static inline __attribute__((always_inline))

void spread_tree_init(SpreadTree *tree, const SpreadBodies *bodies)
{
    *tree = (SpreadTree){0};
    for (int count = bodies->n_leaves; tree->n_tiers <= PATCH_TIER || count > 0;) {
        tree->start[tree->n_tiers + 1] = tree->start[tree->n_tiers] + count;
        tree->n_tiers++;
        count = count > 1 || tree->n_tiers <= PATCH_TIER ? (count + 3) / 4 : 0;
    }
    tree->cells = g_new(SpreadCell, tree->start[tree->n_tiers]);
}

void spread_tree_clear(SpreadTree *tree)
{
    g_free(tree->cells);
}

static int tier_size(const SpreadTree *tree, int tier)
{
    return tree->start[tier + 1] - tree->start[tier];
}

/* In halves, which vectorises; an OpenMP reduction would add the lanes one by one. */
INLINE float sum_lanes(const float *lanes)
{
    float half[LANES / 2];
    for (int l = 0; l < LANES / 2; l++)
        half[l] = lanes[l] + lanes[l + LANES / 2];
    return ((half[0] + half[4]) + (half[1] + half[5])) +
           ((half[2] + half[6]) + (half[3] + half[7]));
}

typedef union {
    float real;
    int bits; /* of positive reals, these are in the same order */
} Number;

INLINE SpreadCell fit_leaf(const SpreadPair *at, const float *mass)
{
    float moment_x[LANES], moment_y[LANES];
    for (int b = 0; b < LANES; b++) {
        moment_x[b] = mass[b] * at[b].x;
        moment_y[b] = mass[b] * at[b].y;
    }
    float total = sum_lanes(mass), x = sum_lanes(moment_x) / total, y = sum_lanes(moment_y) / total;
    int farthest = 0;
    for (int b = 0; b < LANES; b++) {
        float dx = at[b].x - x, dy = at[b].y - y;
        Number squared = {dx * dx + dy * dy};
        farthest = MAX(farthest, squared.bits & -(mass[b] > 0));
    }
    return (SpreadCell){x, y, total, sqrtf((Number){.bits = farthest}.real)};
}

static void fit_cells(SpreadTree *tree, int tier, int first, int end)
{
    for (int c = first; c < MIN(end, tier_size(tree, tier)); c++) {
        const SpreadCell *child = tree->cells + tree->start[tier - 1] + 4 * c;
        int n_children = MIN(4, tier_size(tree, tier - 1) - 4 * c);
        SpreadCell cell = {0};
        for (int k = 0; k < n_children; k++) {
            cell.x += child[k].mass * child[k].x;
            cell.y += child[k].mass * child[k].y;
            cell.mass += child[k].mass;
        }
        cell.x /= cell.mass;
        cell.y /= cell.mass;
        for (int k = 0; k < n_children; k++) {
            float dx = child[k].x - cell.x, dy = child[k].y - cell.y;
            cell.radius = MAX(cell.radius, sqrtf(dx * dx + dy * dy) + child[k].radius);
        }
        tree->cells[tree->start[tier] + c] = cell;
    }
}

SPREAD_VECTORISED
static void fit_leaves(SpreadTree *tree, const SpreadBodies *bodies, int first, int end)
{
    for (int leaf = first; leaf < MIN(end, bodies->n_leaves); leaf++)
        tree->cells[leaf] = fit_leaf(bodies->at + leaf * LANES, bodies->mass + leaf * LANES);
}

double spread_tree_fit_patch(SpreadTree *tree, const SpreadBodies *bodies, int patch)
{
    fit_leaves(tree, bodies, LANES * patch, LANES * (patch + 1));
    fit_cells(tree, 1, 4 * patch, 4 * (patch + 1));
    fit_cells(tree, PATCH_TIER, patch, patch + 1);
    double sum = 0;
    for (int leaf = LANES * patch; leaf < MIN(LANES * (patch + 1), bodies->n_leaves); leaf++)
        sum += tree->cells[leaf].radius;
    return sum;
}

void spread_tree_fit_top(SpreadTree *tree)
{
    for (int tier = PATCH_TIER + 1; tier < tree->n_tiers; tier++)
        fit_cells(tree, tier, 0, tier_size(tree, tier));
}

/* Raises to a fixed power by treating a float's bits as its logarithm: three cheap instructions
 * for any exponent. The result is continuous, monotonic and within a tenth of the truth, which
 * makes it as good a law of repulsion as the exact one. */
typedef struct {
    float exponent, offset;
} Power;

INLINE Power power_new(float exponent)
{
    return (Power){exponent, (1 - exponent) * (127 - 0.057F) * (1 << 23)};
}

INLINE float power_of(Power power, float base)
{
    Number number = {base};
    number.bits = (int)(power.offset + power.exponent * (float)number.bits);
    return number.real;
}

typedef struct {
    Power power; /* takes a squared distance to 1 / dᵖ⁺¹ */
    float x[SPREAD_PATCH], y[SPREAD_PATCH];
    SpreadForces *forces;
    float soft[LANES]; /* for each leaf: what is added to its bodies' squared distances */

    /* For each leaf: its circle, and the far cells' force, gradient and stiffness at its centre. */
    float centre_x[LANES], centre_y[LANES], radius[LANES];
    float far_x[LANES], far_y[LANES], xx[LANES], xy[LANES], yy[LANES], stiffness[LANES];
} Patch;

INLINE void meet_bodies(Patch *patch, int leaf, const SpreadPair *at, const float *mass)
{
    const float *x = patch->x + leaf * LANES, *y = patch->y + leaf * LANES;
    Power power = patch->power;
    float soft = patch->soft[leaf];
    float force_x[LANES] = {0}, force_y[LANES] = {0}, stiffness[LANES] = {0};
    for (int k = 0; k < LANES; k++) {
#pragma omp simd simdlen(LANES)
        for (int b = 0; b < LANES; b++) {
            float dx = x[b] - at[k].x, dy = y[b] - at[k].y, squared = dx * dx + (dy * dy + soft);
            float push = mass[k] * power_of(power, squared);
            force_x[b] += push * dx;
            force_y[b] += push * dy;
            stiffness[b] += squared > soft ? push : 0;
        }
    }
#pragma omp simd simdlen(LANES)
    for (int b = 0; b < LANES; b++) {
        patch->forces->x[leaf * LANES + b] += force_x[b];
        patch->forces->y[leaf * LANES + b] += force_y[b];
        patch->forces->stiffness[leaf * LANES + b] += stiffness[b];
    }
}

INLINE void meet_point(Patch *patch, int leaf, SpreadCell cell)
{
    SpreadForces *forces = patch->forces;
    float inside = cell.radius * cell.radius + COINCIDENT;
#pragma omp simd simdlen(LANES)
    for (int b = leaf * LANES; b < (leaf + 1) * LANES; b++) {
        float dx = patch->x[b] - cell.x, dy = patch->y[b] - cell.y, squared = dx * dx + dy * dy;
        float push = cell.mass * power_of(patch->power, MAX(squared, inside));
        forces->x[b] += push * dx;
        forces->y[b] += push * dy;
        forces->stiffness[b] += push;
    }
}

/* Adds the cell to those of the `leaves` (a set of bits) from which it is far. Returns the others
 * in the low half of the word, or in the high half where the cell is small beside the leaf. */
INLINE guint32 meet_from_afar(Patch *patch, guint32 leaves, SpreadCell cell)
{
    guint32 near[LANES], all_near = 0;
#pragma omp simd simdlen(LANES)
    for (int l = 0; l < LANES; l++) {
        float dx = patch->centre_x[l] - cell.x, dy = patch->centre_y[l] - cell.y;
        float squared = dx * dx + dy * dy + COINCIDENT;
        float limit = FAR * (patch->radius[l] + cell.radius);
        guint32 bit = leaves & (1U << l),
                near_bit = squared > limit * limit + 4 * COINCIDENT ? 0 : bit;
        near[l] = cell.radius <= SMALL * patch->radius[l] ? near_bit << LANES : near_bit;

        float push = (bit != near_bit ? cell.mass : 0) * power_of(patch->power, squared);
        float bend = 2 * patch->power.exponent * push / (squared + 1e-8F);
        patch->far_x[l] += push * dx;
        patch->far_y[l] += push * dy;
        patch->xx[l] += bend * dx * dx;
        patch->xy[l] += bend * dx * dy;
        patch->yy[l] += bend * dy * dy;
        patch->stiffness[l] += push;
    }
    for (int l = 0; l < LANES; l++)
        all_near |= near[l];
    return all_near;
}

INLINE void hand_down(const Patch *patch, int l)
{
    SpreadForces *forces = patch->forces;
#pragma omp simd simdlen(LANES)
    for (int b = l * LANES; b < (l + 1) * LANES; b++) {
        float dx = patch->x[b] - patch->centre_x[l], dy = patch->y[b] - patch->centre_y[l];
        float even = patch->stiffness[l];
        forces->x[b] += patch->far_x[l] + (patch->xx[l] + even) * dx + patch->xy[l] * dy;
        forces->y[b] += patch->far_y[l] + (patch->yy[l] + even) * dy + patch->xy[l] * dx;
        forces->stiffness[b] += even;
    }
}

typedef struct {
    int tier, cell;
    guint32 leaves;
} Visit;

INLINE void walk_tree(Patch *patch, int n_leaves, const SpreadTree *tree,
                      const SpreadBodies *bodies)
{
    Visit stack[4 * SPREAD_MAX_TIERS] = {{tree->n_tiers - 1, 0, (1U << n_leaves) - 1}};
    for (int top = 1; top > 0;) {
        Visit parent = stack[--top];
        int tier = parent.tier - 1, end = MIN(4 * parent.cell + 4, tier_size(tree, tier));
        for (int c = 4 * parent.cell; c < end; c++) {
            SpreadCell cell = tree->cells[tree->start[tier] + c];
            guint32 near = meet_from_afar(patch, parent.leaves, cell);
            for (guint32 rest = near >> LANES; rest; rest &= rest - 1)
                meet_point(patch, __builtin_ctz(rest), cell);
            near &= (1U << LANES) - 1;
            if (tier > 0) {
                stack[top] = (Visit){tier, c, near};
                top += near != 0;
                continue;
            }
            for (; near; near &= near - 1)
                meet_bodies(patch, __builtin_ctz(near), bodies->at + c * LANES,
                            bodies->mass + c * LANES);
        }
    }
}

SPREAD_VECTORISED
static void repel(const SpreadTree *tree, const SpreadBodies *bodies, int first_leaf,
                  SpreadRepulsion law, SpreadForces *forces)
{
    int n_leaves = MIN(LANES, bodies->n_leaves - first_leaf);
    const SpreadPair *at = bodies->at + first_leaf * LANES;
    Patch patch __attribute__((aligned(64)));
    patch.power = power_new(-(law.falloff + 1) / 2);
    patch.forces = forces;
    for (int l = 0; l < n_leaves; l++) {
#pragma omp simd simdlen(LANES)
        for (int b = l * LANES; b < (l + 1) * LANES; b++) {
            patch.x[b] = at[b].x;
            patch.y[b] = at[b].y;
            forces->x[b] = forces->y[b] = forces->stiffness[b] = 0;
        }
    }

    for (int l = 0; l < n_leaves; l++) {
        float radius = bodies->n_patches == 1 ? 1 : tree->cells[first_leaf + l].radius;
        patch.soft[l] = law.softness * law.softness * radius * radius + COINCIDENT;
    }
    if (bodies->n_patches == 1) {
        for (int l = 0; l < n_leaves; l++)
            for (int other = 0; other < n_leaves; other++)
                meet_bodies(&patch, l, at + other * LANES, bodies->mass + other * LANES);
        return;
    }
    for (int l = 0; l < LANES; l++) {
        SpreadCell leaf = tree->cells[first_leaf + MIN(l, n_leaves - 1)];
        patch.centre_x[l] = leaf.x;
        patch.centre_y[l] = leaf.y;
        patch.radius[l] = leaf.radius;
        patch.far_x[l] = patch.far_y[l] = patch.stiffness[l] = 0;
        patch.xx[l] = patch.xy[l] = patch.yy[l] = 0;
    }
    walk_tree(&patch, n_leaves, tree, bodies);
    for (int l = 0; l < n_leaves; l++)
        hand_down(&patch, l);
}

void spread_repel_patch(const SpreadTree *tree, const SpreadBodies *bodies, int patch,
                        SpreadRepulsion law, SpreadForces *forces)
{
    repel(tree, bodies, patch * LANES, law, forces);
}

/* After Barnes and Hut, "A hierarchical O(N log N) force-calculation algorithm", arranged for SIMD.
 * The leaves of a block traverse the tree together, one per lane. A far cell adds its force and
 * gradient to a first-order expansion at the leaf's centre, which is evaluated at the particles
 * last. Only nearly touching leaves interact particle by particle.
 *
 * geometry/kd-tree cannot serve here: it stores no masses and must be rebuilt in O(n log n) when
 * points move, whereas this tree is updated in O(n) at every step. */
#include "layout/force/repulsion.h"

#include "core/parallel.h"

#define LANES SPREAD_LANES
#define BLOCK_LEVEL 2

/* A cell is far from a leaf beyond this many times the sum of their radii. */
#define OPENING_RATIO 1.15F
/* A near cell under this fraction of a leaf's radius acts as a point mass. Otherwise a leaf of
 * scattered outliers would interact with every particle of the dense core between them. */
#define POINT_RATIO 0.35F
/* Particles coincide below this squared distance; the mean spring length is 1. */
#define COINCIDENT 1e-12F

#define INLINE static inline __attribute__((always_inline))

void spread_barnes_hut_init(SpreadBarnesHut *tree, const SpreadParticles *particles)
{
    *tree = (SpreadBarnesHut){0};
    for (int count = particles->n_leaves; tree->n_levels <= BLOCK_LEVEL || count > 0;) {
        tree->start[tree->n_levels + 1] = tree->start[tree->n_levels] + count;
        tree->n_levels++;
        count = count > 1 || tree->n_levels <= BLOCK_LEVEL ? (count + 3) / 4 : 0;
    }
    tree->cells = g_new(SpreadTreeCell, tree->start[tree->n_levels]);
}

void spread_barnes_hut_clear(SpreadBarnesHut *tree)
{
    g_free(tree->cells);
}

static int level_size(const SpreadBarnesHut *tree, int level)
{
    return tree->start[level + 1] - tree->start[level];
}

/* Pairwise summation vectorises; an OpenMP reduction would add the lanes one by one. */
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
    int bits; /* ordered like `real` where that is positive */
} FloatBits;

INLINE SpreadTreeCell leaf_cell(const SpreadVec2f *pos, const float *mass)
{
    float moment_x[LANES], moment_y[LANES];
    for (int b = 0; b < LANES; b++) {
        moment_x[b] = mass[b] * pos[b].x;
        moment_y[b] = mass[b] * pos[b].y;
    }
    float total = sum_lanes(mass), x = sum_lanes(moment_x) / total, y = sum_lanes(moment_y) / total;
    int farthest = 0;
    for (int b = 0; b < LANES; b++) {
        float dx = pos[b].x - x, dy = pos[b].y - y;
        FloatBits squared = {dx * dx + dy * dy};
        farthest = MAX(farthest, squared.bits & -(mass[b] > 0));
    }
    return (SpreadTreeCell){x, y, total, sqrtf((FloatBits){.bits = farthest}.real)};
}

static void update_cells(SpreadBarnesHut *tree, int level, int first, int end)
{
    for (int c = first; c < MIN(end, level_size(tree, level)); c++) {
        const SpreadTreeCell *child = tree->cells + tree->start[level - 1] + 4 * c;
        int n_children = MIN(4, level_size(tree, level - 1) - 4 * c);
        SpreadTreeCell cell = {0};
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
        tree->cells[tree->start[level] + c] = cell;
    }
}

SPREAD_VECTORISED
static void update_leaves(SpreadBarnesHut *tree, const SpreadParticles *particles, int first,
                          int end)
{
    for (int leaf = first; leaf < MIN(end, particles->n_leaves); leaf++)
        tree->cells[leaf] =
            leaf_cell(particles->pos + leaf * LANES, particles->mass + leaf * LANES);
}

double spread_barnes_hut_update_block(SpreadBarnesHut *tree, const SpreadParticles *particles,
                                      int block)
{
    update_leaves(tree, particles, LANES * block, LANES * (block + 1));
    update_cells(tree, 1, 4 * block, 4 * (block + 1));
    update_cells(tree, BLOCK_LEVEL, block, block + 1);
    double sum = 0;
    for (int leaf = LANES * block; leaf < MIN(LANES * (block + 1), particles->n_leaves); leaf++)
        sum += tree->cells[leaf].radius;
    return sum;
}

void spread_barnes_hut_update_top(SpreadBarnesHut *tree)
{
    for (int level = BLOCK_LEVEL + 1; level < tree->n_levels; level++)
        update_cells(tree, level, 0, level_size(tree, level));
}

/* Approximates a fixed power by treating a float's bits as its logarithm: three instructions for
 * any exponent. The result is continuous, monotonic and within 10%, which suffices for
 * repulsion. */
typedef struct {
    float exponent, offset;
} Power;

INLINE Power power_new(float exponent)
{
    return (Power){exponent, (1 - exponent) * (127 - 0.057F) * (1 << 23)};
}

INLINE float power_of(Power power, float base)
{
    FloatBits number = {base};
    number.bits = (int)(power.offset + power.exponent * (float)number.bits);
    return number.real;
}

typedef struct {
    Power power; /* takes a squared distance to 1 / dᵖ⁺¹ */
    float x[SPREAD_BLOCK], y[SPREAD_BLOCK];
    SpreadForces *forces;
    float epsilon[LANES]; /* of each leaf: softening added to squared distances */

    /* For each leaf: its bounding circle, and the far field's force, gradient and stiffness. */
    float centre_x[LANES], centre_y[LANES], radius[LANES];
    float far_x[LANES], far_y[LANES], xx[LANES], xy[LANES], yy[LANES], stiffness[LANES];
} Block;

INLINE void add_near_field(Block *block, int leaf, const SpreadVec2f *pos, const float *mass)
{
    const float *x = block->x + leaf * LANES, *y = block->y + leaf * LANES;
    Power power = block->power;
    float epsilon = block->epsilon[leaf];
    float force_x[LANES] = {0}, force_y[LANES] = {0}, stiffness[LANES] = {0};
    for (int k = 0; k < LANES; k++) {
#pragma omp simd simdlen(LANES)
        for (int b = 0; b < LANES; b++) {
            float dx = x[b] - pos[k].x, dy = y[b] - pos[k].y,
                  squared = dx * dx + (dy * dy + epsilon);
            float coeff = mass[k] * power_of(power, squared);
            force_x[b] += coeff * dx;
            force_y[b] += coeff * dy;
            stiffness[b] += squared > epsilon ? coeff : 0;
        }
    }
#pragma omp simd simdlen(LANES)
    for (int b = 0; b < LANES; b++) {
        block->forces->x[leaf * LANES + b] += force_x[b];
        block->forces->y[leaf * LANES + b] += force_y[b];
        block->forces->stiffness[leaf * LANES + b] += stiffness[b];
    }
}

INLINE void add_point_mass(Block *block, int leaf, SpreadTreeCell cell)
{
    SpreadForces *forces = block->forces;
    float inside = cell.radius * cell.radius + COINCIDENT;
#pragma omp simd simdlen(LANES)
    for (int b = leaf * LANES; b < (leaf + 1) * LANES; b++) {
        float dx = block->x[b] - cell.x, dy = block->y[b] - cell.y, squared = dx * dx + dy * dy;
        float coeff = cell.mass * power_of(block->power, MAX(squared, inside));
        forces->x[b] += coeff * dx;
        forces->y[b] += coeff * dy;
        forces->stiffness[b] += coeff;
    }
}

/* Adds the cell to those of `leaves` (a bit set) that are far from it. Returns the others in the
 * low half of the word, or in the high half where the cell counts as a point mass. */
INLINE guint32 add_far_field(Block *block, guint32 leaves, SpreadTreeCell cell)
{
    guint32 near[LANES], all_near = 0;
#pragma omp simd simdlen(LANES)
    for (int l = 0; l < LANES; l++) {
        float dx = block->centre_x[l] - cell.x, dy = block->centre_y[l] - cell.y;
        float squared = dx * dx + dy * dy + COINCIDENT;
        float limit = OPENING_RATIO * (block->radius[l] + cell.radius);
        guint32 bit = leaves & (1U << l),
                near_bit = squared > limit * limit + 4 * COINCIDENT ? 0 : bit;
        near[l] = cell.radius <= POINT_RATIO * block->radius[l] ? near_bit << LANES : near_bit;

        float coeff = (bit != near_bit ? cell.mass : 0) * power_of(block->power, squared);
        float slope = 2 * block->power.exponent * coeff / (squared + 1e-8F);
        block->far_x[l] += coeff * dx;
        block->far_y[l] += coeff * dy;
        block->xx[l] += slope * dx * dx;
        block->xy[l] += slope * dx * dy;
        block->yy[l] += slope * dy * dy;
        block->stiffness[l] += coeff;
    }
    for (int l = 0; l < LANES; l++)
        all_near |= near[l];
    return all_near;
}

INLINE void evaluate_expansion(const Block *block, int l)
{
    SpreadForces *forces = block->forces;
#pragma omp simd simdlen(LANES)
    for (int b = l * LANES; b < (l + 1) * LANES; b++) {
        float dx = block->x[b] - block->centre_x[l], dy = block->y[b] - block->centre_y[l];
        float isotropic = block->stiffness[l];
        forces->x[b] += block->far_x[l] + (block->xx[l] + isotropic) * dx + block->xy[l] * dy;
        forces->y[b] += block->far_y[l] + (block->yy[l] + isotropic) * dy + block->xy[l] * dx;
        forces->stiffness[b] += isotropic;
    }
}

typedef struct {
    int level, cell;
    guint32 leaves;
} Visit;

INLINE void traverse(Block *block, int n_leaves, const SpreadBarnesHut *tree,
                     const SpreadParticles *particles)
{
    Visit stack[4 * SPREAD_MAX_TREE_LEVELS] = {{tree->n_levels - 1, 0, (1U << n_leaves) - 1}};
    for (int top = 1; top > 0;) {
        Visit parent = stack[--top];
        int level = parent.level - 1, end = MIN(4 * parent.cell + 4, level_size(tree, level));
        for (int c = 4 * parent.cell; c < end; c++) {
            SpreadTreeCell cell = tree->cells[tree->start[level] + c];
            guint32 near = add_far_field(block, parent.leaves, cell);
            for (guint32 rest = near >> LANES; rest; rest &= rest - 1)
                add_point_mass(block, __builtin_ctz(rest), cell);
            near &= (1U << LANES) - 1;
            if (level > 0) {
                stack[top] = (Visit){level, c, near};
                top += near != 0;
                continue;
            }
            for (; near; near &= near - 1)
                add_near_field(block, __builtin_ctz(near), particles->pos + c * LANES,
                               particles->mass + c * LANES);
        }
    }
}

SPREAD_VECTORISED
static void repel(const SpreadBarnesHut *tree, const SpreadParticles *particles, int first_leaf,
                  SpreadRepulsion law, SpreadForces *forces)
{
    int n_leaves = MIN(LANES, particles->n_leaves - first_leaf);
    const SpreadVec2f *pos = particles->pos + first_leaf * LANES;
    Block block __attribute__((aligned(64)));
    block.power = power_new(-(law.falloff + 1) / 2);
    block.forces = forces;
    for (int l = 0; l < n_leaves; l++) {
#pragma omp simd simdlen(LANES)
        for (int b = l * LANES; b < (l + 1) * LANES; b++) {
            block.x[b] = pos[b].x;
            block.y[b] = pos[b].y;
            forces->x[b] = forces->y[b] = forces->stiffness[b] = 0;
        }
    }

    for (int l = 0; l < n_leaves; l++) {
        float radius = particles->n_blocks == 1 ? 1 : tree->cells[first_leaf + l].radius;
        block.epsilon[l] = law.softening * law.softening * radius * radius + COINCIDENT;
    }
    if (particles->n_blocks == 1) {
        for (int l = 0; l < n_leaves; l++)
            for (int other = 0; other < n_leaves; other++)
                add_near_field(&block, l, pos + other * LANES, particles->mass + other * LANES);
        return;
    }
    for (int l = 0; l < LANES; l++) {
        SpreadTreeCell leaf = tree->cells[first_leaf + MIN(l, n_leaves - 1)];
        block.centre_x[l] = leaf.x;
        block.centre_y[l] = leaf.y;
        block.radius[l] = leaf.radius;
        block.far_x[l] = block.far_y[l] = block.stiffness[l] = 0;
        block.xx[l] = block.xy[l] = block.yy[l] = 0;
    }
    traverse(&block, n_leaves, tree, particles);
    for (int l = 0; l < n_leaves; l++)
        evaluate_expansion(&block, l);
}

void spread_barnes_hut_repel(const SpreadBarnesHut *tree, const SpreadParticles *particles,
                             int block, SpreadRepulsion law, SpreadForces *forces)
{
    repel(tree, particles, block * LANES, law, forces);
}

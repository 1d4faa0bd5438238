/* Equations 4 and 5 of Frishman and Tal, "Uncluttering Graph Layouts Using Anisotropic Diffusion
 * and Mass Transport", in O(cells) per angle where the paper takes O(cells^1.5).
 *
 * A sweep follows parallel rays, one cell apart, down from the top row, and accumulates the density
 * along each. A cell's score is interpolated between the two nearest rays. */
#include "density/rays.h"

#include "core/parallel.h"

#include <string.h>

/* A key is a score whose lowest bits are replaced by the ray's index. Positive floats sort like
 * their bit patterns, so the minimum key identifies the best ray. */
#define RAY_BITS 0xff

typedef union {
    float score;
    gint32 bits;
} Key;

/* Indexes an image as if it were rotated by a multiple of 90°. */
typedef struct {
    int origin, stride_x, stride_y;
} Rotation;

static Rotation rotation_of(const SpreadScalarGrid *grid, int quarter)
{
    int last = grid->width - 1;
    int up = grid->stride;
    const Rotation rotations[] = {
        {0, 1, up}, {last, up, -1}, {last * up + last, -1, -up}, {last * up, -up, 1}};
    return rotations[quarter];
}

/* `row` is padded with a zero at each end. `sums[x]` is the ray that passes `offset` left of x. */
SPREAD_VECTORISED static void sweep_row(Key *restrict keys, float *restrict sums, const float *row,
                                        int side, float offset, float length, int ray)
{
#pragma omp simd
    for (int x = 0; x <= side; x++)
        sums[x] += row[x] + offset * (row[x - 1] - row[x]);

    /* Marching counts all of the first sample, of which an integral counts half. */
    float first = (length - 1) / 2;
#pragma omp simd
    for (int x = 0; x < side; x++) {
        Key key = {length * (sums[x] + offset * (sums[x + 1] - sums[x])) - first * row[x]};
        gint32 bits = (key.bits & ~RAY_BITS) | ray;
        keys[x].bits = MIN(keys[x].bits, bits);
    }
}

/* The minimum keys of `n_rays` rays of one quarter, on the rotated image. */
static Key *sweep(const SpreadScalarGrid *density, int first_ray, int n_rays, int n_angles)
{
    int side = density->width;
    int sums_length = 3 * side + 1;
    Rotation rotation = rotation_of(density, first_ray / (n_angles / 4));
    Key *keys = g_new(Key, side * side);
    g_autofree float *sums = g_new0(float, n_rays *sums_length);
    g_autofree float *padded = g_new0(float, side + 2);
    g_autofree double *slopes = g_new(double, n_rays);
    for (int r = 0; r < n_rays; r++)
        slopes[r] = spread_ray_slope(first_ray + r, n_angles);

    for (int y = side - 1; y >= 0; y--) {
        for (int x = 0; x < side; x++) {
            padded[x + 1] =
                density->cells[rotation.origin + x * rotation.stride_x + y * rotation.stride_y];
            keys[y * side + x].score = INFINITY;
        }
        for (int r = 0; r < n_rays; r++) {
            double start = side - slopes[r] * y;
            sweep_row(keys + y * side, sums + r * sums_length + (int)start, padded + 1, side,
                      (float)(start - (int)start), (float)sqrt(1 + slopes[r] * slopes[r]),
                      first_ray + r);
        }
    }
    return keys;
}

static void merge_minima(SpreadScalarGrid *minima, const Key *keys, int quarter, gboolean first)
{
    int side = minima->width;
    Rotation rotation = rotation_of(minima, quarter);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            float *cell =
                &minima->cells[rotation.origin + x * rotation.stride_x + y * rotation.stride_y];
            *cell = MIN(first ? INFINITY : *cell, keys[y * side + x].score);
        }
    }
}

void spread_rays_score(SpreadScalarGrid *scores, const SpreadScalarGrid *density, int ray,
                       int n_angles)
{
    g_autofree Key *keys = sweep(density, ray, 1, n_angles);
    merge_minima(scores, keys, ray / (n_angles / 4), TRUE);
}

static void write_directions(SpreadScalarGrid *x, SpreadScalarGrid *y, int n_angles)
{
    float cosine[RAY_BITS + 1] = {0};
    float sine[RAY_BITS + 1] = {0};
    for (int ray = 0; ray < n_angles; ray++) {
        cosine[ray] = (float)cos(spread_ray_angle(ray, n_angles));
        sine[ray] = (float)sin(spread_ray_angle(ray, n_angles));
    }
    for (int row = 0; row < x->height; row++) {
        for (int at = row * x->stride; at < row * x->stride + x->width; at++) {
            Key key = {x->cells[at]};
            gboolean empty = key.score < SPREAD_RAYS_EMPTY;
            x->cells[at] = empty ? 0 : cosine[key.bits & RAY_BITS];
            y->cells[at] = empty ? 0 : sine[key.bits & RAY_BITS];
        }
    }
}

void spread_rays_find_best(SpreadScalarGrid *x, SpreadScalarGrid *y,
                           const SpreadScalarGrid *density, int n_angles)
{
    g_assert(density->width == density->height && n_angles % 4 == 0 && n_angles <= RAY_BITS + 1);
    Key *keys[4];
#pragma omp parallel for
    for (int quarter = 0; quarter < 4; quarter++)
        keys[quarter] = sweep(density, quarter * n_angles / 4, n_angles / 4, n_angles);

    for (int quarter = 0; quarter < 4; quarter++) {
        merge_minima(x, keys[quarter], quarter, quarter == 0);
        g_free(keys[quarter]);
    }
    write_directions(x, y, n_angles);
}

float spread_rays_march(const SpreadScalarGrid *density, int x, int y, double angle)
{
    float along_x = (float)cos(angle);
    float along_y = (float)sin(angle);
    float middle = (density->width - 1) / 2.0F;
    float score = 0;
    for (int l = 0;; l++) {
        float u = x + l * along_x;
        float v = y + l * along_y;
        if (MAX(fabsf(u - middle), fabsf(v - middle)) > middle + 0.5F)
            return score;
        score += spread_scalar_grid_sample(density, u, v);
    }
}

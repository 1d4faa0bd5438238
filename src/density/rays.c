/* Equations 4 and 5 of Frishman and Tal, "Uncluttering Graph Layouts Using Anisotropic Diffusion
 * and Mass Transport", in O(cells) an angle where the paper takes O(cells^1.5).
 *
 * Rays of one angle are parallel. A sweep follows a comb of them, a cell apart, down from the top
 * row, adding to each the density that it crosses; a cell's score lies between those of the two
 * rays beside it. */
#include "density/rays.h"

#include "core/parallel.h"

#include <string.h>

/* A key is a score whose lowest bits are replaced by the ray's number. Positive floats are in the
 * order of their bits, so the least key names the best ray. */
#define RAY_BITS 0xff

typedef union {
    float score;
    gint32 bits;
} Key;

/* Where cell (x, y) of an image turned by some quarters lies in the image itself. */
typedef struct {
    int origin, per_x, per_y;
} Turn;

static Turn turn_of(const SpreadScalarGrid *plane, int quarter)
{
    int last = plane->width - 1;
    int up = plane->stride;
    const Turn turns[] = {
        {0, 1, up}, {last, up, -1}, {last * up + last, -1, -up}, {last * up, -up, 1}};
    return turns[quarter];
}

/* `row` has a zero at either end. `comb[x]` is the ray that crosses it `behind` to the left of x.
 */
SPREAD_VECTORISED static void sweep_row(Key *restrict keys, float *restrict comb, const float *row,
                                        int side, float behind, float length, int ray)
{
#pragma omp simd
    for (int x = 0; x <= side; x++)
        comb[x] += row[x] + behind * (row[x - 1] - row[x]);

    /* Marching counts all of the first sample, of which an integral counts half. */
    float first = (length - 1) / 2;
#pragma omp simd
    for (int x = 0; x < side; x++) {
        Key key = {length * (comb[x] + behind * (comb[x + 1] - comb[x])) - first * row[x]};
        gint32 bits = (key.bits & ~RAY_BITS) | ray;
        keys[x].bits = MIN(keys[x].bits, bits);
    }
}

/* The least keys of `n_rays` rays of one quarter, on the turned image. */
static Key *sweep(const SpreadScalarGrid *density, int first_ray, int n_rays, int n_angles)
{
    int side = density->width;
    int comb_length = 3 * side + 1;
    Turn turn = turn_of(density, first_ray / (n_angles / 4));
    Key *keys = g_new(Key, side * side);
    g_autofree float *combs = g_new0(float, n_rays *comb_length);
    g_autofree float *padded = g_new0(float, side + 2);
    g_autofree double *slants = g_new(double, n_rays);
    for (int r = 0; r < n_rays; r++)
        slants[r] = spread_ray_slant(first_ray + r, n_angles);

    for (int y = side - 1; y >= 0; y--) {
        for (int x = 0; x < side; x++) {
            padded[x + 1] = density->cells[turn.origin + x * turn.per_x + y * turn.per_y];
            keys[y * side + x].score = INFINITY;
        }
        for (int r = 0; r < n_rays; r++) {
            double start = side - slants[r] * y;
            sweep_row(keys + y * side, combs + r * comb_length + (int)start, padded + 1, side,
                      (float)(start - (int)start), (float)sqrt(1 + slants[r] * slants[r]),
                      first_ray + r);
        }
    }
    return keys;
}

static void keep_least(SpreadScalarGrid *least, const Key *keys, int quarter, gboolean first)
{
    int side = least->width;
    Turn turn = turn_of(least, quarter);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            float *cell = &least->cells[turn.origin + x * turn.per_x + y * turn.per_y];
            *cell = MIN(first ? INFINITY : *cell, keys[y * side + x].score);
        }
    }
}

void spread_rays_score(SpreadScalarGrid *scores, const SpreadScalarGrid *density, int ray,
                       int n_angles)
{
    g_autofree Key *keys = sweep(density, ray, 1, n_angles);
    keep_least(scores, keys, ray / (n_angles / 4), TRUE);
}

static void point_along_best(SpreadScalarGrid *x, SpreadScalarGrid *y, int n_angles)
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

void spread_rays_aim(SpreadScalarGrid *x, SpreadScalarGrid *y, const SpreadScalarGrid *density,
                     int n_angles)
{
    g_assert(density->width == density->height && n_angles % 4 == 0 && n_angles <= RAY_BITS + 1);
    Key *keys[4];
#pragma omp parallel for
    for (int quarter = 0; quarter < 4; quarter++)
        keys[quarter] = sweep(density, quarter * n_angles / 4, n_angles / 4, n_angles);

    for (int quarter = 0; quarter < 4; quarter++) {
        keep_least(x, keys[quarter], quarter, quarter == 0);
        g_free(keys[quarter]);
    }
    point_along_best(x, y, n_angles);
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

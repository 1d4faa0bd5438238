/* Where the corrections compute: on the CPU, or in OpenGL shaders. An engine keeps images (a number
 * for each cell of a grid) and swarms (points), and has the few operations below on them, so each
 * algorithm is written once. Lengths on an image are in cells. */
#pragma once

#include "core/method.h"
#include "numeric/scalar-grid.h"

#define SPREAD_MAX_IMAGE_SIDE 1024
#define SPREAD_MAX_BLUR 10.0F
#define SPREAD_MAX_ANGLES 256

typedef struct SpreadEngine SpreadEngine;

/* Each engine extends these two. */
typedef struct {
    SpreadEngine *engine;
    int width, height;
} SpreadImage;

typedef struct {
    SpreadEngine *engine;
    int n;
} SpreadSwarm;

/* What each cell of the output becomes, from the images a, b, c and the numbers k[0], k[1], k[2].
 * Beyond its edge an image repeats its outer cells. */
typedef enum {
    /* k0·a + k1·b + k2 */
    SPREAD_KERNEL_MIX,
    /* a under a Gaussian of deviation k0, along one axis. */
    SPREAD_KERNEL_BLUR_X,
    SPREAD_KERNEL_BLUR_Y,
    /* The rate at which area should grow, for a density a whose cap is 1: k0·log a above the cap,
     * -k1·(1 - a) below it. The logarithm is 2(a - 1)/(a + 1), which levels off at 2. If k2 is 1,
     * only the ellipse that fits the image shrinks. */
    SPREAD_KERNEL_GROWTH,
    /* A component of the gradient of a, fading to nothing within k0 of the edge. */
    SPREAD_KERNEL_SLOPE_X,
    SPREAD_KERNEL_SLOPE_Y,
    /* a after a time k0 of the heat equation, biased in the direction (b, c). */
    SPREAD_KERNEL_HEAT,
    /* a / (k0·b + k1·c) */
    SPREAD_KERNEL_QUOTIENT,
    /* a where the displacement (b, c) takes the cell. */
    SPREAD_KERNEL_LOOK_UP,
    /* ∂b/∂x - ∂a/∂y */
    SPREAD_KERNEL_CURL,
    /* a + k0·(b, c)·(∇a + (k1, k2)): a displacement, once its cells have drifted along (b, c). */
    SPREAD_KERNEL_DRIFT,
    SPREAD_N_KERNELS,
} SpreadKernel;

typedef struct {
    const SpreadImage *a, *b, *c; /* NULL where the kernel does not read them */
    float k[3];
} SpreadOperands;

typedef struct {
    double sum, peak; /* `peak` is the largest magnitude */
} SpreadTotals;

/* For the engines to fill in; callers use the functions below. */
struct SpreadEngine {
    void (*free)(SpreadEngine *engine);
    gboolean (*check)(SpreadEngine *engine, GError **error);

    SpreadImage *(*image_new)(SpreadEngine *engine, int width, int height);
    void (*image_free)(SpreadImage *image);
    void (*write)(SpreadImage *image, const float *values);
    void (*read)(const SpreadImage *image, float *values);
    void (*apply)(SpreadImage *out, SpreadKernel kernel, const SpreadOperands *operands);
    SpreadTotals (*totals)(SpreadImage *image);
    void (*solve)(SpreadImage *u, const SpreadImage *f, SpreadWall wall);
    void (*aim)(SpreadImage *x, SpreadImage *y, const SpreadImage *density, int n_angles);

    SpreadSwarm *(*swarm_new)(SpreadEngine *engine, const SpreadPoint *points,
                              const SpreadPoint *sizes, int n);
    void (*swarm_free)(SpreadSwarm *swarm);
    void (*locate)(const SpreadSwarm *swarm, SpreadPoint *points);
    SpreadBox (*extent)(const SpreadSwarm *swarm);
    void (*splat)(SpreadImage *out, const SpreadSwarm *swarm, SpreadBox window, double weight);
    void (*move)(SpreadSwarm *swarm, SpreadBox window, const SpreadImage *x, const SpreadImage *y,
                 float share);
};

/* An engine belongs to the thread that made it, and must outlive its images and swarms. */
SpreadEngine *spread_cpu_engine_new(void);
SpreadEngine *spread_gl_engine_new(GError **error);

/* The engine that job->backend asks for. Sets job->renderer if that is GL. */
SpreadEngine *spread_engine_for(SpreadJob *job, GError **error);

static inline void spread_engine_free(SpreadEngine *engine)
{
    engine->free(engine);
}

/* No operation reports failure itself: this fails if any has since the last call. */
static inline gboolean spread_engine_check(SpreadEngine *engine, GError **error)
{
    return !engine->check || engine->check(engine, error);
}

/* Zeroed. */
static inline SpreadImage *spread_image_new(SpreadEngine *engine, int width, int height)
{
    return engine->image_new(engine, width, height);
}

static inline SpreadImage *spread_image_like(const SpreadImage *image)
{
    return spread_image_new(image->engine, image->width, image->height);
}

static inline void spread_image_free(SpreadImage *image)
{
    image->engine->image_free(image);
}

static inline void spread_image_swap(SpreadImage **one, SpreadImage **other)
{
    SpreadImage *image = *one;
    *one = *other;
    *other = image;
}

/* `values` go row by row from the bottom. */
static inline void spread_image_write(SpreadImage *image, const float *values)
{
    image->engine->write(image, values);
}

/* The caller frees the values. */
static inline float *spread_image_read(const SpreadImage *image)
{
    float *values = g_new(float, (gsize)image->width * image->height);
    image->engine->read(image, values);
    return values;
}

/* `out` is none of the operands, and all are of one size. */
static inline void spread_image_apply(SpreadImage *out, SpreadKernel kernel,
                                      SpreadOperands operands)
{
    out->engine->apply(out, kernel, &operands);
}

/* out = p·a + q·b */
static inline void spread_image_mix(SpreadImage *out, float p, const SpreadImage *a, float q,
                                    const SpreadImage *b)
{
    spread_image_apply(out, SPREAD_KERNEL_MIX, (SpreadOperands){a, b, .k = {p, q}});
}

static inline void spread_image_blur(SpreadImage *image, SpreadImage *spare, float deviation)
{
    spread_image_apply(spare, SPREAD_KERNEL_BLUR_X, (SpreadOperands){image, .k = {deviation}});
    spread_image_apply(image, SPREAD_KERNEL_BLUR_Y, (SpreadOperands){spare, .k = {deviation}});
}

static inline SpreadTotals spread_image_totals(SpreadImage *image)
{
    return image->engine->totals(image);
}

/* One V-cycle towards ∇²u = f; see numeric/poisson.h. */
static inline void spread_image_solve(SpreadImage *u, const SpreadImage *f, SpreadWall wall)
{
    u->engine->solve(u, f, wall);
}

/* Sets (x, y) to the direction of the ray from each cell that meets the least density; see rays.h.
 */
static inline void spread_image_aim(SpreadImage *x, SpreadImage *y, const SpreadImage *density,
                                    int n_angles)
{
    x->engine->aim(x, y, density, n_angles);
}

/* Holds n > 0 points in single precision. With `sizes` they are the centres of boxes. */
static inline SpreadSwarm *spread_swarm_new(SpreadEngine *engine, const SpreadPoint *points,
                                            const SpreadPoint *sizes, int n)
{
    return engine->swarm_new(engine, points, sizes, n);
}

static inline void spread_swarm_free(SpreadSwarm *swarm)
{
    swarm->engine->swarm_free(swarm);
}

static inline void spread_swarm_locate(const SpreadSwarm *swarm, SpreadPoint *points)
{
    swarm->engine->locate(swarm, points);
}

static inline SpreadBox spread_swarm_extent(const SpreadSwarm *swarm)
{
    return swarm->engine->extent(swarm);
}

/* Replaces `out`, which lies over `window`, by the mass in each cell. A dot weighs `weight` and a
 * box that times its area. Either covers at least one cell's width, and is shifted to lie inside.
 */
static inline void spread_swarm_splat(SpreadImage *out, const SpreadSwarm *swarm, SpreadBox window,
                                      double weight)
{
    out->engine->splat(out, swarm, window, weight);
}

/* Moves each point by `share` of the displacement (x, y), whose images lie over `window`. A step
 * takes a point at most half-way to a wall, so none leaves and none comes to lie on one. */
static inline void spread_swarm_move(SpreadSwarm *swarm, SpreadBox window, const SpreadImage *x,
                                     const SpreadImage *y, float share)
{
    swarm->engine->move(swarm, window, x, y, share);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadEngine, spread_engine_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadImage, spread_image_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSwarm, spread_swarm_free)

/* A compute device: the CPU, or OpenGL shaders. It stores images (one value per grid cell) and
 * point buffers, and implements the operations below, so that each algorithm is written once.
 * Lengths on an image are in cells. */
#pragma once

#include "core/method.h"
#include "numeric/scalar-grid.h"

#define SPREAD_MAX_IMAGE_SIDE 1024
#define SPREAD_MAX_BLUR 10.0F
#define SPREAD_MAX_ANGLES 256

typedef struct SpreadDevice SpreadDevice;

/* Base types, which each device extends. */
typedef struct {
    SpreadDevice *device;
    int width, height;
} SpreadImage;

typedef struct {
    SpreadDevice *device;
    int n;
} SpreadPointBuffer;

/* The value of an output cell, given the images a, b, c and the constants k[0], k[1], k[2]. Reads
 * outside an image are clamped to its edge. */
typedef enum {
    /* k0·a + k1·b + k2 */
    SPREAD_KERNEL_MIX,
    /* a convolved along one axis with a Gaussian of standard deviation k0. */
    SPREAD_KERNEL_BLUR_X,
    SPREAD_KERNEL_BLUR_Y,
    /* The growth rate of area, for a density a whose cap is 1: k0·log a above the cap, -k1·(1 - a)
     * below it. The logarithm is approximated by 2(a - 1)/(a + 1), which saturates at 2. If k2 is
     * 1, only the inscribed ellipse shrinks. */
    SPREAD_KERNEL_GROWTH,
    /* A component of the gradient of a, fading to zero within k0 of the edge. */
    SPREAD_KERNEL_GRADIENT_X,
    SPREAD_KERNEL_GRADIENT_Y,
    /* a after a time k0 of the heat equation, biased in the direction (b, c). */
    SPREAD_KERNEL_HEAT,
    /* a / (k0·b + k1·c) */
    SPREAD_KERNEL_QUOTIENT,
    /* a, sampled at the cell displaced by (b, c). */
    SPREAD_KERNEL_RESAMPLE,
    /* ∂b/∂x - ∂a/∂y */
    SPREAD_KERNEL_CURL,
    /* a + k0·(b, c)·(∇a + (k1, k2)): a displacement, advected by the velocity (b, c). */
    SPREAD_KERNEL_ADVECT,
    SPREAD_N_KERNELS,
} SpreadKernel;

typedef struct {
    const SpreadImage *a, *b, *c; /* NULL where the kernel does not read them */
    float k[3];
} SpreadOperands;

typedef struct {
    double sum, peak; /* `peak` is the largest magnitude */
} SpreadImageTotals;

/* Implemented by each device; callers use the functions below. */
struct SpreadDevice {
    void (*clear)(SpreadDevice *device); /* these two may be NULL */
    gboolean (*check)(SpreadDevice *device, GError **error);

    SpreadImage *(*image_new)(SpreadDevice *device, int width, int height);
    void (*image_free)(SpreadImage *image);
    void (*write)(SpreadImage *image, const float *values);
    void (*read)(const SpreadImage *image, float *values);
    void (*apply)(SpreadImage *out, SpreadKernel kernel, const SpreadOperands *operands);
    SpreadImageTotals (*totals)(SpreadImage *image);
    void (*solve)(SpreadImage *u, const SpreadImage *f, SpreadWall wall);
    void (*best_rays)(SpreadImage *x, SpreadImage *y, const SpreadImage *density, int n_angles);

    SpreadPointBuffer *(*points_new)(SpreadDevice *device, const SpreadPoint *points,
                                     const SpreadPoint *sizes, int n);
    void (*points_free)(SpreadPointBuffer *buffer);
    void (*read_points)(const SpreadPointBuffer *buffer, SpreadPoint *points);
    SpreadBox (*extent)(const SpreadPointBuffer *buffer);
    void (*splat)(SpreadImage *out, const SpreadPointBuffer *buffer, SpreadBox bounds,
                  double weight);
    void (*move)(SpreadPointBuffer *buffer, SpreadBox bounds, const SpreadImage *x,
                 const SpreadImage *y, float fraction);
};

/* A device belongs to the thread that created it, and must outlive its images and buffers. */
SpreadDevice *spread_cpu_device_new(void);
SpreadDevice *spread_gl_device_new(GError **error);

/* The device that job->backend selects. Sets job->renderer if it is GL. */
SpreadDevice *spread_device_for_job(SpreadJob *job, GError **error);

static inline void spread_device_free(SpreadDevice *device)
{
    if (device->clear)
        device->clear(device);
    g_free(device);
}

/* Operations do not report errors; this fails if any has failed since the last call. */
static inline gboolean spread_device_check(SpreadDevice *device, GError **error)
{
    return !device->check || device->check(device, error);
}

/* spread_device_check(), then spread_job_progress(). */
static inline gboolean spread_device_progress(SpreadDevice *device, SpreadJob *job, double fraction,
                                              GError **error)
{
    return spread_device_check(device, error) && spread_job_progress(job, fraction, error);
}

/* Zeroed. */
static inline SpreadImage *spread_image_new(SpreadDevice *device, int width, int height)
{
    return device->image_new(device, width, height);
}

static inline SpreadImage *spread_image_like(const SpreadImage *image)
{
    return spread_image_new(image->device, image->width, image->height);
}

static inline void spread_image_free(SpreadImage *image)
{
    image->device->image_free(image);
}

static inline void spread_image_swap(SpreadImage **one, SpreadImage **other)
{
    SpreadImage *image = *one;
    *one = *other;
    *other = image;
}

/* `values` are in row-major order, from the bottom. */
static inline void spread_image_write(SpreadImage *image, const float *values)
{
    image->device->write(image, values);
}

/* The caller frees the values. */
static inline float *spread_image_read(const SpreadImage *image)
{
    float *values = g_new(float, (gsize)image->width * image->height);
    image->device->read(image, values);
    return values;
}

/* `out` must not be an operand. All images have the same size. */
static inline void spread_image_apply(SpreadImage *out, SpreadKernel kernel,
                                      SpreadOperands operands)
{
    out->device->apply(out, kernel, &operands);
}

/* out = p·a + q·b */
static inline void spread_image_mix(SpreadImage *out, float p, const SpreadImage *a, float q,
                                    const SpreadImage *b)
{
    spread_image_apply(out, SPREAD_KERNEL_MIX, (SpreadOperands){a, b, .k = {p, q}});
}

static inline void spread_image_blur(SpreadImage *image, SpreadImage *scratch, float sigma)
{
    spread_image_apply(scratch, SPREAD_KERNEL_BLUR_X, (SpreadOperands){image, .k = {sigma}});
    spread_image_apply(image, SPREAD_KERNEL_BLUR_Y, (SpreadOperands){scratch, .k = {sigma}});
}

static inline SpreadImageTotals spread_image_totals(SpreadImage *image)
{
    return image->device->totals(image);
}

/* One V-cycle towards ∇²u = f; see numeric/poisson.h. */
static inline void spread_image_solve(SpreadImage *u, const SpreadImage *f, SpreadWall wall)
{
    u->device->solve(u, f, wall);
}

/* Sets (x, y) to the direction of each cell's lowest-scoring ray; see rays.h. */
static inline void spread_image_best_rays(SpreadImage *x, SpreadImage *y,
                                          const SpreadImage *density, int n_angles)
{
    x->device->best_rays(x, y, density, n_angles);
}

/* Stores n > 0 points in single precision. With `sizes` they are the centres of boxes. */
static inline SpreadPointBuffer *spread_points_new(SpreadDevice *device, const SpreadPoint *points,
                                                   const SpreadPoint *sizes, int n)
{
    return device->points_new(device, points, sizes, n);
}

static inline void spread_points_free(SpreadPointBuffer *buffer)
{
    buffer->device->points_free(buffer);
}

static inline void spread_points_read(const SpreadPointBuffer *buffer, SpreadPoint *points)
{
    buffer->device->read_points(buffer, points);
}

static inline SpreadBox spread_points_extent(const SpreadPointBuffer *buffer)
{
    return buffer->device->extent(buffer);
}

/* Sets `out`, which covers `bounds`, to the mass in each cell. A dot's mass is `weight`, and a
 * box's is that times its area. Either is at least one cell wide, and is clamped to the image. */
static inline void spread_points_splat(SpreadImage *out, const SpreadPointBuffer *buffer,
                                       SpreadBox bounds, double weight)
{
    out->device->splat(out, buffer, bounds, weight);
}

/* Moves each point by `fraction` of the displacement (x, y), whose images cover `bounds`. A step is
 * limited to half the distance to the boundary, so no point ever reaches it. */
static inline void spread_points_move(SpreadPointBuffer *buffer, SpreadBox bounds,
                                      const SpreadImage *x, const SpreadImage *y, float fraction)
{
    buffer->device->move(buffer, bounds, x, y, fraction);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDevice, spread_device_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadImage, spread_image_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadPointBuffer, spread_points_free)

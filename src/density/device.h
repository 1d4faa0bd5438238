/* A compute device: the CPU, or OpenGL shaders. It stores images (one value per grid cell) and
 * point buffers, and implements the operations below, so that each algorithm is written once.
 * Lengths on an image are in cells. */
#pragma once

#include "core/method.h"
#include "numeric/scalar-grid.h"

#define SPREAD_MAX_IMAGE_SIDE 1024
#define SPREAD_MAX_BLUR 10.0F
#define SPREAD_MAX_ANGLES 256

/* Starting GL and compiling the shaders takes about 0.1 s. Below this many nodes the CPU's whole
 * flow takes little longer. */
#define SPREAD_MIN_GL_NODES 100000

typedef struct SpreadComputeDevice SpreadComputeDevice;
typedef struct SpreadPointBuffer SpreadPointBuffer;

/* Each device extends this type, and SpreadPointBuffer. */
typedef struct {
    SpreadComputeDevice *device;
    int width, height;
} SpreadDeviceImage;

typedef struct {
    void (*free)(SpreadPointBuffer *buffer);
    void (*read)(const SpreadPointBuffer *buffer, SpreadPoint *points);
    SpreadBox (*extent)(const SpreadPointBuffer *buffer);
    /* Sets `out`, which covers `bounds`, to the mass in each cell. A dot's mass is `weight`, and a
     * box's is that times its area. Either is at least one cell wide, and clamped to the image. */
    void (*splat)(SpreadDeviceImage *out, const SpreadPointBuffer *buffer, SpreadBox bounds,
                  double weight);
    /* Moves each point by `fraction` of the displacement (x, y), whose images cover `bounds`. A
     * step is limited to half the distance to the boundary, so no point ever reaches it. */
    void (*move)(SpreadPointBuffer *buffer, SpreadBox bounds, const SpreadDeviceImage *x,
                 const SpreadDeviceImage *y, float fraction);
} SpreadPointOperations;

struct SpreadPointBuffer {
    const SpreadPointOperations *ops;
    SpreadComputeDevice *device;
    int n;
};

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
    const SpreadDeviceImage *a, *b, *c; /* NULL where the kernel does not read them */
    float k[3];
} SpreadKernelOperands;

typedef struct {
    double sum, peak; /* `peak` is the largest magnitude */
} SpreadImageTotals;

/* Implemented by each device; callers use the functions below. */
struct SpreadComputeDevice {
    void (*clear)(SpreadComputeDevice *device); /* these two may be NULL */
    gboolean (*check)(SpreadComputeDevice *device, GError **error);

    SpreadDeviceImage *(*image_new)(SpreadComputeDevice *device, int width, int height);
    void (*image_free)(SpreadDeviceImage *image);
    /* `values` are in row-major order, from the bottom. */
    void (*write)(SpreadDeviceImage *image, const float *values);
    void (*read)(const SpreadDeviceImage *image, float *values);
    void (*apply)(SpreadDeviceImage *out, SpreadKernel kernel,
                  const SpreadKernelOperands *operands);
    SpreadImageTotals (*totals)(SpreadDeviceImage *image);
    void (*solve)(SpreadDeviceImage *u, const SpreadDeviceImage *f, SpreadBoundaryCondition wall);
    void (*best_rays)(SpreadDeviceImage *x, SpreadDeviceImage *y, const SpreadDeviceImage *density,
                      int n_angles);
    SpreadPointBuffer *(*points_new)(SpreadComputeDevice *device, const SpreadPoint *points,
                                     const SpreadPoint *sizes, int n);
};

/* A device belongs to the thread that created it, and must outlive its images and buffers. */
SpreadComputeDevice *spread_cpu_device_new(void);
SpreadComputeDevice *spread_gl_device_new(GError **error);

/* A method's `run`, given a device. It may be called again after a failure. */
typedef SpreadDrawing *(*SpreadDeviceFunc)(SpreadJob *job, SpreadComputeDevice *device,
                                           GError **error);

/* Calls `run` with the device that job->backend selects, and sets job->renderer if that is GL. The
 * automatic choice is GL if `gl_is_faster` and there is a graphics card. If GL then fails in any
 * way, the job starts again on the CPU and gets a notice, and later jobs go straight to the CPU. */
SpreadDrawing *spread_run_on_device(SpreadJob *job, gboolean gl_is_faster, SpreadDeviceFunc run,
                                    GError **error);

static inline void spread_device_free(SpreadComputeDevice *device)
{
    if (device->clear)
        device->clear(device);
    g_free(device);
}

/* spread_job_progress(), but also fails if an operation has failed since the last call. */
static inline gboolean spread_device_progress(SpreadComputeDevice *device, SpreadJob *job,
                                              double fraction, GError **error)
{
    return (!device->check || device->check(device, error)) &&
           spread_job_progress(job, fraction, error);
}

/* Zeroed. */
static inline SpreadDeviceImage *spread_image_new(SpreadComputeDevice *device, int width,
                                                  int height)
{
    return device->image_new(device, width, height);
}

static inline SpreadDeviceImage *spread_image_like(const SpreadDeviceImage *image)
{
    return spread_image_new(image->device, image->width, image->height);
}

static inline void spread_image_free(SpreadDeviceImage *image)
{
    image->device->image_free(image);
}

static inline void spread_image_swap(SpreadDeviceImage **one, SpreadDeviceImage **other)
{
    SpreadDeviceImage *image = *one;
    *one = *other;
    *other = image;
}

/* The caller frees the values. */
static inline float *spread_image_read(const SpreadDeviceImage *image)
{
    float *values = g_new(float, (gsize)image->width * image->height);
    image->device->read(image, values);
    return values;
}

/* The arguments after `kernel` initialise a SpreadKernelOperands. `out` must not be an operand, and
 * all images have the same size. */
#define spread_image_apply(out, kernel, ...)                                                       \
    (out)->device->apply(out, kernel, &(SpreadKernelOperands){__VA_ARGS__})

/* out = p·a + q·b */
static inline void spread_image_mix(SpreadDeviceImage *out, float p, const SpreadDeviceImage *a,
                                    float q, const SpreadDeviceImage *b)
{
    spread_image_apply(out, SPREAD_KERNEL_MIX, a, b, .k = {p, q});
}

static inline SpreadImageTotals spread_image_totals(SpreadDeviceImage *image)
{
    return image->device->totals(image);
}

/* One V-cycle towards ∇²u = f; see numeric/poisson.h. */
static inline void spread_image_solve(SpreadDeviceImage *u, const SpreadDeviceImage *f,
                                      SpreadBoundaryCondition wall)
{
    u->device->solve(u, f, wall);
}

/* Sets (x, y) to the direction of each cell's lowest-scoring ray; see rays.h. */
static inline void spread_image_best_rays(SpreadDeviceImage *x, SpreadDeviceImage *y,
                                          const SpreadDeviceImage *density, int n_angles)
{
    x->device->best_rays(x, y, density, n_angles);
}

/* Stores n > 0 points in single precision. With `sizes` they are the centres of boxes. */
static inline SpreadPointBuffer *spread_points_new(SpreadComputeDevice *device,
                                                   const SpreadPoint *points,
                                                   const SpreadPoint *sizes, int n)
{
    return device->points_new(device, points, sizes, n);
}

static inline void spread_points_free(SpreadPointBuffer *buffer)
{
    buffer->ops->free(buffer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadComputeDevice, spread_device_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDeviceImage, spread_image_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadPointBuffer, spread_points_free)

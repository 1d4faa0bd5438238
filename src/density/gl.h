/* Private declarations of the GL device. */
#pragma once

#include "density/device.h"
#include "gl/gl.h"

/* The programs are numbered after the kernels of device.h. */
enum {
    SPREAD_PROGRAM_TOTALS = SPREAD_N_KERNELS,
    SPREAD_PROGRAM_RELAX,
    SPREAD_PROGRAM_RESTRICT,
    SPREAD_PROGRAM_CORRECT,
    SPREAD_PROGRAM_ROTATE,
    SPREAD_PROGRAM_SHEAR,
    SPREAD_PROGRAM_SCAN,
    SPREAD_PROGRAM_SCORE,
    SPREAD_PROGRAM_DIRECTION,
    SPREAD_PROGRAM_SPLAT,
    SPREAD_PROGRAM_MOVE,
    SPREAD_PROGRAM_EXTENT,
    SPREAD_N_PROGRAMS,
};

typedef struct {
    SpreadComputeDevice base;
    SpreadGlContext *context;
    GLuint programs[SPREAD_N_PROGRAMS]; /* each compiled on first use */
    GError *failure;                    /* the first compilation error */
    SpreadGlTarget one_cell;            /* for reductions */
} SpreadGlDevice;

typedef struct SpreadGlPoisson SpreadGlPoisson;

typedef struct {
    SpreadDeviceImage base;
    SpreadGlTarget target;
    /* These two are created on first use. */
    SpreadGlTarget block_totals;
    SpreadGlPoisson *poisson;
} SpreadGlImage;

/* A program's inputs: the textures a, b and c, and the constants k. */
typedef struct {
    const SpreadGlTarget *a, *b, *c;
    float k[4];
    GLenum blend; /* the blend equation, or 0 for none */
    int width;    /* the columns to compute, or 0 for all */
} SpreadGlPass;

static inline const SpreadGlTarget *spread_image_target(const SpreadDeviceImage *image)
{
    return image ? &((const SpreadGlImage *)image)->target : NULL;
}

/* Makes a program current with its inputs. Returns it, or 0 if it does not compile. */
GLuint spread_gl_pass_begin(SpreadComputeDevice *base, int program, const SpreadGlPass *pass);

/* Runs a program on every cell of `out`. */
void spread_gl_pass_run(SpreadComputeDevice *device, int program, const SpreadGlTarget *out,
                        SpreadGlPass pass);

/* Binds the target and sets all of it to `value`. */
void spread_gl_fill(const SpreadGlTarget *target, float value);

void spread_gl_poisson_cycle(SpreadDeviceImage *u, const SpreadDeviceImage *f,
                             SpreadBoundaryCondition wall);
void spread_gl_poisson_free(SpreadGlPoisson *poisson);

void spread_gl_best_rays(SpreadDeviceImage *x, SpreadDeviceImage *y,
                         const SpreadDeviceImage *density, int n_angles);

SpreadPointBuffer *spread_gl_points_new(SpreadComputeDevice *device, const SpreadPoint *points,
                                        const SpreadPoint *sizes, int n);

/* What the files of the GL engine share. */
#pragma once

#include "density/engine.h"
#include "gl/gl.h"

/* The programs besides the kernels of engine.h, whose numbers come first. */
enum {
    SPREAD_PROGRAM_TOTALS = SPREAD_N_KERNELS,
    SPREAD_PROGRAM_RELAX,
    SPREAD_PROGRAM_RESTRICT,
    SPREAD_PROGRAM_CORRECT,
    SPREAD_PROGRAM_TURN,
    SPREAD_PROGRAM_SHEAR,
    SPREAD_PROGRAM_SCAN,
    SPREAD_PROGRAM_SCORE,
    SPREAD_PROGRAM_AIM,
    SPREAD_PROGRAM_SPLAT,
    SPREAD_PROGRAM_MOVE,
    SPREAD_PROGRAM_EXTENT,
    SPREAD_N_PROGRAMS,
};

typedef struct {
    SpreadEngine base;
    SpreadGlContext *context;
    GLuint vertex_array;
    GLuint programs[SPREAD_N_PROGRAMS]; /* each compiled when it is first used */
    GError *failure;                    /* of the first that did not compile */
    SpreadGlTarget one_cell;            /* for results that are a few numbers */
} SpreadShadedEngine;

typedef struct SpreadShadedPoisson SpreadShadedPoisson;

typedef struct {
    SpreadImage base;
    SpreadGlTarget target;
    /* These two are made when they are first needed. */
    SpreadGlTarget block_totals;
    SpreadShadedPoisson *poisson;
} SpreadShadedImage;

/* A program's inputs: the textures a, b and c, and the numbers k. */
typedef struct {
    const SpreadGlTarget *a, *b, *c;
    float k[4];
    GLenum blend; /* how the result joins what the target holds; 0 replaces it */
} SpreadPass;

static inline const SpreadGlTarget *spread_target_of(const SpreadImage *image)
{
    return image ? &((const SpreadShadedImage *)image)->target : NULL;
}

/* Makes a program current with its inputs. Returns it, or 0 if it does not compile. */
GLuint spread_shaded_use(SpreadEngine *engine, int program, const SpreadPass *pass);

/* Runs a program on every cell of `out` that is left of `width`. */
void spread_shaded_run_part(SpreadEngine *engine, int program, const SpreadGlTarget *out, int width,
                            SpreadPass pass);

static inline void spread_shaded_run(SpreadEngine *engine, int program, const SpreadGlTarget *out,
                                     SpreadPass pass)
{
    spread_shaded_run_part(engine, program, out, out->width, pass);
}

/* Binds the target and sets all of it to `value`. */
void spread_shaded_fill(const SpreadGlTarget *target, float value);

void spread_shaded_solve(SpreadImage *u, const SpreadImage *f, SpreadWall wall);
void spread_shaded_poisson_free(SpreadShadedPoisson *poisson);

void spread_shaded_aim(SpreadImage *x, SpreadImage *y, const SpreadImage *density, int n_angles);

SpreadSwarm *spread_shaded_swarm_new(SpreadEngine *engine, const SpreadPoint *points,
                                     const SpreadPoint *sizes, int n);
void spread_shaded_swarm_free(SpreadSwarm *base);
void spread_shaded_locate(const SpreadSwarm *base, SpreadPoint *points);
SpreadBox spread_shaded_extent(const SpreadSwarm *base);
void spread_shaded_splat(SpreadImage *out, const SpreadSwarm *base, SpreadBox window,
                         double weight);
void spread_shaded_move(SpreadSwarm *base, SpreadBox window, const SpreadImage *x,
                        const SpreadImage *y, float share);

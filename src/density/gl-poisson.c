/* The V-cycle of numeric/poisson.c in shaders, sweep for sweep. */
#include "density/gl.h"
#include "numeric/poisson.h"

struct SpreadShadedPoisson {
    SpreadGlTarget spare, coarse_u, coarse_f;
    SpreadShadedPoisson *coarser; /* NULL on the coarsest grid */
};

static SpreadShadedPoisson *poisson_new(int width, int height)
{
    SpreadShadedPoisson *poisson = g_new0(SpreadShadedPoisson, 1);
    poisson->spare = spread_gl_target_new(width, height, GL_R32F);
    if (spread_poisson_coarsens(width, height)) {
        poisson->coarse_u = spread_gl_target_new(width / 2, height / 2, GL_R32F);
        poisson->coarse_f = spread_gl_target_new(width / 2, height / 2, GL_R32F);
        poisson->coarser = poisson_new(width / 2, height / 2);
    }
    return poisson;
}

void spread_shaded_poisson_free(SpreadShadedPoisson *poisson)
{
    if (!poisson)
        return;
    spread_gl_target_clear(&poisson->spare);
    spread_gl_target_clear(&poisson->coarse_u);
    spread_gl_target_clear(&poisson->coarse_f);
    spread_shaded_poisson_free(poisson->coarser);
    g_free(poisson);
}

static void smooth(SpreadEngine *engine, const SpreadShadedPoisson *poisson,
                   const SpreadGlTarget *u, const SpreadGlTarget *f, float wall)
{
    spread_shaded_run(engine, SPREAD_PROGRAM_RELAX, &poisson->spare,
                      (SpreadPass){u, f, .k = {wall, SPREAD_POISSON_FIRST_WEIGHT}});
    spread_shaded_run(engine, SPREAD_PROGRAM_RELAX, u,
                      (SpreadPass){&poisson->spare, f, .k = {wall, SPREAD_POISSON_SECOND_WEIGHT}});
}

static void cycle(SpreadEngine *engine, const SpreadShadedPoisson *poisson, const SpreadGlTarget *u,
                  const SpreadGlTarget *f, float wall)
{
    if (!poisson->coarser) {
        for (int pair = spread_poisson_final_pairs(u->width, u->height); pair > 0; pair--)
            smooth(engine, poisson, u, f, wall);
        return;
    }
    smooth(engine, poisson, u, f, wall);
    spread_shaded_run(engine, SPREAD_PROGRAM_RESTRICT, &poisson->coarse_f,
                      (SpreadPass){u, f, .k = {wall}});
    spread_shaded_fill(&poisson->coarse_u, 0);
    cycle(engine, poisson->coarser, &poisson->coarse_u, &poisson->coarse_f, wall);
    spread_shaded_run(engine, SPREAD_PROGRAM_CORRECT, u,
                      (SpreadPass){&poisson->coarse_u, .k = {wall}, .blend = GL_FUNC_ADD});
    smooth(engine, poisson, u, f, wall);
}

void spread_shaded_solve(SpreadImage *u, const SpreadImage *f, SpreadWall wall)
{
    SpreadShadedImage *image = (SpreadShadedImage *)u;
    if (!image->poisson)
        image->poisson = poisson_new(u->width, u->height);
    cycle(u->engine, image->poisson, &image->target, spread_target_of(f), (float)wall);
}

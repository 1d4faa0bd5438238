/* The V-cycle of numeric/poisson.c in shaders, sweep for sweep. */
#include "density/gl.h"
#include "numeric/poisson.h"

struct SpreadGlPoisson {
    SpreadGlTarget scratch, coarse_u, coarse_f;
    SpreadGlPoisson *coarser; /* NULL on the coarsest grid */
};

static SpreadGlPoisson *poisson_new(int width, int height)
{
    SpreadGlPoisson *poisson = g_new0(SpreadGlPoisson, 1);
    poisson->scratch = spread_gl_target_new(width, height, GL_R32F);
    if (spread_poisson_coarsens(width, height)) {
        poisson->coarse_u = spread_gl_target_new(width / 2, height / 2, GL_R32F);
        poisson->coarse_f = spread_gl_target_new(width / 2, height / 2, GL_R32F);
        poisson->coarser = poisson_new(width / 2, height / 2);
    }
    return poisson;
}

void spread_gl_poisson_free(SpreadGlPoisson *poisson)
{
    if (!poisson)
        return;
    spread_gl_target_clear(&poisson->scratch);
    spread_gl_target_clear(&poisson->coarse_u);
    spread_gl_target_clear(&poisson->coarse_f);
    spread_gl_poisson_free(poisson->coarser);
    g_free(poisson);
}

static void smooth(SpreadComputeDevice *device, const SpreadGlPoisson *poisson,
                   const SpreadGlTarget *u, const SpreadGlTarget *f, float wall)
{
    spread_gl_pass_run(device, SPREAD_PROGRAM_RELAX, &poisson->scratch,
                       (SpreadGlPass){u, f, .k = {wall, SPREAD_POISSON_FIRST_WEIGHT}});
    spread_gl_pass_run(
        device, SPREAD_PROGRAM_RELAX, u,
        (SpreadGlPass){&poisson->scratch, f, .k = {wall, SPREAD_POISSON_SECOND_WEIGHT}});
}

static void cycle(SpreadComputeDevice *device, const SpreadGlPoisson *poisson,
                  const SpreadGlTarget *u, const SpreadGlTarget *f, float wall)
{
    int n_pairs = poisson->coarser ? 1 : spread_poisson_final_pairs(u->width, u->height);
    for (int pair = 0; pair < n_pairs; pair++)
        smooth(device, poisson, u, f, wall);
    if (!poisson->coarser)
        return;
    spread_gl_pass_run(device, SPREAD_PROGRAM_RESTRICT, &poisson->coarse_f,
                       (SpreadGlPass){u, f, .k = {wall}});
    spread_gl_fill(&poisson->coarse_u, 0);
    cycle(device, poisson->coarser, &poisson->coarse_u, &poisson->coarse_f, wall);
    spread_gl_pass_run(device, SPREAD_PROGRAM_CORRECT, u,
                       (SpreadGlPass){&poisson->coarse_u, .k = {wall}, .blend = GL_FUNC_ADD});
    smooth(device, poisson, u, f, wall);
}

void spread_gl_poisson_cycle(SpreadDeviceImage *u, const SpreadDeviceImage *f,
                             SpreadBoundaryCondition wall)
{
    SpreadGlImage *image = (SpreadGlImage *)u;
    if (!image->poisson)
        image->poisson = poisson_new(u->width, u->height);
    cycle(u->device, image->poisson, &image->target, spread_image_target(f), (float)wall);
}

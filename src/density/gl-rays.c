/* The ray scores of rays.c in shaders. A shader cannot keep a running sum, so the image is sheared
 * until the rays are columns, and those are summed by a scan of log₄(side) passes. */
#include "density/gl.h"
#include "density/rays.h"

typedef struct {
    SpreadGlTarget turned, sheared[2], least;
} Sweep;

/* Takes one ray of each quarter into account. */
static void score_rays(SpreadEngine *engine, const Sweep *sweep, int ray, int n_angles)
{
    int side = sweep->turned.width;
    float slant = (float)spread_ray_slant(ray, n_angles);
    int width = side + (int)(fabsf(slant) * side) + 3;
    int now = 0;
    spread_shaded_run_part(engine, SPREAD_PROGRAM_SHEAR, &sweep->sheared[now], width,
                           (SpreadPass){&sweep->turned, .k = {slant}});
    for (int rows = 1; rows < side; rows *= 4, now = !now) {
        spread_shaded_run_part(engine, SPREAD_PROGRAM_SCAN, &sweep->sheared[!now], width,
                               (SpreadPass){&sweep->sheared[now], .k = {slant, rows}});
    }
    spread_shaded_run(engine, SPREAD_PROGRAM_SCORE, &sweep->least,
                      (SpreadPass){&sweep->sheared[now], &sweep->turned,
                                   .k = {slant, ray, n_angles / 4.0F}, .blend = GL_MIN});
}

static void point_along_best(SpreadImage *component, const Sweep *sweep, int n_angles, double axis)
{
    SpreadPass pass = {&sweep->least, .k = {(float)(spread_ray_angle(0, n_angles) - axis),
                                            (float)(2 * G_PI / n_angles), SPREAD_RAYS_EMPTY}};
    spread_shaded_run(component->engine, SPREAD_PROGRAM_AIM, spread_target_of(component), pass);
}

void spread_shaded_aim(SpreadImage *x, SpreadImage *y, const SpreadImage *density, int n_angles)
{
    int side = density->width;
    Sweep sweep = {spread_gl_target_new(side, side, GL_RGBA32F),
                   {spread_gl_target_new(2 * side + 3, side, GL_RGBA32F),
                    spread_gl_target_new(2 * side + 3, side, GL_RGBA32F)},
                   spread_gl_target_new(side, side, GL_RGBA32F)};
    spread_shaded_run(x->engine, SPREAD_PROGRAM_TURN, &sweep.turned,
                      (SpreadPass){spread_target_of(density)});
    spread_shaded_fill(&sweep.least, G_MAXFLOAT);
    for (int ray = 0; ray < n_angles / 4; ray++)
        score_rays(x->engine, &sweep, ray, n_angles);
    point_along_best(x, &sweep, n_angles, 0);
    point_along_best(y, &sweep, n_angles, G_PI / 2);

    spread_gl_target_clear(&sweep.turned);
    spread_gl_target_clear(&sweep.sheared[0]);
    spread_gl_target_clear(&sweep.sheared[1]);
    spread_gl_target_clear(&sweep.least);
}

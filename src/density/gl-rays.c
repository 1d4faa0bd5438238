/* The ray scores of rays.c in shaders. A shader cannot keep a running sum, so the image is sheared
 * until the rays are columns, and those are summed by a scan of log₄(side) passes. */
#include "density/gl.h"
#include "density/rays.h"

typedef struct {
    SpreadGlTarget rotated, sheared[2], min_keys;
} Sweep;

/* Scores one ray of each quarter. */
static void score_rays(SpreadComputeDevice *device, const Sweep *sweep, int ray, int n_angles)
{
    int side = sweep->rotated.width;
    float slope = (float)spread_ray_slope(ray, n_angles);
    int width = side + (int)(fabsf(slope) * side) + 3;
    int current = 0;
    spread_gl_pass_run(device, SPREAD_PROGRAM_SHEAR, &sweep->sheared[current],
                       (SpreadGlPass){&sweep->rotated, .k = {slope}, .width = width});
    for (int rows = 1; rows < side; rows *= 4, current = !current) {
        spread_gl_pass_run(
            device, SPREAD_PROGRAM_SCAN, &sweep->sheared[!current],
            (SpreadGlPass){&sweep->sheared[current], .k = {slope, rows}, .width = width});
    }
    spread_gl_pass_run(device, SPREAD_PROGRAM_SCORE, &sweep->min_keys,
                       (SpreadGlPass){&sweep->sheared[current], &sweep->rotated,
                                      .k = {slope, ray, n_angles / 4.0F}, .blend = GL_MIN});
}

static void write_directions(SpreadDeviceImage *component, const Sweep *sweep, int n_angles,
                             double axis)
{
    SpreadGlPass pass = {&sweep->min_keys, .k = {(float)(spread_ray_angle(0, n_angles) - axis),
                                                 (float)(2 * G_PI / n_angles), SPREAD_RAYS_EMPTY}};
    spread_gl_pass_run(component->device, SPREAD_PROGRAM_DIRECTION, spread_image_target(component),
                       pass);
}

void spread_gl_best_rays(SpreadDeviceImage *x, SpreadDeviceImage *y,
                         const SpreadDeviceImage *density, int n_angles)
{
    int side = density->width;
    Sweep sweep = {spread_gl_target_new(side, side, GL_RGBA32F),
                   {spread_gl_target_new(2 * side + 3, side, GL_RGBA32F),
                    spread_gl_target_new(2 * side + 3, side, GL_RGBA32F)},
                   spread_gl_target_new(side, side, GL_RGBA32F)};
    spread_gl_pass_run(x->device, SPREAD_PROGRAM_ROTATE, &sweep.rotated,
                       (SpreadGlPass){spread_image_target(density)});
    spread_gl_fill(&sweep.min_keys, G_MAXFLOAT);
    for (int ray = 0; ray < n_angles / 4; ray++)
        score_rays(x->device, &sweep, ray, n_angles);
    write_directions(x, &sweep, n_angles, 0);
    write_directions(y, &sweep, n_angles, G_PI / 2);

    spread_gl_target_clear(&sweep.rotated);
    spread_gl_target_clear(&sweep.sheared[0]);
    spread_gl_target_clear(&sweep.sheared[1]);
    spread_gl_target_clear(&sweep.min_keys);
}

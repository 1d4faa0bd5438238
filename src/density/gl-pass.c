/* Compiles and runs the shader programs of the GL device. */
#include "density/gl.h"

#define ON_CELLS(name) .vertex = "gl/fullscreen.vert", .fragment = "density/" name ".frag"

static const struct {
    const char *vertex, *fragment, *captured;
} sources[SPREAD_N_PROGRAMS] = {
    [SPREAD_KERNEL_MIX] = {ON_CELLS("mix")},
    [SPREAD_KERNEL_BLUR_X] = {ON_CELLS("blur")},
    [SPREAD_KERNEL_BLUR_Y] = {ON_CELLS("blur")},
    [SPREAD_KERNEL_GROWTH] = {ON_CELLS("growth")},
    [SPREAD_KERNEL_GRADIENT_X] = {ON_CELLS("gradient")},
    [SPREAD_KERNEL_GRADIENT_Y] = {ON_CELLS("gradient")},
    [SPREAD_KERNEL_HEAT] = {ON_CELLS("heat")},
    [SPREAD_KERNEL_QUOTIENT] = {ON_CELLS("quotient")},
    [SPREAD_KERNEL_RESAMPLE] = {ON_CELLS("resample")},
    [SPREAD_KERNEL_CURL] = {ON_CELLS("curl")},
    [SPREAD_KERNEL_ADVECT] = {ON_CELLS("advect")},
    [SPREAD_PROGRAM_TOTALS] = {ON_CELLS("totals")},
    [SPREAD_PROGRAM_RELAX] = {ON_CELLS("poisson-relax")},
    [SPREAD_PROGRAM_RESTRICT] = {ON_CELLS("poisson-restrict")},
    [SPREAD_PROGRAM_CORRECT] = {ON_CELLS("poisson-correct")},
    [SPREAD_PROGRAM_ROTATE] = {ON_CELLS("rays-rotate")},
    [SPREAD_PROGRAM_SHEAR] = {ON_CELLS("rays-shear")},
    [SPREAD_PROGRAM_SCAN] = {ON_CELLS("rays-scan")},
    [SPREAD_PROGRAM_SCORE] = {ON_CELLS("rays-score")},
    [SPREAD_PROGRAM_DIRECTION] = {ON_CELLS("rays-direction")},
    [SPREAD_PROGRAM_SPLAT] = {"density/splat.vert", "density/splat.frag"},
    [SPREAD_PROGRAM_MOVE] = {"density/move.vert", NULL, "moved"},
    [SPREAD_PROGRAM_EXTENT] = {"density/extent.vert", "density/extent.frag"},
};

GLuint spread_gl_pass_begin(SpreadComputeDevice *base, int program, const SpreadGlPass *pass)
{
    SpreadGlDevice *device = (SpreadGlDevice *)base;
    if (!device->programs[program] && !device->failure) {
        device->programs[program] =
            spread_gl_program_new(sources[program].vertex, sources[program].fragment,
                                  sources[program].captured, &device->failure);
    }
    GLuint name = device->programs[program];
    if (!name)
        return 0;
    glUseProgram(name);
    glUniform4fv(glGetUniformLocation(name, "k"), 1, pass->k);

    const SpreadGlTarget *textures[] = {pass->a, pass->b, pass->c};
    static const char *const samplers[] = {"a", "b", "c"};
    for (int unit = 0; unit < 3; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, textures[unit] ? textures[unit]->texture : 0);
        glUniform1i(glGetUniformLocation(name, samplers[unit]), unit);
    }
    (pass->blend ? glEnable : glDisable)(GL_BLEND);
    if (pass->blend)
        glBlendEquation(pass->blend);
    return name;
}

void spread_gl_pass_run(SpreadComputeDevice *device, int program, const SpreadGlTarget *out,
                        SpreadGlPass pass)
{
    spread_gl_target_bind(out);
    glViewport(0, 0, pass.width ? pass.width : out->width, out->height);
    if (spread_gl_pass_begin(device, program, &pass))
        glDrawArrays(GL_TRIANGLES, 0, 3);
}

void spread_gl_fill(const SpreadGlTarget *target, float value)
{
    spread_gl_target_bind(target);
    glClearBufferfv(GL_COLOR, 0, (const float[]){value, value, value, value});
}

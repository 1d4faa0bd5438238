/* The GL engine, in a context of its own. Its images are float textures, and nothing comes back
 * from them during a step but a few totals. */
#include "density/gl.h"

/* Totals take two passes, each over blocks of this side. */
#define BLOCK_SIDE 32
G_STATIC_ASSERT(SPREAD_MAX_IMAGE_SIDE <= BLOCK_SIDE * BLOCK_SIDE);

#define ON_CELLS(name)                                                                             \
    {                                                                                              \
        "gl/cover.vert", "unclutter/" name ".frag"                                                 \
    }

static const struct {
    const char *vertex, *fragment, *captured;
} sources[SPREAD_N_PROGRAMS] = {
    [SPREAD_KERNEL_MIX] = ON_CELLS("mix"),
    [SPREAD_KERNEL_BLUR_X] = ON_CELLS("blur"),
    [SPREAD_KERNEL_BLUR_Y] = ON_CELLS("blur"),
    [SPREAD_KERNEL_GROWTH] = ON_CELLS("growth"),
    [SPREAD_KERNEL_SLOPE_X] = ON_CELLS("slope"),
    [SPREAD_KERNEL_SLOPE_Y] = ON_CELLS("slope"),
    [SPREAD_KERNEL_HEAT] = ON_CELLS("heat"),
    [SPREAD_KERNEL_QUOTIENT] = ON_CELLS("quotient"),
    [SPREAD_KERNEL_LOOK_UP] = ON_CELLS("look-up"),
    [SPREAD_KERNEL_CURL] = ON_CELLS("curl"),
    [SPREAD_KERNEL_DRIFT] = ON_CELLS("drift"),
    [SPREAD_PROGRAM_TOTALS] = ON_CELLS("totals"),
    [SPREAD_PROGRAM_RELAX] = ON_CELLS("poisson-relax"),
    [SPREAD_PROGRAM_RESTRICT] = ON_CELLS("poisson-restrict"),
    [SPREAD_PROGRAM_CORRECT] = ON_CELLS("poisson-correct"),
    [SPREAD_PROGRAM_TURN] = ON_CELLS("rays-turn"),
    [SPREAD_PROGRAM_SHEAR] = ON_CELLS("rays-shear"),
    [SPREAD_PROGRAM_SCAN] = ON_CELLS("rays-scan"),
    [SPREAD_PROGRAM_SCORE] = ON_CELLS("rays-score"),
    [SPREAD_PROGRAM_AIM] = ON_CELLS("rays-aim"),
    [SPREAD_PROGRAM_SPLAT] = {"unclutter/splat.vert", "unclutter/splat.frag"},
    [SPREAD_PROGRAM_MOVE] = {"unclutter/move.vert", NULL, "moved"},
    [SPREAD_PROGRAM_EXTENT] = {"unclutter/extent.vert", "unclutter/extent.frag"},
};

static GLuint compiled(SpreadShadedEngine *engine, int program)
{
    if (!engine->programs[program] && !engine->failure) {
        engine->programs[program] =
            spread_gl_program_new(sources[program].vertex, sources[program].fragment,
                                  sources[program].captured, &engine->failure);
    }
    return engine->programs[program];
}

GLuint spread_shaded_use(SpreadEngine *engine, int program, const SpreadPass *pass)
{
    GLuint name = compiled((SpreadShadedEngine *)engine, program);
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

void spread_shaded_run_part(SpreadEngine *engine, int program, const SpreadGlTarget *out, int width,
                            SpreadPass pass)
{
    spread_gl_target_bind(out);
    glViewport(0, 0, width, out->height);
    if (spread_shaded_use(engine, program, &pass))
        glDrawArrays(GL_TRIANGLES, 0, 3);
}

void spread_shaded_fill(const SpreadGlTarget *target, float value)
{
    spread_gl_target_bind(target);
    glClearBufferfv(GL_COLOR, 0, (const float[]){value, value, value, value});
}

static SpreadImage *image_new(SpreadEngine *engine, int width, int height)
{
    g_assert(MAX(width, height) <= SPREAD_MAX_IMAGE_SIDE);
    SpreadShadedImage *image = g_new(SpreadShadedImage, 1);
    *image =
        (SpreadShadedImage){{engine, width, height}, spread_gl_target_new(width, height, GL_R32F)};
    return &image->base;
}

static void image_free(SpreadImage *base)
{
    SpreadShadedImage *image = (SpreadShadedImage *)base;
    spread_gl_target_clear(&image->target);
    spread_gl_target_clear(&image->block_totals);
    spread_shaded_poisson_free(image->poisson);
    g_free(image);
}

static void write_image(SpreadImage *image, const float *values)
{
    spread_gl_target_upload(spread_target_of(image), 1, values);
}

static void read_image(const SpreadImage *image, float *values)
{
    spread_gl_target_download(spread_target_of(image), 1, values);
}

static void apply(SpreadImage *out, SpreadKernel kernel, const SpreadOperands *operands)
{
    gboolean along_y = kernel == SPREAD_KERNEL_BLUR_Y || kernel == SPREAD_KERNEL_SLOPE_Y;
    spread_shaded_run(out->engine, kernel, spread_target_of(out),
                      (SpreadPass){spread_target_of(operands->a),
                                   spread_target_of(operands->b),
                                   spread_target_of(operands->c),
                                   {operands->k[0], operands->k[1], operands->k[2], along_y}});
}

static SpreadTotals totals(SpreadImage *base)
{
    SpreadShadedImage *image = (SpreadShadedImage *)base;
    const SpreadGlTarget *one_cell = &((SpreadShadedEngine *)base->engine)->one_cell;
    if (!image->block_totals.texture) {
        image->block_totals = spread_gl_target_new((base->width - 1) / BLOCK_SIDE + 1,
                                                   (base->height - 1) / BLOCK_SIDE + 1, GL_RG32F);
    }
    spread_shaded_run(base->engine, SPREAD_PROGRAM_TOTALS, &image->block_totals,
                      (SpreadPass){&image->target, .k = {BLOCK_SIDE, FALSE}});
    spread_shaded_run(base->engine, SPREAD_PROGRAM_TOTALS, one_cell,
                      (SpreadPass){&image->block_totals, .k = {BLOCK_SIDE, TRUE}});
    float pair[4] = {0};
    spread_gl_target_download(one_cell, 4, pair);
    return (SpreadTotals){pair[0], pair[1]};
}

static gboolean check(SpreadEngine *base, GError **error)
{
    SpreadShadedEngine *engine = (SpreadShadedEngine *)base;
    if (!engine->failure)
        return spread_gl_check(error);
    g_propagate_error(error, g_error_copy(engine->failure));
    return FALSE;
}

static void engine_free(SpreadEngine *base)
{
    SpreadShadedEngine *engine = (SpreadShadedEngine *)base;
    spread_gl_context_free(engine->context);
    g_clear_error(&engine->failure);
    g_free(engine);
}

SpreadEngine *spread_gl_engine_new(GError **error)
{
    SpreadGlContext *context = spread_gl_context_new(error);
    if (!context)
        return NULL;
    SpreadShadedEngine *engine = g_new0(SpreadShadedEngine, 1);
    engine->base = (SpreadEngine){
        .free = engine_free,
        .check = check,
        .image_new = image_new,
        .image_free = image_free,
        .write = write_image,
        .read = read_image,
        .apply = apply,
        .totals = totals,
        .solve = spread_shaded_solve,
        .aim = spread_shaded_aim,
        .swarm_new = spread_shaded_swarm_new,
        .swarm_free = spread_shaded_swarm_free,
        .locate = spread_shaded_locate,
        .extent = spread_shaded_extent,
        .splat = spread_shaded_splat,
        .move = spread_shaded_move,
    };
    engine->context = context;
    engine->one_cell = spread_gl_target_new(1, 1, GL_RGBA32F);
    glGenVertexArrays(1, &engine->vertex_array);
    glBindVertexArray(engine->vertex_array);
    glBlendFunc(GL_ONE, GL_ONE);
    return &engine->base;
}

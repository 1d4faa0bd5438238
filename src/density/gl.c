/* The GL device, which has a private context. Its images are float textures, and a step reads back
 * only a few totals. */
#include "density/gl.h"

/* Totals take two passes, each over blocks of this side. */
#define BLOCK_SIDE 32
G_STATIC_ASSERT(SPREAD_MAX_IMAGE_SIDE <= BLOCK_SIDE * BLOCK_SIDE);

static SpreadDeviceImage *image_new(SpreadComputeDevice *device, int width, int height)
{
    g_assert(MAX(width, height) <= SPREAD_MAX_IMAGE_SIDE);
    SpreadGlImage *image = g_new(SpreadGlImage, 1);
    *image = (SpreadGlImage){{device, width, height}, spread_gl_target_new(width, height, GL_R32F)};
    return &image->base;
}

static void image_free(SpreadDeviceImage *base)
{
    SpreadGlImage *image = (SpreadGlImage *)base;
    spread_gl_target_clear(&image->target);
    spread_gl_target_clear(&image->block_totals);
    spread_gl_poisson_free(image->poisson);
    g_free(image);
}

static void write_image(SpreadDeviceImage *image, const float *values)
{
    spread_gl_target_upload(spread_image_target(image), 1, values);
}

static void read_image(const SpreadDeviceImage *image, float *values)
{
    spread_gl_target_download(spread_image_target(image), 1, values);
}

static void apply(SpreadDeviceImage *out, SpreadKernel kernel, const SpreadKernelOperands *operands)
{
    gboolean along_y = kernel == SPREAD_KERNEL_BLUR_Y || kernel == SPREAD_KERNEL_GRADIENT_Y;
    spread_gl_pass_run(out->device, kernel, spread_image_target(out),
                       (SpreadGlPass){spread_image_target(operands->a),
                                      spread_image_target(operands->b),
                                      spread_image_target(operands->c),
                                      {operands->k[0], operands->k[1], operands->k[2], along_y}});
}

static SpreadImageTotals totals(SpreadDeviceImage *base)
{
    SpreadGlImage *image = (SpreadGlImage *)base;
    const SpreadGlTarget *one_cell = &((SpreadGlDevice *)base->device)->one_cell;
    if (!image->block_totals.texture) {
        image->block_totals = spread_gl_target_new((base->width - 1) / BLOCK_SIDE + 1,
                                                   (base->height - 1) / BLOCK_SIDE + 1, GL_RG32F);
    }
    spread_gl_pass_run(base->device, SPREAD_PROGRAM_TOTALS, &image->block_totals,
                       (SpreadGlPass){&image->target, .k = {BLOCK_SIDE, FALSE}});
    spread_gl_pass_run(base->device, SPREAD_PROGRAM_TOTALS, one_cell,
                       (SpreadGlPass){&image->block_totals, .k = {BLOCK_SIDE, TRUE}});
    float pair[4] = {0};
    spread_gl_target_download(one_cell, 4, pair);
    return (SpreadImageTotals){pair[0], pair[1]};
}

static gboolean check(SpreadComputeDevice *base, GError **error)
{
    SpreadGlDevice *device = (SpreadGlDevice *)base;
    if (!device->failure)
        return spread_gl_check(error);
    g_propagate_error(error, g_error_copy(device->failure));
    return FALSE;
}

static void device_clear(SpreadComputeDevice *base)
{
    SpreadGlDevice *device = (SpreadGlDevice *)base;
    spread_gl_context_free(device->context);
    g_clear_error(&device->failure);
}

SpreadComputeDevice *spread_gl_device_new(GError **error)
{
    SpreadGlContext *context = spread_gl_context_new(error);
    if (!context)
        return NULL;
    SpreadGlDevice *device = g_new0(SpreadGlDevice, 1);
    device->base = (SpreadComputeDevice){
        .clear = device_clear,
        .check = check,
        .image_new = image_new,
        .image_free = image_free,
        .write = write_image,
        .read = read_image,
        .apply = apply,
        .totals = totals,
        .solve = spread_gl_poisson_cycle,
        .best_rays = spread_gl_best_rays,
        .points_new = spread_gl_points_new,
    };
    device->context = context;
    device->one_cell = spread_gl_target_new(1, 1, GL_RGBA32F);
    GLuint vertex_array;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glBlendFunc(GL_ONE, GL_ONE);
    return &device->base;
}

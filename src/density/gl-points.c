/* The point buffers of the GL device: vertex buffers, updated by transform feedback. */
#include "density/gl.h"

/* The vertex shaders' attribute locations. */
enum {
    POINT,
    SIZE,
};

typedef struct {
    SpreadPointBuffer base;
    GLuint points, next_points;
    GLuint sizes; /* 0 for dots */
} PointBuffer;

static GLuint buffer_new(const SpreadPoint *points, int n)
{
    g_autofree float *pairs = points ? g_new(float, 2 * (gsize)n) : NULL;
    for (int i = 0; points && i < n; i++) {
        pairs[2 * i] = (float)points[i].x;
        pairs[2 * i + 1] = (float)points[i].y;
    }
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, 2 * sizeof(float) * n, pairs, GL_DYNAMIC_COPY);
    return buffer;
}

static void points_free(SpreadPointBuffer *base)
{
    PointBuffer *buffer = (PointBuffer *)base;
    glDeleteBuffers(3, (GLuint[]){buffer->points, buffer->next_points, buffer->sizes});
    g_free(buffer);
}

static void points_read(const SpreadPointBuffer *base, SpreadPoint *points)
{
    g_autofree float *pairs = g_new0(float, 2 * (gsize)base->n);
    glBindBuffer(GL_ARRAY_BUFFER, ((const PointBuffer *)base)->points);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, 2 * sizeof(float) * base->n, pairs);
    for (int i = 0; i < base->n; i++)
        points[i] = (SpreadPoint){pairs[2 * i], pairs[2 * i + 1]};
}

static void bind_attribute(GLuint attribute, GLuint buffer, gboolean per_instance)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexAttribPointer(attribute, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glVertexAttribDivisor(attribute, per_instance);
    glEnableVertexAttribArray(attribute);
}

static void draw_points(const PointBuffer *buffer)
{
    bind_attribute(POINT, buffer->points, FALSE);
    glDrawArrays(GL_POINTS, 0, buffer->base.n);
    glDisableVertexAttribArray(POINT);
}

static void set_transform(GLuint program, SpreadBox bounds, const SpreadDeviceImage *image)
{
    glUniform4f(glGetUniformLocation(program, "transform"), (float)bounds.x0, (float)bounds.y0,
                (float)(image->width / spread_box_width(bounds)),
                (float)(image->height / spread_box_height(bounds)));
}

static SpreadBox points_extent(const SpreadPointBuffer *base)
{
    const SpreadGlTarget *one_cell = &((SpreadGlDevice *)base->device)->one_cell;
    float extremes[4] = {0};
    spread_gl_fill(one_cell, -G_MAXFLOAT);
    if (spread_gl_pass_begin(base->device, SPREAD_PROGRAM_EXTENT,
                             &(SpreadGlPass){.blend = GL_MAX})) {
        draw_points((const PointBuffer *)base);
        spread_gl_target_download(one_cell, 4, extremes);
    }
    return (SpreadBox){-extremes[0], -extremes[1], extremes[2], extremes[3]};
}

static void points_splat(SpreadDeviceImage *out, const SpreadPointBuffer *base, SpreadBox bounds,
                         double weight)
{
    const PointBuffer *buffer = (const PointBuffer *)base;
    SpreadGlPass pass = {.k = {out->width, out->height, (float)weight}, .blend = GL_FUNC_ADD};
    spread_gl_fill(spread_image_target(out), 0);
    GLuint program = spread_gl_pass_begin(base->device, SPREAD_PROGRAM_SPLAT, &pass);
    if (!program)
        return;
    set_transform(program, bounds, out);
    bind_attribute(POINT, buffer->points, TRUE);
    glVertexAttrib2f(SIZE, 0, 0);
    if (buffer->sizes)
        bind_attribute(SIZE, buffer->sizes, TRUE);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, base->n);
    glDisableVertexAttribArray(POINT);
    glDisableVertexAttribArray(SIZE);
}

static void points_move(SpreadPointBuffer *base, SpreadBox bounds, const SpreadDeviceImage *x,
                        const SpreadDeviceImage *y, float fraction)
{
    PointBuffer *buffer = (PointBuffer *)base;
    SpreadGlPass pass = {spread_image_target(x), spread_image_target(y), .k = {fraction}};
    GLuint program = spread_gl_pass_begin(base->device, SPREAD_PROGRAM_MOVE, &pass);
    if (!program)
        return;
    set_transform(program, bounds, x);

    /* Nothing is drawn, but GL still requires a complete framebuffer. */
    spread_gl_target_bind(&((SpreadGlDevice *)base->device)->one_cell);
    GLuint moved = buffer->next_points;
    glEnable(GL_RASTERIZER_DISCARD);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, moved);
    glBeginTransformFeedback(GL_POINTS);
    draw_points(buffer);
    glEndTransformFeedback();
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    glDisable(GL_RASTERIZER_DISCARD);
    buffer->next_points = buffer->points;
    buffer->points = moved;
}

SpreadPointBuffer *spread_gl_points_new(SpreadComputeDevice *device, const SpreadPoint *points,
                                        const SpreadPoint *sizes, int n)
{
    static const SpreadPointOperations ops = {points_free, points_read, points_extent, points_splat,
                                              points_move};
    PointBuffer *buffer = g_new(PointBuffer, 1);
    *buffer = (PointBuffer){{&ops, device, n},
                            buffer_new(points, n),
                            buffer_new(NULL, n),
                            sizes ? buffer_new(sizes, n) : 0};
    return &buffer->base;
}

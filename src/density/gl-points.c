/* The swarms of the GL engine: vertex buffers, which transform feedback moves. */
#include "density/gl.h"

/* The vertex shaders' attribute locations. */
enum {
    POINT,
    SIZE,
};

typedef struct {
    SpreadSwarm base;
    GLuint points, next_points;
    GLuint sizes; /* 0 for dots */
} Swarm;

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

SpreadSwarm *spread_shaded_swarm_new(SpreadEngine *engine, const SpreadPoint *points,
                                     const SpreadPoint *sizes, int n)
{
    Swarm *swarm = g_new(Swarm, 1);
    *swarm = (Swarm){
        {engine, n}, buffer_new(points, n), buffer_new(NULL, n), sizes ? buffer_new(sizes, n) : 0};
    return &swarm->base;
}

void spread_shaded_swarm_free(SpreadSwarm *base)
{
    Swarm *swarm = (Swarm *)base;
    glDeleteBuffers(3, (GLuint[]){swarm->points, swarm->next_points, swarm->sizes});
    g_free(swarm);
}

void spread_shaded_locate(const SpreadSwarm *base, SpreadPoint *points)
{
    g_autofree float *pairs = g_new0(float, 2 * (gsize)base->n);
    glBindBuffer(GL_ARRAY_BUFFER, ((const Swarm *)base)->points);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, 2 * sizeof(float) * base->n, pairs);
    for (int i = 0; i < base->n; i++)
        points[i] = (SpreadPoint){pairs[2 * i], pairs[2 * i + 1]};
}

static void feed(GLuint attribute, GLuint buffer, gboolean per_instance)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexAttribPointer(attribute, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glVertexAttribDivisor(attribute, per_instance);
    glEnableVertexAttribArray(attribute);
}

static void draw_points(const Swarm *swarm)
{
    feed(POINT, swarm->points, FALSE);
    glDrawArrays(GL_POINTS, 0, swarm->base.n);
    glDisableVertexAttribArray(POINT);
}

static void set_view(GLuint program, SpreadBox window, const SpreadImage *image)
{
    glUniform4f(glGetUniformLocation(program, "view"), (float)window.x0, (float)window.y0,
                (float)(image->width / spread_box_width(window)),
                (float)(image->height / spread_box_height(window)));
}

SpreadBox spread_shaded_extent(const SpreadSwarm *base)
{
    const SpreadGlTarget *one_cell = &((SpreadShadedEngine *)base->engine)->one_cell;
    float reach[4] = {0};
    spread_shaded_fill(one_cell, -G_MAXFLOAT);
    if (spread_shaded_use(base->engine, SPREAD_PROGRAM_EXTENT, &(SpreadPass){.blend = GL_MAX})) {
        draw_points((const Swarm *)base);
        spread_gl_target_download(one_cell, 4, reach);
    }
    return (SpreadBox){-reach[0], -reach[1], reach[2], reach[3]};
}

void spread_shaded_splat(SpreadImage *out, const SpreadSwarm *base, SpreadBox window, double weight)
{
    const Swarm *swarm = (const Swarm *)base;
    SpreadPass pass = {.k = {out->width, out->height, (float)weight}, .blend = GL_FUNC_ADD};
    spread_shaded_fill(spread_target_of(out), 0);
    GLuint program = spread_shaded_use(base->engine, SPREAD_PROGRAM_SPLAT, &pass);
    if (!program)
        return;
    set_view(program, window, out);
    feed(POINT, swarm->points, TRUE);
    glVertexAttrib2f(SIZE, 0, 0);
    if (swarm->sizes)
        feed(SIZE, swarm->sizes, TRUE);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, base->n);
    glDisableVertexAttribArray(POINT);
    glDisableVertexAttribArray(SIZE);
}

void spread_shaded_move(SpreadSwarm *base, SpreadBox window, const SpreadImage *x,
                        const SpreadImage *y, float share)
{
    Swarm *swarm = (Swarm *)base;
    SpreadPass pass = {spread_target_of(x), spread_target_of(y), .k = {share}};
    GLuint program = spread_shaded_use(base->engine, SPREAD_PROGRAM_MOVE, &pass);
    if (!program)
        return;
    set_view(program, window, x);

    /* Nothing is drawn, but GL asks for a complete framebuffer all the same. */
    spread_gl_target_bind(&((SpreadShadedEngine *)base->engine)->one_cell);
    GLuint moved = swarm->next_points;
    glEnable(GL_RASTERIZER_DISCARD);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, moved);
    glBeginTransformFeedback(GL_POINTS);
    draw_points(swarm);
    glEndTransformFeedback();
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    glDisable(GL_RASTERIZER_DISCARD);
    swarm->next_points = swarm->points;
    swarm->points = moved;
}

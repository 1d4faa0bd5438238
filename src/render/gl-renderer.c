/* Each item of a layer becomes a quad whose vertices read their data from textures, and
 * whose fragments compute their coverage as render/raster.c does. */
#include "render/gl-renderer.h"

#include "gl/gl.h"

/* In items. Software GL is far slower than render/raster.c, so it draws only small graphs. The
 * figure for hardware is an estimate of what can be uploaded when every frame is new. */
#define SOFTWARE_BUDGET 20e3
#define HARDWARE_BUDGET 1.5e6
/* Points are uploaded as floats relative to an anchor. Rounding errors would become visible once
 * the view is this many pixels from it. */
#define MAX_ANCHOR_DISTANCE 2e5
/* A curve of n pixels is flattened to this × √n segments: a semicircle then deviates by 0.1
 * pixel. */
#define CURVE_STEPS 2.0
#define MAX_CURVE_STEPS 128

/* In the order of their texture units. */
enum {
    POINTS,
    ENDS,
    COLOURS,
    LEVELS,
    SIZES,
    N_ARRAYS
};

typedef struct {
    GLuint textures[N_ARRAYS];
} Arrays;

typedef struct {
    SpreadLayerStack *stack;
    SpreadPoint anchor;
    double scale;
    GArray *arrays; /* one per layer; reused by the next stack */
} Upload;

typedef struct {
    cairo_surface_t *image;
    GLuint texture;
} ImageTexture;

/* The two cached surfaces, the territories, a heat map and the annotations. */
#define N_IMAGE_TEXTURES 5

struct SpreadGlRenderer {
    GLuint stroke, fill, image, vertex_array;
    double budget;
    Upload graph, overlays, highlights;
    SpreadAnnotations annotations;
    ImageTexture textures[N_IMAGE_TEXTURES];
};

SpreadGlRenderer *spread_gl_renderer_new(GError **error)
{
    g_autoptr(SpreadGlRenderer) self = g_new0(SpreadGlRenderer, 1);
    self->stroke = spread_gl_program_new("scene/stroke.vert", "scene/stroke.frag", NULL, error);
    if (self->stroke)
        self->fill = spread_gl_program_new("scene/fill.vert", "scene/fill.frag", NULL, error);
    if (self->fill)
        self->image = spread_gl_program_new("scene/image.vert", "scene/image.frag", NULL, error);
    if (!self->image)
        return NULL;

    self->budget = spread_gl_is_software() ? SOFTWARE_BUDGET : HARDWARE_BUDGET;
    glGenVertexArrays(1, &self->vertex_array);
    return g_steal_pointer(&self);
}

static void clear_upload(Upload *upload)
{
    for (guint i = 0; upload->arrays && i < upload->arrays->len; i++)
        glDeleteTextures(N_ARRAYS, g_array_index(upload->arrays, Arrays, i).textures);
    g_clear_pointer(&upload->arrays, g_array_unref);
    g_clear_pointer(&upload->stack, spread_layer_stack_unref);
}

void spread_gl_renderer_free(SpreadGlRenderer *renderer)
{
    clear_upload(&renderer->graph);
    clear_upload(&renderer->overlays);
    clear_upload(&renderer->highlights);
    spread_annotations_clear(&renderer->annotations);
    for (int k = 0; k < N_IMAGE_TEXTURES; k++) {
        glDeleteTextures(1, &renderer->textures[k].texture);
        cairo_surface_destroy(renderer->textures[k].image);
    }
    glDeleteProgram(renderer->stroke);
    glDeleteProgram(renderer->fill);
    glDeleteProgram(renderer->image);
    if (renderer->vertex_array) /* a context too old for the shaders may lack the function */
        glDeleteVertexArrays(1, &renderer->vertex_array);
    g_free(renderer);
}

double spread_gl_renderer_budget(const SpreadGlRenderer *renderer)
{
    return renderer->budget;
}

static void upload_array(const Arrays *arrays, int which, SpreadGlElement element,
                         gconstpointer values, int n)
{
    glBindTexture(GL_TEXTURE_2D, arrays->textures[which]);
    spread_gl_upload_array(element, values, n);
}

/* Points are uploaded in the pixels of the anchoring view, so that any drawing fits in floats. */
static void upload_layer(const Arrays *arrays, const SpreadLayer *layer, SpreadPoint anchor,
                         double scale)
{
    gsize n_points = layer->n_points;
    g_autofree float *points = g_new(float, 2 * n_points);
    for (gsize i = 0; i < n_points; i++) {
        points[2 * i] = (float)((layer->points[i].x - anchor.x) * scale);
        points[2 * i + 1] = (float)((layer->points[i].y - anchor.y) * scale);
    }
    upload_array(arrays, POINTS, SPREAD_GL_FLOAT_PAIR, points, layer->n_points);
    upload_array(arrays, ENDS, SPREAD_GL_INT_PAIR, layer->ends, layer->n);
    upload_array(arrays, COLOURS, SPREAD_GL_UINT32, layer->colours, layer->n);
    upload_array(arrays, LEVELS, SPREAD_GL_UINT8, layer->density_levels, layer->n);
    upload_array(arrays, SIZES, SPREAD_GL_FLOAT, layer->sizes, layer->n_points);
}

static void upload_stack(Upload *upload, const SpreadLayerStack *stack, const SpreadViewport *view)
{
    if (upload->stack == stack &&
        spread_distance(upload->anchor, view->centre) * view->scale < MAX_ANCHOR_DISTANCE)
        return;
    g_clear_pointer(&upload->stack, spread_layer_stack_unref);
    upload->stack = spread_layer_stack_ref(stack);
    upload->anchor = view->centre;
    upload->scale = view->scale;
    if (!upload->arrays)
        upload->arrays = g_array_new(FALSE, FALSE, sizeof(Arrays));

    for (guint i = 0; i < stack->layers->len; i++) {
        if (i == upload->arrays->len) {
            Arrays fresh;
            glGenTextures(N_ARRAYS, fresh.textures);
            g_array_append_val(upload->arrays, fresh);
        }
        const SpreadLayer *layer = spread_layer_stack_layer(stack, i);
        if (layer->kind < SPREAD_LAYER_IMAGE)
            upload_layer(&g_array_index(upload->arrays, Arrays, i), layer, upload->anchor,
                         upload->scale);
    }
}

static void set_int(GLuint program, const char *name, int value)
{
    glUniform1i(glGetUniformLocation(program, name), value);
}

static void set_float(GLuint program, const char *name, double value)
{
    glUniform1f(glGetUniformLocation(program, name), (float)value);
}

static void set_pair(GLuint program, const char *name, double x, double y)
{
    glUniform2f(glGetUniformLocation(program, name), (float)x, (float)y);
}

static void set_pen(GLuint program, const SpreadLayer *layer, const SpreadPen *pen)
{
    set_int(program, "kind", layer->kind);
    set_int(program, "has_colours", layer->colours != NULL);
    set_int(program, "has_levels", layer->density_levels != NULL);
    set_int(program, "has_sizes", layer->sizes != NULL);
    glUniform1ui(glGetUniformLocation(program, "default_colour"), layer->colour);
    glUniform1ui(glGetUniformLocation(program, "outline_colour"), layer->outline);
    set_float(program, "width", pen->width);
    set_float(program, "radius", pen->radius);
    set_float(program, "padding", pen->padding);
    set_float(program, "outline", pen->outline);
    set_float(program, "head", pen->head);
    set_pair(program, "head_shape", SPREAD_ARROWHEAD_HALF_WIDTH, SPREAD_ARROWHEAD_MIN_LINE);
    set_pair(program, "half_cell", pen->half_cell.x, pen->half_cell.y);
    glUniform4fv(glGetUniformLocation(program, "opacities"), SPREAD_LINE_DENSITY_LEVELS / 4,
                 pen->opacity);
    glUniform4fv(glGetUniformLocation(program, "sample_rates"), SPREAD_LINE_DENSITY_LEVELS / 4,
                 pen->sample_rate);
}

static void draw_layer(SpreadGlRenderer *self, const Upload *upload, guint index,
                       const SpreadViewport *view, int ratio)
{
    static const char *const samplers[N_ARRAYS] = {"points", "ends", "colours", "levels", "sizes"};
    const SpreadLayer *layer = spread_layer_stack_layer(upload->stack, index);
    SpreadPen pen;
    spread_layer_device_pen(layer, view->scale, ratio, &pen);
    if (layer->kind == SPREAD_LAYER_ARROWHEADS && pen.head == 0)
        return;

    GLuint program = spread_layer_is_stroked(layer) ? self->stroke : self->fill;
    glUseProgram(program);
    for (int unit = N_ARRAYS - 1; unit >= 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, g_array_index(upload->arrays, Arrays, index).textures[unit]);
        set_int(program, samplers[unit], unit);
    }
    double scale = view->scale * ratio;
    set_float(program, "zoom", scale / upload->scale);
    set_pair(program, "shift", (upload->anchor.x - view->centre.x) * scale,
             (upload->anchor.y - view->centre.y) * scale);
    set_pair(program, "half_view", view->width * ratio / 2, view->height * ratio / 2);
    set_pen(program, layer, &pen);

    int steps = spread_layer_is_curved(layer)
                    ? (int)CLAMP(CURVE_STEPS * sqrt(layer->longest * scale), 4, MAX_CURVE_STEPS)
                    : 1;
    set_int(program, "steps", steps);
    int max_pieces = MAX(layer->max_pieces, 1);
    set_int(program, "max_pieces", max_pieces);
    glDrawArrays(GL_TRIANGLES, 0, 6 * steps * max_pieces * layer->n);
}

/* Binds the image's texture, from a least-recently-used cache. */
static void bind_image(SpreadGlRenderer *self, cairo_surface_t *image)
{
    int k = 0;
    while (k < N_IMAGE_TEXTURES - 1 && self->textures[k].image != image)
        k++;
    ImageTexture entry = self->textures[k];
    memmove(self->textures + 1, self->textures, k * sizeof(ImageTexture));
    if (!entry.texture)
        glGenTextures(1, &entry.texture);
    glBindTexture(GL_TEXTURE_2D, entry.texture);

    if (entry.image != image) {
        cairo_surface_destroy(entry.image);
        entry.image = cairo_surface_reference(image);
        spread_gl_upload_argb(cairo_image_surface_get_data(image),
                              cairo_image_surface_get_width(image),
                              cairo_image_surface_get_height(image));
    }
    self->textures[0] = entry;
}

static void set_box_within(GLuint program, const char *name, SpreadBox box, SpreadBox whole)
{
    double width = spread_box_width(whole), height = spread_box_height(whole);
    glUniform4f(glGetUniformLocation(program, name), (float)((box.x0 - whole.x0) / width),
                (float)((box.y0 - whole.y0) / height), (float)((box.x1 - whole.x0) / width),
                (float)((box.y1 - whole.y0) / height));
}

static void draw_patch(SpreadGlRenderer *self, SpreadSurfacePatch patch, const SpreadViewport *view,
                       int ratio)
{
    SpreadBox all = {0, 0, view->width, view->height};
    SpreadBox clip = {MAX(patch.clip.x0, 0), MAX(patch.clip.y0, 0), MIN(patch.clip.x1, all.x1),
                      MIN(patch.clip.y1, all.y1)};
    if (!(clip.x0 < clip.x1 && clip.y0 < clip.y1))
        return;
    glUseProgram(self->image);
    bind_image(self, patch.image);
    /* Filtering is most of the cost in software, and an image that is not scaled needs none. */
    gboolean scaled =
        spread_box_width(patch.bounds) * ratio != cairo_image_surface_get_width(patch.image);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, scaled ? GL_LINEAR : GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, scaled ? GL_LINEAR : GL_NEAREST);
    set_box_within(self->image, "on_screen", clip, all);
    set_box_within(self->image, "in_image", clip, patch.bounds);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void draw_stack(SpreadGlRenderer *self, Upload *upload, const SpreadLayerStack *stack,
                       const SpreadViewport *view, int ratio)
{
    if (!stack) {
        clear_upload(upload);
        return;
    }
    upload_stack(upload, stack, view);
    for (guint i = 0; i < stack->layers->len; i++) {
        const SpreadLayer *layer = spread_layer_stack_layer(stack, i);
        SpreadBox bounds = spread_viewport_box_to_pixels(view, layer->box);
        if (layer->kind == SPREAD_LAYER_IMAGE)
            draw_patch(self, (SpreadSurfacePatch){layer->image, bounds, bounds}, view, ratio);
        else if (layer->kind != SPREAD_LAYER_PRIMITIVES)
            draw_layer(self, upload, i, view, ratio);
    }
}

void spread_gl_renderer_draw(SpreadGlRenderer *renderer, const SpreadRenderCache *cache,
                             const SpreadLayerStack *highlights, const SpreadViewport *view,
                             int ratio)
{
    guint32 background = cache->scene->background;
    glClearColor((float)spread_colour_channel(background, 0),
                 (float)spread_colour_channel(background, 1),
                 (float)spread_colour_channel(background, 2), 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glBindVertexArray(renderer->vertex_array);
    glActiveTexture(GL_TEXTURE0);

    draw_stack(renderer, &renderer->graph, cache->direct ? cache->scene->graph : NULL, view, ratio);
    SpreadSurfacePatch patches[SPREAD_MAX_PATCHES];
    for (int k = 0, n = spread_render_cache_patches(cache, view, patches); k < n; k++)
        draw_patch(renderer, patches[k], view, ratio);
    draw_stack(renderer, &renderer->overlays, cache->scene->overlays, view, ratio);
    draw_stack(renderer, &renderer->highlights, highlights, view, ratio);
    if (spread_annotations_update(&renderer->annotations, cache->scene, highlights, view, ratio,
                                  patches))
        draw_patch(renderer, patches[0], view, ratio);

    glBindVertexArray(0);
    glUseProgram(0);
}

/* OpenGL helpers, shared by computation and rendering. Computation has a 3.3 core context of its
 * own; rendering takes the window's, which may also be OpenGL ES 3.0. */
#pragma once

#include <epoxy/gl.h>
#include <glib.h>

/* A context with no window (surfaceless EGL), current on the thread that made it until it is freed
 * there. Freeing it frees everything that was made in it. */
typedef struct SpreadGlContext SpreadGlContext;

/* Fails with SPREAD_ERROR_UNSUITABLE and the reason where there is no GL. */
SpreadGlContext *spread_gl_context_new(GError **error);
void spread_gl_context_free(SpreadGlContext *context);

/* Whether the machine has a graphics device at all: far cheaper than making a context to see. */
gboolean spread_gl_hardware_is_likely(void);

/* Of the current context. */
const char *spread_gl_renderer_name(void);
gboolean spread_gl_is_software(void);

/* Fails if GL has recorded an error since the last call. */
gboolean spread_gl_check(GError **error);
/* Fails unless the bound framebuffer is complete. */
gboolean spread_gl_check_framebuffer(GError **error);

/* Links a program from files under shaders/, such as "scene/fill.vert". The loader supplies the
 * #version line and expands `#include "scene/item.glsl"`. `fragment` may be NULL. `captured`, if
 * given, names the output that transform feedback records. Returns 0 on failure. */
GLuint spread_gl_program_new(const char *vertex, const char *fragment, const char *captured,
                             GError **error);

/* OpenGL ES 3.0 has no buffer textures, so an array is stored in the rows of a 2D texture. This is
 * the width that it guarantees; shaders/scene/item.glsl assumes it. */
#define SPREAD_GL_ARRAY_ROW 2048

typedef enum {
    SPREAD_GL_UINT8,
    SPREAD_GL_UINT32,
    SPREAD_GL_INT_PAIR,
    SPREAD_GL_FLOAT,
    SPREAD_GL_FLOAT_PAIR,
} SpreadGlElement;

/* Both fill the bound 2D texture. `values` is NULL for an array that no shader will read, and
 * `pixels` are 32-bit words, as in Cairo. */
void spread_gl_upload_array(SpreadGlElement element, gconstpointer values, int n);
void spread_gl_upload_argb(gconstpointer pixels, int width, int height);

/* A render target: a texture with its framebuffer. */
typedef struct {
    GLuint texture, framebuffer;
    int width, height;
} SpreadGlTarget;

/* `format` is GL_R32F, GL_RG32F, GL_RGBA32F or GL_RGBA8. Starts zeroed, filters linearly and clamps
 * to its edge. Leaves the framebuffer binding as it was. */
SpreadGlTarget spread_gl_target_new(int width, int height, GLenum format);
/* Deletes the texture and its framebuffer, if there are any. */
void spread_gl_target_clear(SpreadGlTarget *target);

/* Binds the framebuffer, and sets the viewport to all of it. */
void spread_gl_target_bind(const SpreadGlTarget *target);
void spread_gl_target_upload(const SpreadGlTarget *target, int channels, const float *values);
void spread_gl_target_download(const SpreadGlTarget *target, int channels, float *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadGlContext, spread_gl_context_free)

/* Fills textures in ways that OpenGL 3.3 and OpenGL ES 3.0 both allow. */
#include "gl/gl.h"

typedef struct {
    GLint internal_format;
    GLenum layout, type;
    gsize size;
} ElementFormat;

static const ElementFormat element_formats[] = {
    [SPREAD_GL_UINT8] = {GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_BYTE, sizeof(guint8)},
    [SPREAD_GL_UINT32] = {GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, sizeof(guint32)},
    [SPREAD_GL_INT_PAIR] = {GL_RG32I, GL_RG_INTEGER, GL_INT, 2 * sizeof(gint32)},
    [SPREAD_GL_FLOAT] = {GL_R32F, GL_RED, GL_FLOAT, sizeof(float)},
    [SPREAD_GL_FLOAT_PAIR] = {GL_RG32F, GL_RG, GL_FLOAT, 2 * sizeof(float)},
};

void spread_gl_upload_array(SpreadGlElement element, gconstpointer values, int n)
{
    const ElementFormat *format = &element_formats[element];
    int length = values ? n : 0;
    int full_rows = length / SPREAD_GL_ARRAY_ROW, rest = length % SPREAD_GL_ARRAY_ROW;
    /* Textures of integers, and in OpenGL ES those of floats, allow no other filter. */
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, format->internal_format, CLAMP(length, 1, SPREAD_GL_ARRAY_ROW),
                 MAX(full_rows + (rest > 0), 1), 0, format->layout, format->type, NULL);
    if (full_rows > 0)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SPREAD_GL_ARRAY_ROW, full_rows, format->layout,
                        format->type, values);
    if (rest > 0)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, full_rows, rest, 1, format->layout, format->type,
                        (const char *)values + (length - rest) * format->size);
}

void spread_gl_upload_argb(gconstpointer pixels, int width, int height)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    if (epoxy_is_desktop_gl()) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_BGRA,
                     GL_UNSIGNED_INT_8_8_8_8_REV, pixels);
        return;
    }

    /* OpenGL ES takes the bytes only as RGBA, so sampling puts the channels in their places. */
    static const GLint little_endian[] = {GL_BLUE, GL_GREEN, GL_RED, GL_ALPHA};
    static const GLint big_endian[] = {GL_GREEN, GL_BLUE, GL_ALPHA, GL_RED};
    const GLint *sources = G_BYTE_ORDER == G_LITTLE_ENDIAN ? little_endian : big_endian;
    for (int channel = 0; channel < 4; channel++)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R + channel, sources[channel]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

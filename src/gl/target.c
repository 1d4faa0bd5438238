/* Render targets. */
#include "gl/gl.h"

static GLenum layout_of(int channels)
{
    static const GLenum layouts[] = {GL_RED, GL_RG, GL_RGB, GL_RGBA};
    return layouts[channels - 1];
}

static GLuint bound(GLenum binding)
{
    GLint name;
    glGetIntegerv(binding, &name);
    return name;
}

SpreadGlTarget spread_gl_target_new(int width, int height, GLenum format)
{
    SpreadGlTarget target = {.width = width, .height = height};
    int channels = format == GL_R32F ? 1 : format == GL_RG32F ? 2 : 4;
    glGenTextures(1, &target.texture);
    glBindTexture(GL_TEXTURE_2D, target.texture);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, width, height, 0, layout_of(channels),
                 format == GL_RGBA8 ? GL_UNSIGNED_BYTE : GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);

    GLuint previous = bound(GL_DRAW_FRAMEBUFFER_BINDING);
    glGenFramebuffers(1, &target.framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target.framebuffer);
    glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target.texture,
                           0);
    glClearBufferfv(GL_COLOR, 0, (const float[4]){0});
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, previous);
    return target;
}

void spread_gl_target_clear(SpreadGlTarget *target)
{
    if (target->texture) {
        glDeleteFramebuffers(1, &target->framebuffer);
        glDeleteTextures(1, &target->texture);
    }
    *target = (SpreadGlTarget){0};
}

void spread_gl_target_bind(const SpreadGlTarget *target)
{
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glViewport(0, 0, target->width, target->height);
}

void spread_gl_target_upload(const SpreadGlTarget *target, int channels, const float *values)
{
    glBindTexture(GL_TEXTURE_2D, target->texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, target->width, target->height, layout_of(channels),
                    GL_FLOAT, values);
}

void spread_gl_target_download(const SpreadGlTarget *target, int channels, float *values)
{
    GLuint previous = bound(GL_READ_FRAMEBUFFER_BINDING);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->framebuffer);
    glReadPixels(0, 0, target->width, target->height, layout_of(channels), GL_FLOAT, values);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, previous);
}

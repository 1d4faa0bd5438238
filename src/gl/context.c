/* Headless contexts. */
#include "core/error.h"
#include "gl/gl.h"

#include <epoxy/egl.h>
#include <glib/gi18n.h>
#include <string.h>

struct SpreadGlContext {
    EGLDisplay display;
    EGLContext context;
};

/* libepoxy aborts on a function that no driver provides, so each extension is checked first. */
static EGLDisplay open_display(void)
{
    EGLDeviceEXT device;
    EGLint n_devices = 0;
    if (!epoxy_has_egl())
        return EGL_NO_DISPLAY;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
        return eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device") &&
        eglQueryDevicesEXT(1, &device, &n_devices) && n_devices > 0)
        return eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    return EGL_NO_DISPLAY;
}

static SpreadGlContext *fail_unavailable(GError **error, const char *reason)
{
    spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("OpenGL is not available: %s"), reason);
    return NULL;
}

SpreadGlContext *spread_gl_context_new(GError **error)
{
    static const EGLint core_3_3[] = {
        EGL_CONTEXT_MAJOR_VERSION,
        3,
        EGL_CONTEXT_MINOR_VERSION,
        3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    EGLDisplay display = open_display();
    if (display == EGL_NO_DISPLAY)
        return fail_unavailable(error, _("no EGL driver works without a window"));
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API))
        return fail_unavailable(error, _("the EGL driver did not start"));

    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, core_3_3);
    if (context == EGL_NO_CONTEXT)
        return fail_unavailable(error, _("the driver does not offer version 3.3"));
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        eglDestroyContext(display, context);
        return fail_unavailable(error, _("no EGL driver works without a window"));
    }
    SpreadGlContext *self = g_new(SpreadGlContext, 1);
    *self = (SpreadGlContext){display, context};
    return self;
}

/* The display is shared by every context of the process, so it is never terminated. */
void spread_gl_context_free(SpreadGlContext *context)
{
    if (!context)
        return;
    eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(context->display, context->context);
    eglReleaseThread();
    g_free(context);
}

/* Mesa's `force_gl_renderer` makes its software renderer pass for a card, which the tests use. */
gboolean spread_gl_hardware_is_likely(void)
{
    return g_getenv("force_gl_renderer") || g_file_test("/dev/dri", G_FILE_TEST_IS_DIR) ||
           g_file_test("/dev/nvidiactl", G_FILE_TEST_EXISTS) ||
           g_file_test("/dev/dxg", G_FILE_TEST_EXISTS);
}

const char *spread_gl_renderer_name(void)
{
    const char *name = (const char *)glGetString(GL_RENDERER);
    return name ? name : "";
}

gboolean spread_gl_is_software(void)
{
    return g_regex_match_simple("llvmpipe|softpipe|swrast|swiftshader|software",
                                spread_gl_renderer_name(), G_REGEX_CASELESS, 0);
}

static gboolean check_code(GLenum code, GError **error)
{
    if (code == GL_OUT_OF_MEMORY)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("The graphics memory is full"));
    return code == GL_NO_ERROR ||
           spread_fail(error, SPREAD_ERROR_FAILED, _("OpenGL reported error 0x%04x"), code);
}

gboolean spread_gl_check(GError **error)
{
    return check_code(glGetError(), error);
}

gboolean spread_gl_check_framebuffer(GError **error)
{
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE ||
           check_code(GL_INVALID_FRAMEBUFFER_OPERATION, error);
}

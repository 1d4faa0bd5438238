/* The GL renderer against the CPU's, on each kind of context that a canvas may get. Mesa's
 * overrides make its software renderers pass for a graphics card, and hold them to one version. A
 * driver reads those once, so each kind of context is a process. */
#include "gl/gl.h"
#include "pictures.h"
#include "render/gl-renderer.h"
#include "scene/highlight.h"

#include <epoxy/egl.h>

#define WIDTH 400
#define HEIGHT 300
/* Relative to the drawn content; the renderers differ in rounding and in curve flattening. */
#define MAX_DIFFERENCE 0.06
#define COLUMNS 400
#define ROWS 250
#define DRIVER_IS_PRESENT "TEST_DRIVER_IS_PRESENT"

typedef struct {
    const char *path;
    EGLenum api;
    int version; /* as epoxy_gl_version() gives it */
    const char *environment[5];
} Driver;

static const char boxes[] =
    "digraph { a [pos=\"0,0\", label=\"Start here\", style=filled, fillcolor=gold];"
    " b [pos=\"150,80\", shape=box, color=blue]; c [pos=\"160,-40\", shape=diamond];"
    " a -> b [label=yes, color=red]; a -> c [style=dashed]; c -> c }";

static SpreadGlRenderer *renderer;

static cairo_surface_t *read_framebuffer(int width, int height)
{
    g_autofree guint8 *rgba = g_new(guint8, (gsize)4 * width * height);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    guint32 *argb = (guint32 *)cairo_image_surface_get_data(image);
    for (int y = height - 1; y >= 0; y--) {
        for (int x = 0; x < width; x++) {
            const guint8 *pixel = rgba + (gsize)4 * (y * width + x);
            *argb++ = (guint32)pixel[3] << 24 | pixel[0] << 16 | pixel[1] << 8 | pixel[2];
        }
    }
    cairo_surface_mark_dirty(image);
    return image;
}

static cairo_surface_t *show_by_gl(const SpreadRenderCache *cache,
                                   const SpreadLayerStack *highlights, const SpreadViewport *view,
                                   int ratio)
{
    SpreadGlTarget target = spread_gl_target_new(WIDTH * ratio, HEIGHT * ratio, GL_RGBA8);
    spread_gl_target_bind(&target);
    spread_gl_renderer_draw(renderer, cache, highlights, view, ratio);
    cairo_surface_t *image = read_framebuffer(target.width, target.height);
    spread_gl_target_clear(&target);
    g_assert_true(spread_gl_check(NULL));
    return image;
}

static void assert_alike(cairo_surface_t *expected, cairo_surface_t *image)
{
    g_assert_cmpfloat(image_difference(expected, image), <, MAX_DIFFERENCE);
}

static void assert_gl_agrees(const SpreadFrame *frame, SpreadSceneOptions style, double zoom,
                             int ratio)
{
    g_auto(SpreadRenderCache) direct = {0};
    g_auto(SpreadRenderCache) painted = {0};
    spread_render_cache_init(&direct, frame, &style, NULL);
    spread_render_cache_copy(&painted, &direct);
    SpreadViewport view = spread_render_cache_fit(&direct, WIDTH, HEIGHT);
    view.scale *= zoom;
    if (zoom > 1)
        view.centre = direct.scene->positions[0];
    spread_render_cache_paint(&direct, &view, ratio, INFINITY, NULL);
    spread_render_cache_paint(&painted, &view, ratio, 0, NULL);
    g_assert_true(direct.direct || direct.scene->display_list);

    SpreadHighlights picked = {.hovered = 0,
                               .selection = (int[]){1},
                               .n_selected = 1,
                               .hovered_edge = 1,
                               .selected_edge = -1,
                               .matches = (int[]){2, 99999},
                               .n_matches = 2,
                               .region = spread_box_padded(direct.scene->bounds, -20)};
    g_autoptr(SpreadLayerStack) highlights = spread_highlight_layers(direct.scene, &picked);
    g_autoptr(cairo_surface_t) expected =
        spread_render_cache_compose(&painted, highlights, &view, ratio);
    g_autoptr(cairo_surface_t) drawn = show_by_gl(&direct, highlights, &view, ratio);
    g_autoptr(cairo_surface_t) pasted = show_by_gl(&painted, highlights, &view, ratio);
    assert_alike(expected, drawn);
    assert_alike(expected, pasted);

    /* The legend is not part of the render cache. */
    if (direct.scene->keys->len > 0)
        return;
    g_autoptr(cairo_surface_t) plain = show_by_gl(&direct, NULL, &view, ratio);
    g_autoptr(cairo_surface_t) exported = export_image(&(SpreadPanel){frame, style, .view = &view},
                                                       1, (SpreadExportOptions){.dpi = 96 * ratio});
    assert_alike(exported, plain);
}

static void check_dots(void)
{
    g_autoptr(SpreadFrame) few = random_frame(30, 60, 1);
    few->drawing->graph->directed = TRUE;
    few->drawing->pinned = g_new0(guint8, 30);
    few->drawing->pinned[5] = TRUE;
    assert_gl_agrees(few, (SpreadSceneOptions){0}, 1, 1);
    assert_gl_agrees(few, (SpreadSceneOptions){.dark = TRUE}, 1, 2);
    assert_gl_agrees(few, (SpreadSceneOptions){0}, 1e5, 1);
    assert_gl_agrees(
        few, (SpreadSceneOptions){.colour = {SPREAD_BY_DEGREE}, .size = {SPREAD_BY_DEGREE}}, 2, 1);
    g_autoptr(SpreadFrame) many = random_frame(2000, 8000, 2);
    assert_gl_agrees(many, (SpreadSceneOptions){0}, 1, 1);
}

static void check_maps(void)
{
    g_autoptr(SpreadFrame) bundled = random_frame(40, 80, 7);
    bundled->drawing->graph->directed = TRUE;
    add_bundles(bundled);
    assert_gl_agrees(bundled, (SpreadSceneOptions){0}, 1, 1);
    g_autoptr(SpreadFrame) map = community_frame(2, 20, 1);
    assert_gl_agrees(map, (SpreadSceneOptions){.dark = TRUE}, 1, 1);
}

static void check_other_pictures(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(300, 500, 3);
    assert_gl_agrees(frame, (SpreadSceneOptions){SPREAD_VIEW_MATRIX}, 1, 1);
    assert_gl_agrees(frame, (SpreadSceneOptions){SPREAD_VIEW_MATRIX}, 20, 1);
    g_autoptr(SpreadFrame) few = random_frame(20, 30, 3);
    assert_gl_agrees(few, (SpreadSceneOptions){SPREAD_VIEW_ARCS}, 1, 1);
    g_autoptr(SpreadFrame) box_frame = dot_frame(boxes);
    assert_gl_agrees(box_frame, (SpreadSceneOptions){0}, 1, 1);
    assert_gl_agrees(box_frame, (SpreadSceneOptions){.dark = TRUE}, 1, 2);
}

static void check_overlays(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(30, 30, 4);
    add_fields(frame);
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++)
        assert_gl_agrees(frame, (SpreadSceneOptions){.overlays = info->overlay}, 1.5, 1);
}

/* A mesh with a colour and a size for each node, so that every array spans many rows of its
 * texture. The view at its last node shows the last, partial row. */
static void check_100_000_nodes(void)
{
    SpreadRandom random = spread_random_new(1, 0);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, COLUMNS * ROWS);
    SpreadEdge *edges = g_new(SpreadEdge, 2 * COLUMNS * ROWS);
    int n = 0, m = 0;
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++, n++) {
            position[n] = (SpreadPoint){x + 0.5 * spread_random_unit(&random),
                                        y + 0.5 * spread_random_unit(&random)};
            if (x > 0 && spread_random_below(&random, 2))
                edges[m++] = (SpreadEdge){n - 1, n};
            if (y > 0 && spread_random_below(&random, 2))
                edges[m++] = (SpreadEdge){n - COLUMNS, n};
        }
    }
    g_autoptr(SpreadFrame) frame = frame_at(spread_graph_new(n, edges, NULL, m, FALSE), position);
    SpreadSceneOptions style = {.colour = {SPREAD_BY_DEGREE}, .size = {SPREAD_BY_DEGREE}};
    g_auto(SpreadRenderCache) direct = {0};
    g_auto(SpreadRenderCache) painted = {0};
    spread_render_cache_init(&direct, frame, &style, NULL);
    spread_render_cache_copy(&painted, &direct);

    SpreadViewport whole = spread_render_cache_fit(&direct, WIDTH, HEIGHT);
    SpreadViewport views[] = {whole, {position[n - 1], 20 * whole.scale, WIDTH, HEIGHT}};
    for (gsize k = 0; k < G_N_ELEMENTS(views); k++) {
        spread_render_cache_paint(&direct, &views[k], 1, spread_gl_renderer_budget(renderer), NULL);
        spread_render_cache_paint(&painted, &views[k], 1, 0, NULL);
        g_assert_true(direct.direct);
        g_autoptr(cairo_surface_t) expected =
            spread_render_cache_compose(&painted, NULL, &views[k], 1);
        g_autoptr(cairo_surface_t) drawn = show_by_gl(&direct, NULL, &views[k], 1);
        assert_alike(expected, drawn);
    }
}

/* Makes a context current for the rest of the process. */
static gboolean start_driver(const Driver *driver)
{
    g_setenv("force_gl_renderer", "Test card", TRUE);
    for (const char *const *setting = driver->environment; *setting; setting++) {
        g_auto(GStrv) parts = g_strsplit(*setting, "=", 2);
        g_setenv(parts[0], parts[1], TRUE);
    }
    if (!epoxy_has_egl() ||
        !epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
        return FALSE;
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(driver->api))
        return FALSE;
    EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, driver->version / 10, EGL_CONTEXT_MINOR_VERSION,
                        driver->version % 10, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    return context != EGL_NO_CONTEXT &&
           eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) &&
           g_str_equal(spread_gl_renderer_name(), "Test card");
}

static void check_driver(const Driver *driver)
{
    g_assert_cmpint(epoxy_gl_version(), ==, driver->version);
    g_assert_cmpint(epoxy_is_desktop_gl(), ==, driver->api == EGL_OPENGL_API);
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadGlRenderer) owned = renderer = spread_gl_renderer_new(&error);
    g_assert_no_error(error);
    check_dots();
    check_maps();
    check_other_pictures();
    check_overlays();
    check_100_000_nodes();
}

/* Only the exit status comes back from g_test_trap_subprocess(), so one process finds out whether
 * the driver is there, and a second checks it. */
static void test_driver(gconstpointer data)
{
    const Driver *driver = data;
    if (g_test_subprocess()) {
        if (!start_driver(driver))
            _Exit(EXIT_FAILURE);
        if (g_getenv(DRIVER_IS_PRESENT))
            check_driver(driver);
        return;
    }
    g_unsetenv(DRIVER_IS_PRESENT);
    g_test_trap_subprocess(NULL, 0, 0);
    if (!g_test_trap_has_passed()) {
        g_test_skip("Mesa does not offer this driver");
        return;
    }
    g_setenv(DRIVER_IS_PRESENT, "1", TRUE);
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_test_trap_assert_passed();
}

int main(int argc, char **argv)
{
    static const Driver drivers[] = {
        {"/gl-renderer/opengl-3.3", EGL_OPENGL_API, 33, {"MESA_GL_VERSION_OVERRIDE=3.3"}},
        {"/gl-renderer/opengl-es-3.0", EGL_OPENGL_ES_API, 30, {"MESA_GLES_VERSION_OVERRIDE=3.0"}},
        {"/gl-renderer/zink",
         EGL_OPENGL_API,
         33,
         {"MESA_GL_VERSION_OVERRIDE=3.3", "MESA_LOADER_DRIVER_OVERRIDE=zink", "GALLIUM_DRIVER=zink",
          "LIBGL_ALWAYS_SOFTWARE=1"}},
    };
    g_test_init(&argc, &argv, NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(drivers); k++)
        g_test_add_data_func(drivers[k].path, &drivers[k], test_driver);
    return g_test_run();
}

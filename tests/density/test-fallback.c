/* The automatic choice of device, with Mesa's overrides standing in for a graphics card and its
 * faults. A driver reads them once, and a failure is remembered, so each case is a process. */
#include "density/device.h"
#include "gl/gl.h"
#include "support/support.h"
#include "unclutter/corrections.h"

#include <string.h>

typedef enum {
    NO_FAULT,
    NO_CONTEXT,
    SHADERS_REFUSED,
    ERROR_IN_MID_RUN,
} Fault;

typedef struct {
    const char *path;
    const SpreadMethod *method;
    Fault fault;
    const char *cause; /* part of the notice */
} Case;

static gboolean has_mesa(void)
{
    g_autoptr(SpreadGlContext) context = spread_gl_context_new(NULL);
    return context && g_str_equal(spread_gl_renderer_name(), "Test card");
}

static void raise_gl_error(double fraction, gpointer data)
{
    gboolean *pending = data;
    if (*pending && fraction > 0.1) {
        *pending = FALSE;
        glDepthFunc(0);
    }
}

/* Just large enough for GL, and otherwise as cheap as possible. */
static SpreadJob large_job(const SpreadMethod *method, const SpreadDrawing *start)
{
    static GHashTable *values;
    if (!values) {
        values = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(values, "resolution", "16");
        g_hash_table_insert(values, "angles", "4");
        g_hash_table_insert(values, "repeats", "1");
    }
    return (SpreadJob){method, start->graph, start, values, .seed = 1};
}

static void check_fault(const Case *c)
{
    g_autoptr(SpreadGraph) graph = test_path(SPREAD_MIN_GL_NODES);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 1000, 1);
    for (int i = 0; i < graph->n_nodes; i++) /* a lattice, which needs no overlap removal */
        start->position[i] = (SpreadPoint){i % 317 * 3.15, floor(i / 317.0) * 3.15};
    g_auto(SpreadJob) job = large_job(c->method, start);
    gboolean pending = c->fault == ERROR_IN_MID_RUN;
    job.observer = (SpreadObserver){raise_gl_error, .data = &pending};
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadDrawing) drawing = c->method->run(&job, &error);
    g_assert_no_error(error);
    if (c->fault == NO_FAULT) {
        g_assert_cmpstr(job.renderer, ==, "Test card");
        g_assert_true(!job.notice || !strstr(job.notice, "CPU"));
        return;
    }
    g_assert_null(job.renderer);
    g_assert_nonnull(strstr(job.notice, "Computed on the CPU"));
    g_assert_nonnull(strstr(job.notice, c->cause));
    g_assert_null(strchr(job.notice, '\n'));

    /* The next job goes straight to the CPU, says nothing of it, and gets the same result. */
    g_auto(SpreadJob) next = large_job(c->method, start);
    g_autoptr(SpreadDrawing) on_cpu = c->method->run(&next, NULL);
    g_assert_null(next.renderer);
    g_assert_true(!next.notice || !strstr(next.notice, "CPU"));
    gsize bytes = sizeof(SpreadPoint) * graph->n_nodes;
    g_assert_cmpmem(drawing->position, bytes, on_cpu->position, bytes);
}

static void test_fault(gconstpointer data)
{
    const Case *c = data;
    if (g_test_subprocess()) {
        if (c->fault == NO_CONTEXT)
            g_setenv("MESA_GL_VERSION_OVERRIDE", "2.1", TRUE);
        if (c->fault == SHADERS_REFUSED)
            g_setenv("MESA_GLSL_VERSION_OVERRIDE", "150", TRUE);
        check_fault(c);
    } else if (has_mesa()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_test_trap_assert_passed();
    } else {
        g_test_skip("There is no OpenGL from Mesa");
    }
}

static void test_small_graphs_stay_on_the_cpu(void)
{
    g_autoptr(SpreadGraph) graph = test_path(200);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 1000, 1);
    g_auto(SpreadJob) job = large_job(&spread_transport_method, start);
    g_autoptr(SpreadDrawing) drawing = job.method->run(&job, NULL);
    g_assert_nonnull(drawing);
    g_assert_null(job.renderer);
    g_assert_null(job.notice);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"/fallback/none", &spread_transport_method, NO_FAULT},
        {"/fallback/no-context", &spread_transport_method, NO_CONTEXT, "not available"},
        {"/fallback/shaders/transport", &spread_transport_method, SHADERS_REFUSED, "shader"},
        {"/fallback/shaders/diffusion", &spread_diffusion_method, SHADERS_REFUSED, "shader"},
        {"/fallback/mid-run", &spread_diffusion_method, ERROR_IN_MID_RUN, "0x0500"},
    };
    g_test_init(&argc, &argv, NULL);
    g_setenv("force_gl_renderer", "Test card", TRUE);
    g_setenv("MESA_GL_VERSION_OVERRIDE", "3.3", TRUE);
    /* Mesa would take a shader that an earlier case has compiled as accepted. */
    g_setenv("MESA_SHADER_CACHE_DISABLE", "true", TRUE);
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++)
        g_test_add_data_func(cases[k].path, &cases[k], test_fault);
    g_test_add_func("/fallback/small", test_small_graphs_stay_on_the_cpu);
    return g_test_run();
}

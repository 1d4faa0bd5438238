/* The time of a frame while panning, for a small graph and a large one. It drives the render thread
 * and the GL renderer as the canvas does, at 60 frames a second, in a headless context.
 *
 * Usage: panning [EDGES EDGES] */
#include "core/random.h"
#include "gl/gl.h"
#include "render/gl-renderer.h"
#include "render/render-thread.h"

#include <stdio.h>

#define WIDTH 1280
#define HEIGHT 800
#define N_FRAMES 120
#define FRAME_INTERVAL (G_USEC_PER_SEC / 60)
/* The view orbits at this radius in pixels, and at this multiple of the fitted scale. */
#define ORBIT 250.0
#define ZOOM 2.0

/* A jittered square mesh in which one edge in a hundred leads to a random node instead. */
static SpreadFrame *make_frame(int n_edges)
{
    int side = (int)ceil(sqrt(n_edges / 2.0)) + 1, n = side * side;
    SpreadRandom random = spread_random_new(1, 0);
    SpreadEdge *edges = g_new(SpreadEdge, n_edges);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    for (int i = 0, m = 0; i < n; i++) {
        int x = i % side, y = i / side;
        position[i] = (SpreadPoint){x + 0.3 * spread_random_signed(&random),
                                    y + 0.3 * spread_random_signed(&random)};
        if (x + 1 < side && m < n_edges)
            edges[m++] = (SpreadEdge){i, i + 1};
        if (y + 1 < side && m < n_edges)
            edges[m++] = (SpreadEdge){i, i + side};
    }
    for (int e = 0; e < n_edges; e += 100)
        edges[e].head = (edges[e].tail + 1 + spread_random_below(&random, n - 1)) % n;
    g_autoptr(SpreadGraph) graph = spread_graph_new(n, edges, NULL, n_edges, FALSE);
    return spread_frame_new(spread_drawing_new(graph, position), "%s", "");
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void settle(SpreadRenderThread *thread, const SpreadRenderRequest *request,
                   SpreadRenderCache *cache)
{
    spread_render_thread_request(thread, request);
    while (!spread_render_thread_is_settled(thread)) {
        g_usleep(1000);
        spread_render_thread_collect(thread, cache);
    }
}

/* Prints a line of figures, and returns the mean time of a frame in milliseconds. */
static double measure(SpreadGlRenderer *renderer, int n_edges)
{
    g_autoptr(SpreadFrame) frame = make_frame(n_edges);
    g_autoptr(SpreadRenderThread) thread = spread_render_thread_new(NULL, NULL);
    g_auto(SpreadRenderCache) cache = {0};
    SpreadRenderRequest request = {.frame = frame,
                                   .view = {.width = WIDTH, .height = HEIGHT},
                                   .fit = TRUE,
                                   .ratio = 1,
                                   .budget = spread_gl_renderer_budget(renderer)};
    settle(thread, &request, &cache);
    SpreadViewport home = spread_render_cache_fit(&cache, WIDTH, HEIGHT);
    home.scale *= ZOOM;
    request.view = home;
    request.fit = FALSE;
    settle(thread, &request, &cache);
    spread_gl_renderer_draw(renderer, &cache, NULL, &request.view, 1);
    glFinish();

    double times[N_FRAMES], total = 0;
    for (int k = 0; k < N_FRAMES; k++) {
        gint64 start = g_get_monotonic_time();
        double angle = 2 * G_PI * k / N_FRAMES, radius = ORBIT / home.scale;
        request.view.centre = (SpreadPoint){home.centre.x + radius * (cos(angle) - 1),
                                            home.centre.y + radius * sin(angle)};
        spread_render_thread_request(thread, &request);
        spread_render_thread_collect(thread, &cache);
        spread_gl_renderer_draw(renderer, &cache, NULL, &request.view, 1);
        glFinish();
        gint64 taken = g_get_monotonic_time() - start;
        total += times[k] = taken / 1e3;
        g_usleep(MAX(FRAME_INTERVAL - taken, 0));
    }
    gint64 stopped = g_get_monotonic_time();
    settle(thread, &request, &cache);

    qsort(times, N_FRAMES, sizeof *times, compare_times);
    printf(
        "%8d edges: %.2f ms a frame (median %.2f, 95th percentile %.2f), %s, sharp after %.0f ms\n",
        n_edges, total / N_FRAMES, times[N_FRAMES / 2], times[N_FRAMES * 95 / 100],
        cache.direct ? "drawn directly" : "from the cache",
        (g_get_monotonic_time() - stopped) / 1e3);
    return total / N_FRAMES;
}

int main(int argc, char **argv)
{
    gint64 few = 10000, many = 1000000;
    if (argc != 1 &&
        !(argc == 3 && g_ascii_string_to_signed(argv[1], 10, 1, SPREAD_MAX_NODES, &few, NULL) &&
          g_ascii_string_to_signed(argv[2], 10, 1, SPREAD_MAX_NODES, &many, NULL))) {
        fprintf(stderr, "Usage: %s [EDGES EDGES]\n", argv[0]);
        return 2;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadGlContext) context = spread_gl_context_new(&error);
    g_autoptr(SpreadGlRenderer) renderer = context ? spread_gl_renderer_new(&error) : NULL;
    if (!renderer) {
        fprintf(stderr, "%s\n", error->message);
        return 1;
    }
    SpreadGlTarget target = spread_gl_target_new(WIDTH, HEIGHT, GL_RGBA8);
    spread_gl_target_bind(&target);

    printf("renderer: %s\n", spread_gl_renderer_name());
    double small = measure(renderer, (int)few);
    double large = measure(renderer, (int)many);
    printf("ratio: %.2f\n", large / small);
    return 0;
}

/* The time of a frame while panning, for a small graph, a large one and a bundled one. It drives
 * the render thread and the GL renderer as the canvas does, at 60 frames a second, in a headless
 * context.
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
#define DISCS_PER_ROW 8
#define N_DISCS (DISCS_PER_ROW * DISCS_PER_ROW)
#define N_PIECES 4
#define N_PICKS 50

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

static SpreadPoint disc_centre(int node)
{
    int column = node % DISCS_PER_ROW, row = node % N_DISCS / DISCS_PER_ROW;
    return (SpreadPoint){column, row};
}

/* Discs of nodes on a square grid. Each edge joins two discs by way of their centres, as a chain of
 * Béziers, so the edges between two discs form a bundle. */
static SpreadFrame *make_bundled_frame(int n_edges)
{
    int n = MAX(n_edges / 4, N_DISCS);
    SpreadRandom random = spread_random_new(1, 0);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    g_autofree int *disc = g_new(int, n);
    for (int i = 0; i < n; i++) {
        double angle = 2 * G_PI * spread_random_unit(&random),
               radius = 0.3 * sqrt(spread_random_unit(&random));
        disc[i] = i % N_DISCS;
        SpreadPoint centre = disc_centre(i);
        position[i] = (SpreadPoint){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
    }
    SpreadEdge *edges = g_new(SpreadEdge, n_edges);
    SpreadRoutes *routes = spread_routes_new(SPREAD_ROUTES_FROM_BUNDLING, n_edges, 0);
    for (int e = 0; e < n_edges; e++) {
        int tail = spread_random_below(&random, n);
        int head = (tail + 1 + spread_random_below(&random, 2 * DISCS_PER_ROW)) % n;
        SpreadPoint from = disc_centre(tail), to = disc_centre(head), points[3 * N_PIECES + 1];
        SpreadPoint guide[] = {position[tail], spread_lerp(from, to, 0.2),
                               spread_lerp(from, to, 0.8), position[head]};
        for (int k = 0; k <= 3 * N_PIECES; k++)
            points[k] = spread_bezier_at(guide, k / (3.0 * N_PIECES));
        SpreadRoute route = SPREAD_NO_ROUTE;
        route.points = points;
        route.n_points = G_N_ELEMENTS(points);
        spread_routes_set(routes, e, &route);
        edges[e] = (SpreadEdge){tail, head};
    }
    g_autoptr(SpreadGraph) graph = spread_graph_new(n, edges, NULL, n_edges, FALSE);
    SpreadDrawing *drawing = spread_drawing_new(graph, position);
    drawing->routes = routes;
    drawing->communities = spread_partition_new(disc, n);
    return spread_frame_new(drawing, "%s", "");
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

static void time_picking(const SpreadScene *scene, const SpreadViewport *view)
{
    spread_scene_index_edges(scene);
    gint64 start = g_get_monotonic_time();
    for (int k = 0; k < N_PICKS; k++)
        spread_scene_pick_edge(
            scene, view, (SpreadPoint){(double)WIDTH * k / N_PICKS, (double)HEIGHT * k / N_PICKS},
            4);
    printf("%15s picking an edge takes %.2f ms\n", "",
           (g_get_monotonic_time() - start) / 1e3 / N_PICKS);
}

/* Prints its figures, and returns the mean time of a frame in milliseconds. */
static double measure(SpreadGlRenderer *renderer, SpreadFrame *taken_frame)
{
    g_autoptr(SpreadFrame) frame = taken_frame;
    int n_edges = frame->drawing->graph->n_edges;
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
    time_picking(cache.scene, &home);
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
    double small = measure(renderer, make_frame((int)few));
    double large = measure(renderer, make_frame((int)many));
    printf("ratio: %.2f\n", large / small);
    printf("bundled:\n");
    measure(renderer, make_bundled_frame((int)many));
    return 0;
}

/* The CPU time to reroute after one pointer motion, on one thread. Some nodes of a routed drawing,
 * among them the one with the most edges, are each dragged along a circle.
 *
 * Usage: dragging DRAWING.gv */
#include "core/parallel.h"
#include "io/read.h"
#include "route/reroute.h"

#include <stdio.h>
#include <time.h>

#define N_NODES 20
#define N_MOTIONS 25
#define RADIUS 150.0

/* The mean time of a motion, in milliseconds. */
static double time_drag(const SpreadDrawing *start, int node)
{
    g_autofree SpreadPoint *position =
        g_memdup2(start->position, sizeof *position * start->graph->n_nodes);
    g_autoptr(SpreadDrawing) drawing = spread_drawing_ref(start);
    clock_t begin = clock();
    for (int k = 1; k <= N_MOTIONS; k++) {
        double angle = 2 * G_PI * k / N_MOTIONS;
        position[node] = (SpreadPoint){start->position[node].x + RADIUS * sin(angle),
                                       start->position[node].y + RADIUS * (1 - cos(angle))};
        g_autoptr(SpreadDrawing) previous = drawing;
        drawing = spread_drawing_moved(previous, position);
        spread_reroute(drawing, previous, NULL, NULL);
    }
    return 1e3 * (double)(clock() - begin) / CLOCKS_PER_SEC / N_MOTIONS;
}

int main(int argc, char **argv)
{
    g_autoptr(SpreadGraph) graph = argc == 2 ? spread_read_path(argv[1], NULL, NULL, NULL) : NULL;
    if (!graph || graph->n_nodes == 0 || !graph->source->routes) {
        fprintf(stderr, "Usage: dragging DRAWING.gv, a drawing with routed edges\n");
        return 2;
    }
    omp_set_num_threads(1);
    g_autoptr(SpreadDrawing) drawing = spread_drawing_new(graph, graph->source->position);
    drawing->routes = spread_routes_ref(graph->source->routes);
    drawing->routes->origin = SPREAD_ROUTES_FROM_OBSTACLES;

    double total = 0;
    for (int k = 0; k < N_NODES; k++)
        total += time_drag(drawing, (int)((gint64)k * graph->n_nodes / N_NODES));
    int hub = 0;
    for (int i = 0; i < graph->n_nodes; i++)
        hub = spread_csr_degree(graph->adjacency, i) > spread_csr_degree(graph->adjacency, hub)
                  ? i
                  : hub;
    printf("%.1f ms on average; %.1f ms for the node with %d neighbours\n", total / N_NODES,
           time_drag(drawing, hub), (int)spread_csr_degree(graph->adjacency, hub));
    return 0;
}

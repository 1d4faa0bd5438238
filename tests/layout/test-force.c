#include "layout/components.h"
#include "layout/force/repulsion.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "support/support.h"
#include "unclutter/corrections.h"

static SpreadDrawing *draw(SpreadGraph *owned)
{
    g_autoptr(SpreadGraph) graph = owned;
    return test_run(&spread_force_method, graph, NULL, NULL);
}

static SpreadDrawing *draw_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    SpreadGraph *graph = test_read_text(text, &error);
    g_assert_no_error(error);
    return draw(graph);
}

static double measure(SpreadMeasure which, const SpreadDrawing *drawing)
{
    return spread_measure(which, drawing, NULL, NULL).value;
}

static double distance(const SpreadDrawing *drawing, int a, int b)
{
    return spread_distance(drawing->position[a], drawing->position[b]);
}

/* The mean error of Barnes–Hut against direct summation, relative to the summed magnitudes. */
static double repulsion_error(const SpreadParticles *particles, float falloff)
{
    SpreadBarnesHut tree;
    spread_barnes_hut_init(&tree, particles);
    for (int block = 0; block < particles->n_blocks; block++)
        spread_barnes_hut_update_block(&tree, particles, block);
    spread_barnes_hut_update_top(&tree);

    double error = 0;
    int count = 0;
    for (int b = 0; b < particles->n; b += 37, count++) {
        SpreadForces forces;
        spread_barnes_hut_repel(&tree, particles, b / SPREAD_BLOCK, (SpreadRepulsion){falloff},
                                &forces);
        double x = 0, y = 0, size = 0;
        for (int other = 0; other < particles->n; other++) {
            double dx = particles->pos[b].x - particles->pos[other].x;
            double dy = particles->pos[b].y - particles->pos[other].y;
            double coeff =
                other == b ? 0 : particles->mass[other] / pow(hypot(dx, dy), falloff + 1);
            x += coeff * dx;
            y += coeff * dy;
            size += coeff * hypot(dx, dy);
        }
        error += hypot(forces.x[b % SPREAD_BLOCK] - x, forces.y[b % SPREAD_BLOCK] - y) / size;
    }
    spread_barnes_hut_clear(&tree);
    return error / count;
}

static void test_repulsion(void)
{
    const int sizes[] = {100, 257, 5003};
    for (gsize s = 0; s < G_N_ELEMENTS(sizes); s++) {
        g_autoptr(SpreadGraph) graph = test_path(sizes[s]);
        g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 1, s);
        g_autofree double *mass = g_new(double, sizes[s]);
        for (int i = 0; i < sizes[s]; i++) {
            mass[i] = 1 + i % 3;
            drawing->position[i].x = pow(drawing->position[i].x, 3);
        }
        SpreadParticles particles;
        spread_particles_init(&particles, graph->adjacency, mass, NULL, drawing->position);
        spread_particles_sort(&particles);
        g_assert_cmpfloat(repulsion_error(&particles, 1), <, 0.03);
        g_assert_cmpfloat(repulsion_error(&particles, 2), <, 0.04);
        spread_particles_clear(&particles);
    }
}

static void test_meshes_are_flat(void)
{
    const int sides[][2] = {{4, 3}, {12, 8}, {60, 10}, {50, 50}, {90, 70}};
    for (gsize s = 0; s < G_N_ELEMENTS(sides); s++) {
        g_autoptr(SpreadDrawing) drawing = draw(test_mesh(sides[s][0], sides[s][1]));
        g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, drawing), ==, 0);
        g_assert_cmpfloat(spread_box_width(drawing->extent), >,
                          0.99 * spread_box_height(drawing->extent));
    }
}

static void test_cycle_is_regular(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw_text("graph { node [shape=point]; a--b--c--d--e--f--g--h--a }");
    double side = distance(drawing, 0, 1);
    for (int i = 0; i < 8; i++) {
        g_assert_cmpfloat_with_epsilon(distance(drawing, i, (i + 1) % 8) / side, 1, 0.03);
        g_assert_cmpfloat_with_epsilon(distance(drawing, i, (i + 4) % 8) / side, 1 / sin(G_PI / 8),
                                       0.1);
    }
}

static void test_scale_of_dots(void)
{
    g_autoptr(SpreadDrawing) drawing = draw(test_path(3));
    g_assert_cmpfloat_with_epsilon(distance(drawing, 0, 1), SPREAD_EDGE_LENGTH, 1);
    g_assert_cmpfloat(spread_box_height(drawing->extent), <, 0.1 * SPREAD_EDGE_LENGTH);
}

static void test_weights(void)
{
    g_autoptr(SpreadDrawing) drawing = draw_text("graph { a -- b [weight=9]; b -- c }");
    g_assert_cmpfloat(distance(drawing, 0, 1), <, 0.7 * distance(drawing, 1, 2));
}

static void test_lengths(void)
{
    g_autoptr(SpreadDrawing) drawing = draw_text(
        "graph { a -- b [len=3]; b -- c [len=4]; c -- a [len=5]; c -- d; e -- f [len=2] }");
    g_assert_cmpfloat_with_epsilon(distance(drawing, 0, 1), 3 * 72, 1);
    g_assert_cmpfloat_with_epsilon(distance(drawing, 1, 2), 4 * 72, 1);
    g_assert_cmpfloat_with_epsilon(distance(drawing, 2, 0), 5 * 72, 1);
    g_assert_cmpfloat_with_epsilon(distance(drawing, 4, 5), 2 * 72, 1);
}

static void test_pins(void)
{
    enum {
        SIDE = 20,
        N = SIDE * SIDE
    };
    const int corners[] = {0, SIDE - 1, N - 1, N - SIDE};
    const SpreadPoint pins[] = {{5000.1, 0}, {5000, 2000}, {8000, 2000}, {7500, 0.3}};
    SpreadGraph *graph = test_mesh(SIDE, SIDE);
    graph->source->position = g_new0(SpreadPoint, N);
    graph->source->pinned = g_new0(guint8, N);
    for (int c = 0; c < 4; c++) {
        graph->source->position[corners[c]] = pins[c];
        graph->source->pinned[corners[c]] = TRUE;
    }
    g_autoptr(SpreadDrawing) drawing = draw(graph);
    for (int c = 0; c < 4; c++)
        g_assert_cmpfloat(spread_distance(drawing->position[corners[c]], pins[c]), ==, 0);
    g_assert_cmpfloat(
        spread_distance(spread_centroid(drawing->position, N), spread_centroid(pins, 4)), <, 100);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, drawing), <, 20);
}

static void assert_only_members_inside(const SpreadDrawing *drawing, const SpreadSubgraph *cluster)
{
    g_autofree guint8 *is_member = g_new0(guint8, drawing->graph->n_nodes);
    SpreadBox box = SPREAD_BOX_EMPTY;
    for (int k = 0; k < cluster->n_nodes; k++) {
        int node = cluster->nodes[k];
        is_member[node] = TRUE;
        box = spread_box_union(box, spread_box_around(drawing->position[node],
                                                      drawing->graph->appearance->node_size[node]));
    }
    for (int i = 0; i < drawing->graph->n_nodes; i++)
        g_assert_true(is_member[i] ||
                      !spread_boxes_intersect(
                          box, spread_box_around(drawing->position[i],
                                                 drawing->graph->appearance->node_size[i])));
}

/* The edges are independent of the clusters, which contain a third of the nodes at two depths. */
static void test_clusters_and_boxes(void)
{
    for (int n = 24; n < 700; n *= 5) {
        g_autoptr(GString) text = g_string_new("graph {");
        for (int c = 0; c < n / 12; c++)
            g_string_append_printf(text,
                                   "subgraph cluster%d { %d; %d [label=\"a long label\"];"
                                   " subgraph { subgraph cluster_in%d { %d; %d } } }\n",
                                   c, 4 * c, 4 * c + 1, c, 4 * c + 2, 4 * c + 3);
        g_autoptr(SpreadGraph) edges = test_random_graph(n, n, n);
        for (int e = 0; e < n; e++)
            g_string_append_printf(text, "%d -- %d\n", edges->edges[e].tail, edges->edges[e].head);
        g_autoptr(SpreadDrawing) drawing = draw_text(g_string_append(text, "}")->str);

        for (int s = 0; s < drawing->graph->n_subgraphs; s++)
            if (drawing->graph->subgraphs[s].is_cluster)
                assert_only_members_inside(drawing, &drawing->graph->subgraphs[s]);
        g_assert_true(n > 500 || measure(SPREAD_MEASURE_OVERLAPS, drawing) == 0);
        g_assert_cmpfloat(measure(SPREAD_MEASURE_FILL, drawing), >, 0.02);
    }
}

static void append_nested_clusters(GString *text, int cluster, int n_leaves)
{
    g_string_append_printf(text, "subgraph cluster%d { label=c;", cluster);
    if (cluster >= n_leaves) {
        g_string_append_printf(text, "%d %d", 2 * (cluster - n_leaves),
                               2 * (cluster - n_leaves) + 1);
    } else {
        append_nested_clusters(text, 2 * cluster, n_leaves);
        append_nested_clusters(text, 2 * cluster + 1, n_leaves);
    }
    g_string_append(text, "}\n");
}

/* A binary tree of clusters six deep. If each level doubled the area, the fill would be under 1%.
 */
static void test_nested_clusters_are_compact(void)
{
    enum {
        N = 64
    };
    g_autoptr(GString) text = g_string_new("graph { node [shape=box]");
    append_nested_clusters(text, 1, N / 2);
    g_autoptr(SpreadGraph) edges = test_random_graph(N, 80, 1);
    for (int e = 0; e < edges->n_edges; e++)
        g_string_append_printf(text, "%d -- %d\n", edges->edges[e].tail, edges->edges[e].head);
    g_autoptr(SpreadDrawing) drawing = draw_text(g_string_append(text, "}")->str);
    g_autoptr(SpreadDrawing) opened =
        test_run(&spread_transport_method, drawing->graph, drawing, "margin", "30", NULL);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_FILL, drawing), >, 0.04);
    g_assert_cmpfloat(measure(SPREAD_MEASURE_FILL, opened), >, 0.03);
    for (int s = 0; s < drawing->graph->n_subgraphs; s++) {
        assert_only_members_inside(drawing, &drawing->graph->subgraphs[s]);
        assert_only_members_inside(opened, &drawing->graph->subgraphs[s]);
    }
}

/* The figures are those of sfdp -Goverlap=true -Gsplines=none in Graphviz 2.42. */
static void test_against_sfdp(void)
{
    const struct {
        const char *file;
        double stress, mesh_crossings;
    } cases[] = {{"mtx/3elt.mtx", 0.0561, 6075},
                 {"mtx/crack.mtx", 0.00991, 426},
                 {"mtx/add32.mtx", 0.188},
                 {"mtx/bcspwr10.mtx", 0.0724},
                 {"mtx/ca-GrQc-lcc.mtx", 0.150}};
#ifdef __SANITIZE_ADDRESS__
    g_test_skip("too slow with the sanitizers");
    return;
#endif
    double product = 1;
    for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
        SpreadGraph *graph = test_read_corpus(cases[c].file);
        if (!graph)
            return;
        g_autoptr(SpreadDrawing) drawing = draw(graph);
        double ratio = measure(SPREAD_MEASURE_STRESS, drawing) / cases[c].stress;
        g_assert_cmpfloat(ratio, <=, 1.15);
        product *= ratio;
        if (cases[c].mesh_crossings > 0)
            g_assert_cmpfloat(measure(SPREAD_MEASURE_CROSSINGS, drawing), <=,
                              cases[c].mesh_crossings);
    }
    g_assert_cmpfloat(product, <=, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/force/repulsion", test_repulsion);
    g_test_add_func("/force/meshes-are-flat", test_meshes_are_flat);
    g_test_add_func("/force/cycle-is-regular", test_cycle_is_regular);
    g_test_add_func("/force/scale-of-dots", test_scale_of_dots);
    g_test_add_func("/force/weights", test_weights);
    g_test_add_func("/force/lengths", test_lengths);
    g_test_add_func("/force/pins", test_pins);
    g_test_add_func("/force/clusters-and-boxes", test_clusters_and_boxes);
    g_test_add_func("/force/nested-clusters-are-compact", test_nested_clusters_are_compact);
    g_test_add_func("/force/against-sfdp", test_against_sfdp);
    return g_test_run();
}

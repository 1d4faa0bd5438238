/* Graphs and shortcuts for the tests. */
#pragma once

#include "core/method.h"

/* The size of a large case, which is reduced where the sanitizers make it slow. */
#ifdef __SANITIZE_ADDRESS__
#define TEST_SIZE(n) ((n) / 10)
#else
#define TEST_SIZE(n) (n)
#endif

/* `ends` lists tail, head, tail, head … */
SpreadGraph *test_graph(int n_nodes, const int *ends, int n_edges);
SpreadGraph *test_path(int n);
SpreadGraph *test_star(int n);
/* Node y * width + x is at (x, y). */
SpreadGraph *test_mesh(int width, int height);
/* Loops, parallel edges and isolated nodes may all occur. */
SpreadGraph *test_random_graph(int n_nodes, int n_edges, guint64 seed);

/* Uniform in a square of side `side`. */
SpreadDrawing *test_random_drawing(const SpreadGraph *graph, double side, guint64 seed);

/* Reads a file's content under the name "test". */
SpreadGraph *test_read_text(const char *text, GError **error);

/* Reads a file such as "mtx/3elt.mtx" from GRAPHSPREAD_CORPUS. Where that is not set, marks the
 * test as skipped and returns NULL. */
SpreadGraph *test_read_corpus(const char *name);

/* Runs a method with seed 1 on the CPU, and asserts that it succeeds. `start` is NULL for a layout.
 * The rest are the names and texts of parameters, ending with NULL. */
SpreadDrawing *test_run(const SpreadMethod *method, const SpreadGraph *graph,
                        const SpreadDrawing *start, ...) G_GNUC_NULL_TERMINATED;

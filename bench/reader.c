/* Prints the seconds that a Matrix Market file takes to become a graph, and then the seconds that
 * cholmod_read_triplet() takes to read its entries; each is the best of several runs. */
#include "io/read.h"
#include "startup/malloc-tuning.h"

#include <stdio.h>
#ifdef HAVE_SUITESPARSE_CHOLMOD_H
#include <suitesparse/cholmod.h>
#else
#include <cholmod.h>
#endif

#define RUNS 5

static gboolean read_graph(const char *path)
{
    g_autoptr(SpreadGraph) graph = spread_read_path(path, NULL, NULL, NULL);
    return graph != NULL;
}

static gboolean read_triplets(const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return FALSE;
    cholmod_common common;
    cholmod_start(&common);
    cholmod_triplet *triplets = cholmod_read_triplet(file, &common);
    gboolean read = triplets != NULL;
    cholmod_free_triplet(&triplets, &common);
    cholmod_finish(&common);
    fclose(file);
    return read;
}

int main(int argc, char **argv)
{
    gboolean (*const readers[])(const char *) = {read_graph, read_triplets};
    double best[] = {INFINITY, INFINITY};
    spread_malloc_tune();
    for (int run = 0; run < 2 * RUNS; run++) {
        gint64 began = g_get_monotonic_time();
        if (argc != 2 || !readers[run % 2](argv[1])) {
            fputs("Usage: reader FILE.mtx\n", stderr);
            return 1;
        }
        double seconds = (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
        best[run % 2] = MIN(best[run % 2], seconds);
    }
    printf("%.6f %.6f\n", best[0], best[1]);
    return 0;
}

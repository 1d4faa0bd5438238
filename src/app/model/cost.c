#include "app/model/cost.h"

#include "app/model/locale-format.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

#define LONG_SECONDS 60
#define LARGE_BYTES 1e9

/* seconds = factor × size^exponent, where the size is nodes + edges. The exponents are those of the
 * algorithms, and the factors are rounded from runs on grids of 400 and 784 nodes, so only the
 * order of magnitude is meaningful. The other layouts take nearly linear time and memory. */
static const struct {
    const SpreadMethod *layout;
    double factor, exponent;
    double bytes_per_pair; /* of nodes */
} models[] = {
    {&spread_graphviz_neato_method, 1.2e-7, 2, 6}, {&spread_graphviz_fdp_method, 5e-6, 2, 0},
    {&spread_graphviz_circo_method, 5e-9, 3, 0},   {&spread_graphviz_dot_method, 5e-8, 2, 0},
    {&spread_graphviz_sfdp_method, 2e-4, 1, 0},    {&spread_layered_method, 1e-5, 1.5, 0},
};

char *spread_cost_warning(const SpreadMethod *layout, const SpreadGraph *graph)
{
    double n = graph->n_nodes;
    double seconds = 0;
    double bytes = 0;
    for (gsize k = 0; k < G_N_ELEMENTS(models); k++) {
        if (models[k].layout == layout) {
            seconds = models[k].factor * pow(n + graph->n_edges, models[k].exponent);
            bytes = models[k].bytes_per_pair * n * n;
        }
    }
    if (seconds < LONG_SECONDS && bytes < LARGE_BYTES)
        return NULL;

    const char *time = seconds < 3600 ? _("On a graph of this size it may take many minutes.")
                                      : _("On a graph of this size it may take hours.");
    g_autofree char *size = spread_count_to_string(ceil(bytes / 1e9));
    /* Translators: a sentence on the running time, and a number. */
    return bytes < LARGE_BYTES
               ? g_strdup(time)
               : g_strdup_printf(_("%s It may need about %s GB of memory."), time, size);
}

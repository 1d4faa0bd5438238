#include "recipe/save.h"

#include "core/error.h"
#include "core/memory-needs.h"
#include "io/csv-writer.h"
#include "io/dot/dot.h"
#include "io/matrix/matrix.h"
#include "io/network/network.h"

#include <glib/gi18n.h>

static GBytes *encode_order(const SpreadDrawing *drawing, SpreadOutputFormat format, GError **error)
{
    const SpreadGraph *graph = drawing->graph;
    g_autofree int *order = g_new(int, graph->n_nodes);
    for (int k = 0; k < graph->n_nodes; k++)
        order[k] = drawing->order ? drawing->order[k] : k;
    return format == SPREAD_FORMAT_ORDER ? spread_write_names(graph, order)
                                         : spread_matrix_write_permuted(graph, order, error);
}

GBytes *spread_drawing_encode(const SpreadDrawing *drawing, SpreadOutputFormat format,
                              GError **error)
{
    if (!spread_need_check(SPREAD_NEED_DATA_FILE, drawing->graph->n_nodes, drawing->graph->n_edges,
                           _("Saving"), error))
        return NULL;
    switch (format) {
    case SPREAD_FORMAT_DOT:
        return spread_dot_write(drawing, error);
    case SPREAD_FORMAT_CSV:
        return spread_write_csv(drawing, NULL, 0);
    case SPREAD_FORMAT_GRAPHML:
        return spread_graphml_write(drawing, error);
    case SPREAD_FORMAT_JSON:
        return spread_node_link_write(drawing);
    case SPREAD_FORMAT_ORDER:
    case SPREAD_FORMAT_MATRIX:
        return encode_order(drawing, format, error);
    default:
        spread_fail(error, SPREAD_ERROR_USAGE, _("A drawing cannot be saved in this format"));
        return NULL;
    }
}

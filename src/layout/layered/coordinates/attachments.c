/* The order in which segments meet one side of a vertex. */
#include "layout/layered/coordinates/coordinates.h"

static int compare_attachments(gconstpointer first, gconstpointer second)
{
    const SpreadAttachment *a = first;
    const SpreadAttachment *b = second;
    if (a->lane != b->lane)
        return a->lane < b->lane ? -1 : 1;
    if (a->far_x != b->far_x)
        return a->far_x < b->far_x ? -1 : 1;
    return a->trunk != b->trunk ? a->trunk - b->trunk : a->segment - b->segment;
}

static gboolean coincide(const SpreadAttachment *a, const SpreadAttachment *b)
{
    return a->trunk >= 0 && a->trunk == b->trunk && a->lane == b->lane && a->far_x == b->far_x;
}

int spread_list_attachments(const SpreadLayeredCoordinates *coords, int v, SpreadSide side,
                            GArray *attachments)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadVertexAdjacency *adj = &layering->adj[side];
    g_array_set_size(attachments, spread_adj_degree(adj, v));
    SpreadAttachment *list = (SpreadAttachment *)attachments->data;
    int n = 0;
    for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
        int s = adj->edge[k];
        int e = layering->segment_edge[s];
        const SpreadPort *port = spread_coords_port(coords, s, !side);
        if (!coords->is_direct[e])
            list[n++] =
                (SpreadAttachment){s, layering->trunk[e], port != NULL, port ? port->lane : 0,
                                   spread_coords_end_x(coords, s, side)};
    }
    g_array_set_size(attachments, n);
    if (layering->vertices[v].kind != SPREAD_VERTEX_NODE || n < 2)
        return MIN(n, 1);

    qsort(list, n, sizeof *list, compare_attachments);
    for (int k = 1; k < n; k++)
        list[k].point = list[k - 1].point + !coincide(&list[k - 1], &list[k]);
    return list[n - 1].point + 1;
}

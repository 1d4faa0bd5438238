#include "layout/layered/coordinates/coordinates.h"

static gboolean has_lanes_to_choose(const SpreadLayering *layering)
{
    for (int e = 0; layering->ports && e < layering->input->graph->n_edges; e++) {
        if (spread_port_has_choice(&layering->ports[e][SPREAD_TAIL]) ||
            spread_port_has_choice(&layering->ports[e][SPREAD_HEAD]))
            return TRUE;
    }
    return FALSE;
}

static SpreadLayeredCoordinates *assign_coordinates(const SpreadLayerOrder *order,
                                                    gboolean is_draft, GCancellable *cancellable,
                                                    GError **error)
{
    const SpreadLayering *layering = order->layering;
    g_autoptr(SpreadLayeredCoordinates) coords = g_new(SpreadLayeredCoordinates, 1);
    *coords = (SpreadLayeredCoordinates){
        .order = spread_layer_order_copy(order),
        .layering = layering,
        .extent = g_new0(SpreadVertexExtent, layering->n_vertices),
        .is_direct = g_new0(guint8, layering->input->graph->n_edges),
        .flat_gap = g_new0(double, layering->n_vertices),
        .weight = g_new0(int, layering->n_segments),
        .ports = layering->ports ? g_new(SpreadPortPair, layering->input->graph->n_edges) : NULL,
        .x = g_new(double, layering->n_vertices),
        .bands = g_new0(SpreadLayerBand, layering->n_layers),
        .cluster_boxes = g_new(SpreadBox, layering->input->n_clusters),
    };
    for (int pass = 0; pass <= has_lanes_to_choose(layering); pass++) {
        spread_measure_vertices(coords, pass > 0);
        if (!spread_assign_x(coords, is_draft, cancellable, error))
            return NULL;
    }
    if (layering->input->splines == SPREAD_SPLINES_ORTHO)
        spread_assign_tracks(coords);
    spread_assign_y(coords);
    return g_steal_pointer(&coords);
}

SpreadLayeredCoordinates *spread_coords_new(const SpreadLayerOrder *order,
                                            GCancellable *cancellable, GError **error)
{
    return assign_coordinates(order, FALSE, cancellable, error);
}

SpreadLayeredCoordinates *spread_coords_new_draft(const SpreadLayerOrder *order,
                                                  GCancellable *cancellable, GError **error)
{
    return assign_coordinates(order, TRUE, cancellable, error);
}

void spread_coords_free(SpreadLayeredCoordinates *coords)
{
    spread_layer_order_free(coords->order);
    g_free(coords->extent);
    g_free(coords->is_direct);
    g_free(coords->flat_gap);
    g_free(coords->weight);
    g_free(coords->ports);
    g_free(coords->tracks);
    g_free(coords->x);
    g_free(coords->bands);
    g_free(coords->cluster_boxes);
    g_free(coords);
}

SpreadBox spread_coords_vertex_box(const SpreadLayeredCoordinates *coords, int v)
{
    SpreadPoint centre = spread_coords_centre(coords, v);
    SpreadVertexExtent extent = coords->extent[v];
    return (SpreadBox){centre.x - extent.left, centre.y - extent.half_height,
                       centre.x + extent.right, centre.y + extent.half_height};
}

SpreadPoint spread_coords_map_point(const SpreadLayeredCoordinates *coords, SpreadPoint point)
{
    SpreadRankdir rankdir = coords->layering->input->rankdir;
    SpreadBox bounds = coords->cluster_boxes[0];
    SpreadPoint a =
        spread_rankdir_apply(rankdir, (SpreadPoint){point.x - bounds.x0, point.y - bounds.y0});
    SpreadPoint b =
        spread_rankdir_apply(rankdir, (SpreadPoint){point.x - bounds.x1, point.y - bounds.y1});
    return (SpreadPoint){MAX(a.x, b.x), MAX(a.y, b.y)};
}

SpreadBox spread_coords_map_box(const SpreadLayeredCoordinates *coords, SpreadBox box)
{
    SpreadPoint corners[] = {spread_coords_map_point(coords, (SpreadPoint){box.x0, box.y0}),
                             spread_coords_map_point(coords, (SpreadPoint){box.x1, box.y1})};
    return spread_box_of(corners, 2);
}

gint64 spread_count_visible_crossings(const SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadGraph *graph = layering->input->graph;
    g_autofree guint8 *excluded = g_new0(guint8, layering->n_segments + 1);
    gint64 n_flat = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        if (!coords->is_direct[e])
            continue;
        memset(&excluded[layering->first_segment[e]], TRUE, 2);
        int tail = coords->order->slot[graph->edges[e].tail];
        int head = coords->order->slot[graph->edges[e].head];
        for (int s = MIN(tail, head) + 1; s < MAX(tail, head); s++)
            n_flat += layering->vertices[coords->order->vertex[s]].kind == SPREAD_VERTEX_DUMMY;
    }
    for (int s = layering->first_segment[graph->n_edges]; s < layering->n_segments; s++)
        excluded[s] = TRUE;
    return n_flat + spread_count_crossings(coords->order, excluded);
}

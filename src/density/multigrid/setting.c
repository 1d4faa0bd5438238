#include "density/multigrid/setting.h"

#include "core/error.h"

/* Keeps areas finite, and the nodes in a frame of one point distinct. */
#define FARTHEST_WALL 1000000000
/* As a multiple of the mean edge's weight: a member with two edges to the outside stays in. */
#define TIE_WEIGHT 2.0

gboolean spread_correction_context_take_frame(SpreadCorrectionContext *room, SpreadBox frame,
                                              GError **error)
{
    if (spread_box_is_empty(frame))
        return TRUE;
    if (MIN(spread_box_width(frame), spread_box_height(frame)) < 1 ||
        MAX(MAX(-frame.x0, frame.x1), MAX(-frame.y0, frame.y1)) > FARTHEST_WALL)
        return spread_fail(
            error, SPREAD_ERROR_USAGE,
            _("The frame must be at least a point each way, and within %d points of the origin"),
            FARTHEST_WALL);
    room->frame = frame;

    SpreadBox extent = spread_box_of(room->position, room->n);
    if (spread_box_contains(frame, (SpreadPoint){extent.x0, extent.y0}) &&
        spread_box_contains(frame, (SpreadPoint){extent.x1, extent.y1}))
        return TRUE;
    double shrink = MAX(1, MAX(spread_box_width(extent) / spread_box_width(frame),
                               spread_box_height(extent) / spread_box_height(frame)));
    SpreadPoint from = spread_box_centre(extent), to = spread_box_centre(frame);
    for (int i = 0; i < room->n; i++) {
        if (!room->pinned || !room->pinned[i])
            room->position[i] = (SpreadPoint){to.x + (room->position[i].x - from.x) / shrink,
                                              to.y + (room->position[i].y - from.y) / shrink};
    }
    return TRUE;
}

static SpreadPoint *claims_of_boxes(const SpreadCorrectionContext *room, double most_area)
{
    double area = 0;
    for (int i = 0; i < room->n; i++)
        area += room->size[i].x * room->size[i].y;
    double scale = area > 0 ? sqrt(MIN(most_area / area, 1 / SPREAD_BOX_PACKING)) : 1;
    SpreadPoint *size = g_new(SpreadPoint, room->n);
    for (int i = 0; i < room->n; i++)
        size[i] = (SpreadPoint){scale * room->size[i].x, scale * room->size[i].y};
    return size;
}

static int middle_member(const SpreadSubgraph *cluster, const SpreadPoint *position)
{
    SpreadPoint centre = {0, 0};
    for (int k = 0; k < cluster->n_nodes; k++)
        centre = spread_lerp(centre, position[cluster->nodes[k]], 1.0 / (k + 1));
    int middle = cluster->nodes[0];
    for (int k = 1; k < cluster->n_nodes; k++) {
        if (spread_distance(position[cluster->nodes[k]], centre) <
            spread_distance(position[middle], centre))
            middle = cluster->nodes[k];
    }
    return middle;
}

static void add_edge(GArray *edges, GArray *weights, SpreadEdge edge, double weight)
{
    g_array_append_val(edges, edge);
    g_array_append_val(weights, weight);
}

/* Edges would pull a cluster apart, so each member is tied to the one in its middle. */
static SpreadCsr *tie_clusters(const SpreadGraph *graph, const SpreadPoint *position)
{
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    g_autoptr(GArray) weights = g_array_new(FALSE, FALSE, sizeof(double));
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *cluster = &graph->subgraphs[s];
        if (!cluster->is_cluster || cluster->n_nodes < 2)
            continue;
        int middle = middle_member(cluster, position);
        for (int k = 0; k < cluster->n_nodes; k++)
            add_edge(edges, weights, (SpreadEdge){cluster->nodes[k], middle}, TIE_WEIGHT);
    }
    if (edges->len == 0)
        return NULL;

    const SpreadCsr *given = graph->adjacency;
    for (int i = 0; i < given->n; i++) {
        for (int k = given->start[i]; k < given->start[i + 1]; k++) {
            if (i < given->to[k])
                add_edge(edges, weights, (SpreadEdge){i, given->to[k]}, given->weight[k]);
        }
    }
    return spread_csr_from_edges(given->n, (SpreadEdge *)edges->data, (double *)weights->data,
                                 (int)edges->len);
}

SpreadSetting *spread_setting_new(const SpreadCorrectionContext *room, double fill)
{
    const SpreadGraph *graph = room->start->graph;
    double area = fill * spread_box_width(room->frame) * spread_box_height(room->frame);
    SpreadSetting *setting = g_new(SpreadSetting, 1);
    setting->size =
        room->size ? claims_of_boxes(room, area) : spread_square_sizes(room->n, NULL, area);
    setting->tied = tie_clusters(graph, room->position);
    setting->plan = (SpreadPlan){setting->tied ? setting->tied : graph->adjacency, room->frame,
                                 room->position, setting->size, room->pinned};
    return setting;
}

void spread_setting_free(SpreadSetting *setting)
{
    g_clear_pointer(&setting->tied, spread_csr_free);
    g_free(setting->size);
    g_free(setting);
}

SpreadDrawing *spread_correction_context_finish_afresh(const SpreadCorrectionContext *room,
                                                       SpreadJob *job, GError **error)
{
    g_autoptr(SpreadDrawing) present = spread_correction_context_drawing(room);
    SpreadCorrectionContext afresh = *room;
    afresh.start = present;
    return spread_correction_context_finish(&afresh, job, error);
}

/* The lanes of the edges that go round their node, because their port faces sideways or backwards.
 * Lanes nest, so that such edges do not cross each other; those of one port share a lane. */
#include "layout/layered/coordinates/coordinates.h"

/* In points. */
#define MIN_LEAD 10.0
#define BEND 6.0 /* beyond an arrowhead, for the edge to turn in */
#define LANE_STEP 7.0

typedef struct {
    int node, side, onward;
    double distance; /* along the node's border, from the corner that the edge passes last */
    SpreadPort *port;
} Detour;

static int compare_groups(const Detour *a, const Detour *b)
{
    if (a->node != b->node)
        return a->node - b->node;
    return a->side != b->side ? a->side - b->side : a->onward - b->onward;
}

static int compare_detours(gconstpointer first, gconstpointer second)
{
    const Detour *a = first;
    const Detour *b = second;
    int by_group = compare_groups(a, b);
    return by_group ? by_group : spread_compare_doubles(&a->distance, &b->distance);
}

/* `far_x` is that of the edge's next vertex, relative to the node. */
static Detour make_detour(SpreadPort *port, int node, SpreadPoint size, double far_x)
{
    if (!isnan(port->other_x) && far_x < 0) {
        port->point.x = port->other_x;
        port->direction.x = -1;
    }
    if (port->direction.x != 0)
        return (Detour){node, (int)port->direction.x, port->onward,
                        size.y / 2 - port->onward * port->point.y, port};
    int side = far_x + port->point.x < 0 ? -1 : 1;
    return (Detour){node, side, port->onward, size.y + size.x / 2 - side * port->point.x, port};
}

/* Places the ports that need no lane, and lists the others. */
static GArray *list_detours(SpreadLayeredCoordinates *coords, gboolean has_x)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadGraph *graph = layering->input->graph;
    GArray *detours = g_array_new(FALSE, FALSE, sizeof(Detour));
    for (int s = 0; s < layering->first_segment[graph->n_edges]; s++) {
        for (int end = 0; end < 2; end++) {
            int v = spread_segment_end(layering, s, end);
            int e = layering->segment_edge[s];
            if (v >= graph->n_nodes || coords->is_direct[e])
                continue;
            SpreadPort *port = &coords->ports[e][graph->edges[e].head == v];
            port->straight = layering->input->node_size[v].y / 2;
            if (!spread_port_needs_lane(port)) {
                port->lane = port->point.x;
                port->turn = port->point.y + port->direction.y * port->lead;
                port->straight = MAX(port->straight, port->onward * port->turn);
                coords->extent[v].half_height = MAX(coords->extent[v].half_height, port->straight);
            } else if (has_x || !spread_port_has_choice(port)) {
                double far_x =
                    has_x ? coords->x[spread_segment_end(layering, s, !end)] - coords->x[v] : 0;
                Detour detour = make_detour(port, v, layering->input->node_size[v], far_x);
                g_array_append_val(detours, detour);
            }
        }
    }
    return detours;
}

/* They lie beyond the node's loops, and beyond the lanes that lead the other way. */
static void assign_lanes(SpreadLayeredCoordinates *coords, const Detour *detours, int n)
{
    int v = detours->node;
    SpreadPoint size = coords->layering->input->node_size[v];
    SpreadVertexExtent *extent = &coords->extent[v];
    double lead = MIN_LEAD;
    for (int k = 0; k < n; k++)
        lead = MAX(lead, detours[k].port->lead + BEND);
    double taken = detours->side < 0 ? extent->left : spread_coords_loop_reach(coords, v);
    double lane = MAX(size.x / 2 + lead - LANE_STEP, taken);
    double turn = size.y / 2 + lead - LANE_STEP;
    for (int k = 0; k < n; k++) {
        SpreadPort *port = detours[k].port;
        gboolean is_new = k == 0 || detours[k].distance > detours[k - 1].distance;
        gboolean faces_back = port->direction.x == 0;
        lane += is_new ? LANE_STEP : 0;
        turn += is_new && faces_back ? LANE_STEP : 0;
        port->lane = detours->side * ceil(lane);
        port->turn = faces_back ? port->direction.y * turn : port->point.y;
        extent->half_height = MAX(extent->half_height, fabs(port->turn));
    }
    *(detours->side < 0 ? &extent->left : &extent->right) += ceil(lane) - taken;
}

void spread_place_lanes(SpreadLayeredCoordinates *coords, gboolean has_x)
{
    if (!coords->ports)
        return;
    memcpy(coords->ports, coords->layering->ports,
           sizeof(SpreadPortPair) * coords->layering->input->graph->n_edges);
    g_autoptr(GArray) array = list_detours(coords, has_x);
    g_array_sort(array, compare_detours);
    const Detour *detours = (const Detour *)array->data;
    for (guint first = 0, end = 0; first < array->len; first = end) {
        while (end < array->len && compare_groups(&detours[first], &detours[end]) == 0)
            end++;
        assign_lanes(coords, &detours[first], (int)(end - first));
    }
}

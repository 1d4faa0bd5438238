#include "core/appearance.h"

void spread_appearance_free(SpreadAppearance *appearance)
{
    g_free(appearance->node_size);
    g_free(appearance->outlines.start);
    g_free(appearance->outlines.corners);
    g_free(appearance->edge_label_size);
    g_clear_pointer(&appearance->shapes, spread_shape_table_unref);
    g_free(appearance->nodes);
    g_free(appearance->subgraphs);
    g_free(appearance->edges);
    g_free(appearance->node_colour);
    g_free(appearance->edge_colour);
    g_free(appearance);
}

SpreadPoint spread_appearance_cluster_label_size(const SpreadAppearance *appearance, int subgraph)
{
    if (!appearance->subgraphs)
        return (SpreadPoint){0, 0};
    return spread_shape_table_get(appearance->shapes, appearance->subgraphs[subgraph].label)->size;
}

static gboolean polygon_contains(const SpreadPoint *corners, int n, SpreadPoint p)
{
    gboolean inside = FALSE;
    for (int i = 0, j = n - 1; i < n; j = i++) {
        SpreadPoint a = corners[i];
        SpreadPoint b = corners[j];
        if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) * (b.x - a.x) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}

gboolean spread_appearance_node_contains(const SpreadAppearance *appearance, int node,
                                         SpreadPoint offset)
{
    const int *start = appearance->outlines.start;
    if (start && start[node + 1] > start[node])
        return polygon_contains(&appearance->outlines.corners[start[node]],
                                start[node + 1] - start[node], offset);
    double x = 2 * offset.x / appearance->node_size[node].x;
    double y = 2 * offset.y / appearance->node_size[node].y;
    return x * x + y * y <= 1;
}

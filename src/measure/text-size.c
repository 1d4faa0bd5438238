#include "measure/text-size.h"

#include "core/compare.h"
#include "style/cluster-boxes.h"

#define SCREEN_PIXELS (1920.0 * 1080.0)
#define DEFAULT_FONT_SIZE 14.0

static double font_size_of(const SpreadAppearance *appearance, int node)
{
    const SpreadShapeTable *table = appearance->shapes;
    const SpreadShape *body = spread_shape_table_get(table, appearance->nodes[node].body);
    for (int k = body->first_primitive; k < body->first_primitive + body->n_primitives; k++) {
        const SpreadPrimitive *primitive = &g_array_index(table->primitives, SpreadPrimitive, k);
        if (primitive->kind == SPREAD_PRIMITIVE_TEXT)
            return primitive->font_size;
    }
    return DEFAULT_FONT_SIZE;
}

static double median_font_size(const SpreadGraph *graph)
{
    int n = graph->n_nodes;
    if (!graph->appearance->nodes || n == 0)
        return DEFAULT_FONT_SIZE;
    g_autofree double *size = g_new(double, n);
    for (int i = 0; i < n; i++)
        size[i] = font_size_of(graph->appearance, i);
    qsort(size, n, sizeof(double), spread_compare_doubles);
    return size[n / 2];
}

static SpreadBox route_bounds(const SpreadDrawing *drawing, int e)
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    const SpreadPoint *label_size = drawing->graph->appearance->edge_label_size;
    SpreadBox box = route.points ? spread_box_of(route.points, route.n_points) : SPREAD_BOX_EMPTY;
    return label_size && !isnan(route.label.x)
               ? spread_box_union(box, spread_box_around(route.label, label_size[e]))
               : box;
}

static SpreadBox picture_bounds(const SpreadDrawing *drawing)
{
    SpreadBox box = spread_drawing_bounds(drawing);
    g_autofree SpreadClusterLayout *clusters = spread_cluster_layouts(drawing);
    for (int s = 0; s < drawing->graph->n_subgraphs; s++)
        box = spread_box_union(box, clusters[s].box);
    for (int e = 0; drawing->routes && e < drawing->graph->n_edges; e++)
        box = spread_box_union(box, route_bounds(drawing, e));
    return box;
}

double spread_fitted_text_size(const SpreadDrawing *drawing, double aspect_ratio)
{
    SpreadBox box = picture_bounds(drawing);
    double screen_height = sqrt(SCREEN_PIXELS / aspect_ratio);
    double height = MAX(spread_box_height(box), spread_box_width(box) / aspect_ratio);
    return median_font_size(drawing->graph) * screen_height / MAX(height, 1);
}

/* Measures that add up lengths and areas. O(n + m). */
#include "measure/scores.h"

static SpreadPoint standard_deviation(const SpreadPoint *position, int n)
{
    SpreadPoint mean = spread_centroid(position, n);
    SpreadPoint sum = {0, 0};
    for (int i = 0; i < n; i++) {
        sum.x += (position[i].x - mean.x) * (position[i].x - mean.x);
        sum.y += (position[i].y - mean.y) * (position[i].y - mean.y);
    }
    return (SpreadPoint){sqrt(sum.x / n), sqrt(sum.y / n)};
}

SpreadScore spread_score_edge_length(const SpreadMeasureInput *input)
{
    const SpreadCsr *csr = input->drawing->graph->adjacency;
    const SpreadPoint *position = input->drawing->position;
    SpreadPoint deviation = standard_deviation(position, csr->n);
    SpreadPoint scale = {deviation.x > 0 ? 1 / deviation.x : 0,
                         deviation.y > 0 ? 1 / deviation.y : 0};
    double total = 0;
    for (int i = 0; i < csr->n; i++) {
        for (int k = csr->start[i]; k < csr->start[i + 1] && csr->to[k] < i; k++) {
            double dx = scale.x * (position[i].x - position[csr->to[k]].x);
            double dy = scale.y * (position[i].y - position[csr->to[k]].y);
            total += sqrt(dx * dx + dy * dy);
        }
    }
    return (SpreadScore){total};
}

SpreadScore spread_score_fill(const SpreadMeasureInput *input)
{
    SpreadBox bounds = spread_drawing_bounds(input->drawing);
    double area = 0;
    for (int i = 0; i < input->drawing->graph->n_nodes; i++) {
        SpreadPoint size = spread_drawing_node_size(input->drawing, i);
        area += size.x * size.y;
    }
    return (SpreadScore){area / (spread_box_width(bounds) * spread_box_height(bounds))};
}

SpreadScore spread_score_wire_length(const SpreadMeasureInput *input)
{
    const SpreadDrawing *drawing = input->drawing;
    const SpreadNets *nets = &drawing->graph->nets;
    if (nets->n == 0)
        return SPREAD_NO_SCORE;
    double total = 0;
    for (int net = 0; net < nets->n; net++) {
        SpreadBox box = SPREAD_BOX_EMPTY;
        for (int k = nets->start[net]; k < nets->start[net + 1]; k++)
            box = spread_box_with_point(box, drawing->position[nets->pins[k]]);
        if (!spread_box_is_empty(box))
            total += spread_box_width(box) + spread_box_height(box);
    }
    return (SpreadScore){total / spread_box_longer_side(drawing->extent)};
}

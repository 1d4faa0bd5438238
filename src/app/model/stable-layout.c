#include "app/model/stable-layout.h"

#include "layout/layered/layered.h"
#include "layout/layouts.h"

/* The direction in which most edges point. */
static SpreadRankdir direction_of(const SpreadDrawing *drawing)
{
    int right = 0;
    int up = 0;
    for (int e = 0; e < drawing->graph->n_edges; e++) {
        SpreadPoint tail = drawing->position[drawing->graph->edges[e].tail];
        SpreadPoint head = drawing->position[drawing->graph->edges[e].head];
        right += (head.x > tail.x) - (head.x < tail.x);
        up += (head.y > tail.y) - (head.y < tail.y);
    }
    SpreadRankdir horizontal = right > 0 ? SPREAD_RANKDIR_LR : SPREAD_RANKDIR_RL;
    SpreadRankdir vertical = up > 0 ? SPREAD_RANKDIR_BT : SPREAD_RANKDIR_TB;
    if (abs(right) != abs(up))
        return abs(right) > abs(up) ? horizontal : vertical;
    return spread_rankdir_is_horizontal(spread_rankdir_of(drawing->graph)) ? horizontal : vertical;
}

/* The `run` of a copy of the layered method whose variant is its options. */
static SpreadDrawing *run_layered(SpreadJob *job, GError **error)
{
    const SpreadMethod *method = job->method;
    job->method = &spread_layered_method;
    SpreadDrawing *drawing = spread_layered_run(job, method->variant, error);
    job->method = method;
    return drawing;
}

/* Translates the centroid, which minimises the sum of the squared distances. */
static void move_to(SpreadDrawing *drawing, const SpreadDrawing *earlier)
{
    int n = drawing->graph->n_nodes;
    SpreadPoint offset = {0, 0};
    for (int i = 0; i < n; i++) {
        offset.x += (earlier->position[i].x - drawing->position[i].x) / n;
        offset.y += (earlier->position[i].y - drawing->position[i].y) / n;
    }
    spread_translate(drawing->position, n, offset);
    spread_routes_translate(drawing->routes, offset);
    drawing->extent = spread_box_of(drawing->position, n);
}

SpreadRecipeResult *spread_run_stable_layout(const SpreadRecipe *recipe,
                                             const SpreadDrawing *earlier,
                                             const SpreadObserver *observer,
                                             GCancellable *cancellable, GError **error)
{
    const SpreadGraph *graph = earlier->graph;
    SpreadLayeredOptions options = {.earlier_position = earlier->position,
                                    .earlier_rankdir = direction_of(earlier)};
    SpreadMethod layered = spread_layered_method;
    layered.variant = &options;
    layered.run = run_layered;
    SpreadRecipe resembling = *recipe;
    if ((recipe->layout ? recipe->layout : spread_auto_layout(graph)) == &spread_layered_method)
        resembling.layout = &layered;

    SpreadRecipeResult *result =
        spread_recipe_run(&resembling, graph, NULL, observer, cancellable, error);
    if (result && result->layout == &layered)
        result->layout = &spread_layered_method;
    if (result && result->after->routes && result->layout != &spread_keep_method)
        move_to(result->after, earlier);
    return result;
}

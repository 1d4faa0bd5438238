/* The pictures of a linear order: the matrix and the arc diagram. Each has the drawing's extent,
 * so the view need not change when the picture does. */
#include "scene/build/build.h"

/* A matrix entry is never drawn smaller than this many pixels. */
#define MIN_CELL 1.5
/* The dot diameter in an arc diagram, as a fraction of the node spacing. */
#define DOT_FRACTION 0.55

static SpreadBox square_of(const SpreadDrawing *drawing)
{
    double side = spread_box_longer_side(drawing->extent);
    side = side > 0 ? side : SPREAD_POINTS_PER_INCH;
    return spread_box_around(spread_box_centre(drawing->extent), (SpreadPoint){side, side});
}

/* Nodes below `n_rows` are ranked among themselves, and so are the rest. */
static void rank_nodes(SpreadScene *scene, int n_rows)
{
    const SpreadDrawing *drawing = scene->frame->drawing;
    int n = drawing->graph->n_nodes;
    int *rank = spread_layer_stack_array(scene->graph, int, n);
    int *ranked = spread_layer_stack_array(scene->graph, int, n);
    int rows = 0, columns = 0;
    for (int k = 0; k < n; k++) {
        int node = drawing->order ? drawing->order[k] : k;
        rank[node] = node < n_rows ? rows++ : columns++;
        ranked[rank[node] + (node < n_rows ? 0 : n_rows)] = node;
    }
    scene->rank = rank;
    scene->ranked = ranked;
}

/* A node's position is on the diagonal or, in a rectangular matrix, at the start of its row or
 * column. */
static void place_on_matrix(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    int columns = MAX(graph->n_nodes - graph->n_rows, 1);
    int rows = graph->n_rows > 0 ? graph->n_rows : columns;
    SpreadBox square = square_of(scene->frame->drawing);
    double cell = scene->dot_diameter = spread_box_width(square) / MAX(rows, columns);
    scene->bounds = scene->matrix =
        spread_box_around(spread_box_centre(square), (SpreadPoint){columns * cell, rows * cell});

    SpreadPoint *positions = spread_layer_stack_array(scene->graph, SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        double along = (scene->rank[i] + 0.5) * cell;
        gboolean has_row = graph->n_rows == 0 || i < graph->n_rows;
        positions[i] = (SpreadPoint){scene->matrix.x0 + (i >= graph->n_rows ? along : 0),
                                     scene->matrix.y1 - (has_row ? along : 0)};
    }
    scene->positions = positions;
}

static void add_entries(SpreadScene *scene, SpreadLayer layer)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    gboolean mirrored = graph->n_rows == 0 && !graph->directed;
    gsize capacity = (gsize)graph->n_edges * (mirrored ? 2 : 1);
    SpreadPoint *points = spread_layer_stack_array(scene->graph, SpreadPoint, capacity);
    guint32 *colours =
        scene->colours ? spread_layer_stack_array(scene->graph, guint32, capacity) : NULL;

    layer.n = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        int ends[] = {graph->edges[e].tail, graph->edges[e].head};
        int first = graph->n_rows > 0 && ends[0] >= graph->n_rows;
        for (int k = first; k <= first + (mirrored && ends[0] != ends[1]); k++) {
            if (colours)
                colours[layer.n] = scene->colours[ends[k]];
            points[layer.n++] = spread_scene_matrix_entry(scene, ends[k], ends[1 - k]);
        }
    }
    layer.points = points;
    layer.colours = colours;
    layer.colour = scene->palette->node;
    spread_layer_stack_add(scene->graph, layer);
}

void spread_scene_add_matrix(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    rank_nodes(scene, graph->n_rows);
    place_on_matrix(scene);
    spread_layer_stack_add_outline(scene->graph, scene->matrix, scene->palette->rule, 1);

    double cell = scene->dot_diameter;
    double n_cells =
        spread_box_width(scene->matrix) / cell * spread_box_height(scene->matrix) / cell;
    SpreadLayer cells = {
        .kind = SPREAD_LAYER_CELLS,
        .cell = {cell, cell},
        .pixels = MIN_CELL,
        .coverage = (2.0 * graph->n_edges + 1) / n_cells,
    };

    /* The diagonal represents the nodes. It is paler, since the file may not store those
     * entries. */
    SpreadLayer diagonal = cells;
    diagonal.n = graph->n_rows > 0 ? 0 : graph->n_nodes;
    diagonal.points = scene->positions;
    diagonal.colour = spread_colour_mix(scene->background, scene->palette->edge, 0.4);
    diagonal.are_nodes = TRUE;
    spread_layer_stack_add(scene->graph, diagonal);
    add_entries(scene, cells);
}

void spread_scene_add_arcs(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    rank_nodes(scene, 0);
    SpreadBox square = square_of(scene->frame->drawing);
    double pitch = spread_box_width(square) / MAX(graph->n_nodes, 1);
    scene->dot_diameter = DOT_FRACTION * pitch;

    int widest = 0;
    for (int e = 0; e < graph->n_edges; e++)
        widest =
            MAX(widest, abs(scene->rank[graph->edges[e].tail] - scene->rank[graph->edges[e].head]));
    double height = widest * pitch / 2;
    double axis = spread_box_centre(square).y - height / 2;
    scene->bounds = (SpreadBox){square.x0, axis, square.x1, axis + height};

    SpreadPoint *positions = spread_layer_stack_array(scene->graph, SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        positions[i] = (SpreadPoint){square.x0 + (scene->rank[i] + 0.5) * pitch, axis};
    scene->positions = positions;

    SpreadLayer arcs = spread_scene_edge_layer(scene);
    arcs.kind = SPREAD_LAYER_ARCS;
    spread_layer_stack_add(scene->graph, arcs);
    spread_layer_stack_add(scene->graph, spread_scene_node_layer(scene));
}

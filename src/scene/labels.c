/* Greedy label placement on an occupancy grid of the view's pixels. */
#include "scene/labels.h"

#include "geometry/occupancy-grid.h"
#include "scene/text-layout.h"

#define TEXT_SIZE 11.0
#define HALO 3.0
#define MIDLINE (0.35 * TEXT_SIZE)
#define MIN_GAP 3.5
#define MAX_CHARACTERS 48
#define MAX_AXIS_CHARACTERS 20
#define MAX_EDGES_AVOIDED 32
/* Margins in pixels. Round a small graph they allow for labels, whose width is estimated from
 * their length so that fitting a view needs no fonts. */
#define BOX_MARGIN 10.0
#define MARGIN 28.0
#define CHARACTER_WIDTH (0.6 * TEXT_SIZE)
#define MAX_NODES_FOR_MARGINS 160
/* Labels appear once the view has this many square pixels per visible dot. */
#define MIN_AREA_PER_DOT 2600.0
/* Matrix cells and the dots of an arc diagram are labelled from this size, in pixels. */
#define MIN_PITCH 9.0
/* The occupancy grid's cell side in pixels, and its maximum number of cells along a side. */
#define OCCUPANCY_CELL 1.0
#define MAX_OCCUPANCY_CELLS 2000

typedef struct {
    SpreadLayerStack *stack;
    const SpreadScene *scene;
    const SpreadViewport *view;
    PangoLayout *layout;
    SpreadOccupancyGrid grid;
    int measured_node;
    double measured_width;
} Placer;

/* The candidate directions from a node to its label, in order of preference; y is downwards. */
static const SpreadPoint all_sides[] = {{1, 0},      {-1, 0},      {0, -1},    {0, 1},
                                        {0.7, -0.7}, {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}};
typedef enum {
    RIGHT,
    LEFT,
    ABOVE,
    BELOW,
    N_SIDES = G_N_ELEMENTS(all_sides)
} Side;

static char *shortened_label(const SpreadGraph *graph, int node, int max_characters)
{
    SpreadNameBuffer buffer;
    const char *label = spread_attributes_get(graph->node_attributes, node, "label");
    if (!label || !*label || strchr(label, '\\') ||
        spread_attributes_is_html(graph->node_attributes, node, "label"))
        label = spread_graph_node_name(graph, node, &buffer);
    g_autofree char *text = g_strdelimit(g_utf8_make_valid(label, -1), "\n\r\t", ' ');
    if (g_utf8_strlen(text, -1) <= max_characters)
        return g_steal_pointer(&text);
    *g_utf8_offset_to_pointer(text, max_characters - 1) = '\0';
    return g_strconcat(text, "…", NULL);
}

char *spread_node_label(const SpreadGraph *graph, int node)
{
    return shortened_label(graph, node, MAX_CHARACTERS);
}

static char *label_of(const SpreadScene *scene, int node)
{
    gboolean on_axis = scene->options.view != SPREAD_VIEW_GRAPH;
    return shortened_label(spread_scene_graph(scene), node,
                           on_axis ? MAX_AXIS_CHARACTERS : MAX_CHARACTERS);
}

SpreadMargins spread_scene_margins(const SpreadScene *scene)
{
    if (scene->display_list)
        return (SpreadMargins){BOX_MARGIN, BOX_MARGIN, BOX_MARGIN, BOX_MARGIN};
    int n = spread_scene_graph(scene)->n_nodes;
    glong longest = 0;
    for (int i = 0; i < n && n <= MAX_NODES_FOR_MARGINS && !scene->options.hide_labels; i++) {
        g_autofree char *label = label_of(scene, i);
        longest = MAX(longest, g_utf8_strlen(label, -1));
    }
    double label_margin = MAX(MARGIN, MIN(longest, MAX_AXIS_CHARACTERS) * CHARACTER_WIDTH + 16);
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        return (SpreadMargins){label_margin, MARGIN, label_margin, MARGIN};
    if (scene->options.view == SPREAD_VIEW_ARCS)
        return (SpreadMargins){MARGIN, MARGIN, MARGIN, label_margin};
    return (SpreadMargins){label_margin, label_margin, MARGIN, MARGIN};
}

/* Boxes are padded by half a cell, so that they cover every cell that they touch. */
static void occupy(Placer *placer, SpreadBox box)
{
    spread_occupancy_grid_add(&placer->grid, spread_box_padded(box, placer->grid.cell_side / 2));
}

/* Returns FALSE if the label does not fit on that side. */
static gboolean place_label(Placer *placer, int node, SpreadPoint at, double radius, Side side)
{
    SpreadBox viewport = {1, 1, placer->view->width - 1, placer->view->height - 1};
    if (!spread_box_contains(viewport, at))
        return FALSE;
    g_autofree char *text = label_of(placer->scene, node);
    SpreadPrimitive label =
        spread_text_primitive(text, TEXT_SIZE, 0.5, placer->scene->palette->text);
    label.stroke = spread_colour_faded(placer->scene->background, 0.85);
    label.pen_width = HALO;
    if (!placer->layout)
        placer->layout = spread_text_layout_new();
    if (placer->measured_node != node)
        placer->measured_width = spread_text_layout_set(placer->layout, &label);
    placer->measured_node = node;
    label.text_width = placer->measured_width;

    /* Labels along a horizontal axis are rotated. */
    gboolean rotated = placer->scene->options.view != SPREAD_VIEW_GRAPH && side >= ABOVE;
    SpreadPoint size = rotated ? (SpreadPoint){TEXT_SIZE, label.text_width}
                               : (SpreadPoint){label.text_width, TEXT_SIZE};
    SpreadPoint away = {round(all_sides[side].x), round(all_sides[side].y)};
    double distance = radius + MIN_GAP;
    SpreadPoint centre = {at.x + away.x * (distance + size.x / 2),
                          at.y + away.y * (distance * fabs(all_sides[side].y) + size.y / 2)};
    SpreadBox box = spread_box_around(centre, size);
    SpreadBox padded = spread_box_padded(box, placer->grid.cell_side / 2);
    gboolean fits = box.x0 >= viewport.x0 && box.y0 >= viewport.y0 && box.x1 <= viewport.x1 &&
                    box.y1 <= viewport.y1;
    if (!fits || spread_occupancy_grid_count(&placer->grid, padded) > 0)
        return FALSE;
    SpreadPoint space = rotated ? (SpreadPoint){0, 2 * MIN_GAP} : (SpreadPoint){2 * MIN_GAP, 0};
    occupy(placer, spread_box_around(centre, (SpreadPoint){size.x + space.x, size.y + space.y}));

    label.text_flags = rotated ? SPREAD_TEXT_ROTATED : 0;
    label.anchor = rotated ? (1 + away.y) / 2 : (1 - away.x) / 2;
    SpreadPoint anchor = rotated
                             ? (SpreadPoint){centre.x + MIDLINE, centre.y - away.y * size.y / 2}
                             : (SpreadPoint){centre.x - away.x * size.x / 2, centre.y + MIDLINE};
    label.owner = SPREAD_ITEM_NODE;
    label.index = node;
    spread_layer_stack_add_primitive(placer->stack, label, &anchor);
    return TRUE;
}

/* Tries first the sides that the node's edges obstruct least. */
static void label_dot(Placer *placer, int node, SpreadPoint at, double radius)
{
    const SpreadCsr *csr = spread_scene_graph(placer->scene)->adjacency;
    double cost[N_SIDES];
    for (int side = 0; side < N_SIDES; side++)
        cost[side] = 0.03 * side;
    for (int k = 0; k < MIN(spread_csr_degree(csr, node), MAX_EDGES_AVOIDED); k++) {
        SpreadPoint end = spread_viewport_to_pixel(
            placer->view, placer->scene->positions[csr->to[csr->start[node] + k]]);
        double length = MAX(spread_distance(at, end), 1e-9);
        for (int side = 0; side < N_SIDES; side++) {
            double cosine =
                ((end.x - at.x) * all_sides[side].x + (end.y - at.y) * all_sides[side].y) / length;
            cost[side] += MAX(cosine - (side <= LEFT ? 0.6 : 0.3), 0);
        }
    }
    for (int attempt = 0; attempt < N_SIDES; attempt++) {
        int best = RIGHT;
        for (int side = 0; side < N_SIDES; side++)
            best = cost[side] < cost[best] ? side : best;
        if (place_label(placer, node, at, radius, best))
            return;
        cost[best] = INFINITY;
    }
}

static int compare_importance(gconstpointer a, gconstpointer b, gpointer adjacency)
{
    int i = *(const int *)a, j = *(const int *)b;
    int difference = spread_csr_degree(adjacency, j) - spread_csr_degree(adjacency, i);
    return difference ? difference : i - j;
}

/* Stops once it has more than `limit`. */
static GArray *find_visible_nodes(const SpreadScene *scene, const SpreadViewport *view,
                                  double limit)
{
    SpreadBox visible = spread_viewport_box(view);
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes && nodes->len <= limit; i++)
        if (spread_box_contains(visible, scene->positions[i]))
            g_array_append_val(nodes, i);
    return nodes;
}

gboolean spread_viewport_can_show_labels(const SpreadScene *scene, const SpreadViewport *view)
{
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        return scene->dot_diameter * view->scale >= MIN_PITCH;

    double max_nodes = scene->options.view == SPREAD_VIEW_ARCS
                           ? view->width / MIN_PITCH
                           : MAX(view->width * view->height / MIN_AREA_PER_DOT, 1);
    g_autoptr(GArray) nodes = find_visible_nodes(scene, view, max_nodes);
    return nodes->len > 0 && nodes->len <= max_nodes;
}

static void label_dots(Placer *placer)
{
    const SpreadScene *scene = placer->scene;
    const SpreadViewport *view = placer->view;
    gboolean on_line = scene->options.view == SPREAD_VIEW_ARCS;
    g_autoptr(GArray) nodes = find_visible_nodes(scene, view, INFINITY);
    g_array_sort_with_data(nodes, compare_importance, spread_scene_graph(scene)->adjacency);
    double base_radius = spread_dot_radius(scene->dot_diameter, view->scale);

    for (int pass = 0; pass < 2; pass++) {
        for (guint k = 0; k < nodes->len; k++) {
            int node = g_array_index(nodes, int, k);
            SpreadPoint at = spread_viewport_to_pixel(view, scene->positions[node]);
            double radius = base_radius * (scene->sizes ? scene->sizes[node] : 1);
            if (pass == 0)
                occupy(placer, spread_box_padded(spread_box_of(&at, 1), radius - 0.01));
            else if (on_line)
                place_label(placer, node, at, radius, BELOW);
            else
                label_dot(placer, node, at, radius);
        }
    }
}

/* If a side of the matrix is outside the view, its labels stay at the edge of the view. */
static void label_matrix(Placer *placer)
{
    const SpreadScene *scene = placer->scene;
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadBox matrix = spread_viewport_box_to_pixels(placer->view, scene->matrix);
    for (int k = 0; k < graph->n_nodes; k++) {
        int node = scene->ranked[k];
        SpreadPoint at = spread_viewport_to_pixel(placer->view, scene->positions[node]);
        if (graph->n_rows == 0 || node < graph->n_rows)
            place_label(placer, node, (SpreadPoint){MAX(matrix.x0, 1), at.y}, 1,
                        matrix.x0 > 1 ? LEFT : RIGHT);
        if (node >= graph->n_rows)
            place_label(placer, node, (SpreadPoint){at.x, MAX(matrix.y0, 1)}, 1,
                        matrix.y0 > 1 ? ABOVE : BELOW);
    }
}

SpreadLayerStack *spread_label_layers(const SpreadScene *scene, const SpreadViewport *view)
{
    Placer placer = {spread_layer_stack_new_in_pixels(scene->frame), scene, view,
                     .measured_node = -1};
    if (scene->display_list || scene->options.hide_labels ||
        !spread_viewport_can_show_labels(scene, view))
        return placer.stack;
    placer.grid = spread_occupancy_grid_new((SpreadBox){0, 0, view->width, view->height},
                                            OCCUPANCY_CELL, MAX_OCCUPANCY_CELLS);
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        label_matrix(&placer);
    else
        label_dots(&placer);
    g_clear_object(&placer.layout);
    spread_occupancy_grid_clear(&placer.grid);
    return placer.stack;
}

gboolean spread_labels_include(const SpreadLayerStack *labels, int node)
{
    const SpreadDisplayList *list =
        labels->layers->len > 0 ? spread_layer_stack_layer(labels, 0)->display_list : NULL;
    for (guint i = 0; list && i < list->primitives->len; i++)
        if (spread_display_list_get(list, i)->index == node)
            return TRUE;
    return FALSE;
}

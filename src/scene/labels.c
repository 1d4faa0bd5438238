/* Labels of dots, placed greedily on a map of the pixels that are taken. */
#include "scene/lettering.h"
#include "scene/paint/type.h"

#define TEXT_SIZE 11.0
#define HALO 3.0
#define MOST_CHARACTERS 48
/* Labels appear once the view has this many square pixels for each dot that it shows. */
#define ROOM_A_DOT 2600.0
/* Matrix cells and the dots of an arc diagram are labelled from this size, in pixels. */
#define LEAST_PITCH 9.0
/* The side of a square of the map, in pixels, unless that would make too many. */
#define SQUARE 3.0
#define MOST_SQUARES 2000

typedef struct {
    SpreadPlotter *plotter;
    const SpreadScene *scene;
    const SpreadView *view;
    PangoLayout *layout;
    double square;
    int columns, rows;
    guint8 *taken;
} Map;

/* Which way a label lies from what it names, in order of preference; y is downwards. */
static const SpreadPoint all_sides[] = {{1, 0},      {-1, 0},      {0, -1},    {0, 1},
                                        {0.7, -0.7}, {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}};
enum {
    LEFT = 1,
    ABOVE,
    BELOW
};

char *spread_node_label(const SpreadGraph *graph, int node)
{
    SpreadNameBuffer buffer;
    const char *label = spread_attributes_get(graph->node_attributes, node, "label");
    if (!label || !*label || strchr(label, '\\') ||
        spread_attributes_is_html(graph->node_attributes, node, "label"))
        label = spread_graph_node_name(graph, node, &buffer);
    g_autofree char *text = g_strdelimit(g_utf8_make_valid(label, -1), "\n\r\t", ' ');
    if (g_utf8_strlen(text, -1) <= MOST_CHARACTERS)
        return g_steal_pointer(&text);
    *g_utf8_offset_to_pointer(text, MOST_CHARACTERS - 1) = '\0';
    return g_strconcat(text, "…", NULL);
}

/* Returns whether the box was free, and takes it if `take` is set. */
static gboolean visit(Map *map, SpreadBox box, gboolean take)
{
    int x0 = (int)CLAMP(box.x0 / map->square, 0, map->columns - 1);
    int x1 = (int)CLAMP(box.x1 / map->square, 0, map->columns - 1);
    int y0 = (int)CLAMP(box.y0 / map->square, 0, map->rows - 1);
    int y1 = (int)CLAMP(box.y1 / map->square, 0, map->rows - 1);
    gboolean vacant = TRUE;
    for (int y = y0; y <= y1; y++) {
        guint8 *row = map->taken + y * map->columns + x0;
        vacant &= !memchr(row, 1, x1 - x0 + 1);
        if (take)
            memset(row, 1, x1 - x0 + 1);
    }
    return vacant;
}

static void place_label(Map *map, int node, SpreadPoint at, double radius, const SpreadPoint *sides,
                        int n_sides)
{
    SpreadBox whole = {0, 0, map->view->width, map->view->height};
    if (!spread_box_contains(whole, at))
        return;
    g_autofree char *text = spread_node_label(spread_scene_graph(map->scene), node);
    SpreadMark mark = spread_text_mark(text, TEXT_SIZE, 0.5, map->scene->palette->text);
    mark.stroke = spread_colour_faded(map->scene->background, 0.85);
    mark.pen_width = HALO;
    if (!map->layout)
        map->layout = spread_type_new();
    mark.text_width = spread_type_set(map->layout, &mark);

    SpreadPoint size = {mark.text_width + 2, TEXT_SIZE};
    double distance = radius + map->square;
    for (int k = 0; k < n_sides; k++) {
        SpreadPoint away = {round(sides[k].x), round(sides[k].y)};
        SpreadPoint centre = {at.x + away.x * (distance + size.x / 2),
                              at.y + away.y * (distance * fabs(sides[k].y) + size.y / 2)};
        SpreadBox box = spread_box_around(centre, size);
        if (box.x0 < 1 || box.y0 < 1 || box.x1 > whole.x1 - 1 || box.y1 > whole.y1 - 1 ||
            !visit(map, box, FALSE))
            continue;
        visit(map, spread_box_padded(box, 1), TRUE);
        mark.anchor = (1 - away.x) / 2;
        SpreadPoint baseline = {centre.x - away.x * mark.text_width / 2,
                                centre.y + 0.35 * TEXT_SIZE};
        map->plotter->mark(map->plotter, &mark, &baseline, NULL);
        return;
    }
}

static int compare_importance(gconstpointer a, gconstpointer b, gpointer adjacency)
{
    int i = *(const int *)a, j = *(const int *)b;
    int difference = spread_csr_degree(adjacency, j) - spread_csr_degree(adjacency, i);
    return difference ? difference : i - j;
}

gboolean spread_view_has_label_room(const SpreadScene *scene, const SpreadView *view)
{
    if (scene->style.picture == SPREAD_PICTURE_MATRIX)
        return scene->dot_diameter * view->scale >= LEAST_PITCH;

    double most = scene->style.picture == SPREAD_PICTURE_ARCS
                      ? view->width / LEAST_PITCH
                      : MAX(view->width * view->height / ROOM_A_DOT, 1);
    SpreadBox seen = spread_view_box(view);
    int count = 0;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes && count <= most; i++)
        count += spread_box_contains(seen, scene->places[i]);
    return count > 0 && count <= most;
}

/* The most important come first. */
static GArray *find_nodes_in_view(const SpreadScene *scene, const SpreadView *view)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadBox seen = spread_view_box(view);
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < graph->n_nodes; i++)
        if (spread_box_contains(seen, scene->places[i]))
            g_array_append_val(nodes, i);
    g_array_sort_with_data(nodes, compare_importance, graph->adjacency);
    return nodes;
}

static void label_dots(Map *map)
{
    const SpreadScene *scene = map->scene;
    const SpreadView *view = map->view;
    gboolean on_line = scene->style.picture == SPREAD_PICTURE_ARCS;
    g_autoptr(GArray) nodes = find_nodes_in_view(scene, view);
    double usual = spread_dot_radius(scene->dot_diameter, view->scale);

    for (int pass = 0; pass < 2; pass++) {
        for (guint k = 0; k < nodes->len; k++) {
            int node = g_array_index(nodes, int, k);
            SpreadPoint at = spread_view_to_pixel(view, scene->places[node]);
            double radius = usual * (scene->sizes ? scene->sizes[node] : 1);
            if (pass == 0)
                visit(map, spread_box_padded(spread_box_of(&at, 1), radius - 0.01), TRUE);
            else if (on_line)
                place_label(map, node, at, radius, all_sides + BELOW, 1);
            else
                place_label(map, node, at, radius, all_sides, G_N_ELEMENTS(all_sides));
        }
    }
}

static void label_matrix(Map *map)
{
    const SpreadScene *scene = map->scene;
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadBox frame = spread_view_box_to_pixels(map->view, scene->matrix);
    for (int k = 0; k < graph->n_nodes; k++) {
        int node = scene->ranked[k];
        SpreadPoint at = spread_view_to_pixel(map->view, scene->places[node]);
        if (graph->n_rows == 0 || node < graph->n_rows)
            place_label(map, node, (SpreadPoint){frame.x0, at.y}, 1, all_sides + LEFT, 1);
        if (node >= graph->n_rows)
            place_label(map, node, (SpreadPoint){at.x, frame.y0}, 2, all_sides + ABOVE, 1);
    }
}

void spread_plot_labels(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadView *view)
{
    if (!spread_view_has_labels(scene, view))
        return;
    double square = MAX(SQUARE, MAX(view->width, view->height) / MOST_SQUARES);
    Map map = {plotter,
               scene,
               view,
               NULL,
               square,
               (int)(view->width / square) + 1,
               (int)(view->height / square) + 1};
    map.taken = g_malloc0((gsize)map.columns * map.rows);
    if (scene->style.picture == SPREAD_PICTURE_MATRIX)
        label_matrix(&map);
    else
        label_dots(&map);
    g_clear_object(&map.layout);
    g_free(map.taken);
}

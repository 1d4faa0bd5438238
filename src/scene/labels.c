/* Labels of dots, placed greedily on a map of the pixels that are taken. */
#include "render/text-layout.h"
#include "scene/lettering.h"

#define TEXT_SIZE 11.0
#define HALO 3.0
#define MIDLINE (0.35 * TEXT_SIZE)
#define MIN_GAP 3.5
#define MAX_CHARACTERS 48
#define MAX_AXIS_CHARACTERS 20
#define MAX_EDGES_AVOIDED 32
/* Margins in pixels. They allow for labels, at a guess of their width, round a small graph. */
#define INK_MARGIN 10.0
#define MARGIN 28.0
#define CHARACTER_WIDTH (0.6 * TEXT_SIZE)
#define MAX_NODES_ALLOWED_FOR 160
/* Labels appear once the view has this many square pixels for each dot that it shows. */
#define ROOM_A_DOT 2600.0
/* Matrix cells and the dots of an arc diagram are labelled from this size, in pixels. */
#define MIN_PITCH 9.0
/* The side of a square of the map, in pixels, unless that would make too many. */
#define SQUARE 1.0
#define MAX_SQUARES 2000

typedef struct {
    SpreadPlotter *plotter;
    const SpreadScene *scene;
    const SpreadView *view;
    GArray *labelled;
    PangoLayout *layout;
    double square;
    int columns, rows;
    guint8 *taken;
    int measured_node;
    double measured_width;
} Map;

/* Which way a label lies from what it names, in order of preference; y is downwards. */
static const SpreadPoint all_sides[] = {{1, 0},      {-1, 0},      {0, -1},    {0, 1},
                                        {0.7, -0.7}, {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}};
typedef enum {
    RIGHT,
    LEFT,
    ABOVE,
    BELOW,
    N_SIDES = G_N_ELEMENTS(all_sides)
} Side;

static char *shortened_label(const SpreadGraph *graph, int node, int most_characters)
{
    SpreadNameBuffer buffer;
    const char *label = spread_attributes_get(graph->node_attributes, node, "label");
    if (!label || !*label || strchr(label, '\\') ||
        spread_attributes_is_html(graph->node_attributes, node, "label"))
        label = spread_graph_node_name(graph, node, &buffer);
    g_autofree char *text = g_strdelimit(g_utf8_make_valid(label, -1), "\n\r\t", ' ');
    if (g_utf8_strlen(text, -1) <= most_characters)
        return g_steal_pointer(&text);
    *g_utf8_offset_to_pointer(text, most_characters - 1) = '\0';
    return g_strconcat(text, "…", NULL);
}

char *spread_node_label(const SpreadGraph *graph, int node)
{
    return shortened_label(graph, node, MAX_CHARACTERS);
}

static char *label_of(const SpreadScene *scene, int node)
{
    gboolean on_axis = scene->style.picture != SPREAD_PICTURE_GRAPH;
    return shortened_label(spread_scene_graph(scene), node,
                           on_axis ? MAX_AXIS_CHARACTERS : MAX_CHARACTERS);
}

SpreadMargins spread_scene_margins(const SpreadScene *scene)
{
    if (scene->ink)
        return (SpreadMargins){INK_MARGIN, INK_MARGIN, INK_MARGIN, INK_MARGIN};
    int n = spread_scene_graph(scene)->n_nodes;
    glong longest = 0;
    for (int i = 0; i < n && n <= MAX_NODES_ALLOWED_FOR && !scene->style.hide_labels; i++) {
        g_autofree char *label = label_of(scene, i);
        longest = MAX(longest, g_utf8_strlen(label, -1));
    }
    double wide = MAX(MARGIN, MIN(longest, MAX_AXIS_CHARACTERS) * CHARACTER_WIDTH + 16);
    if (scene->style.picture == SPREAD_PICTURE_MATRIX)
        return (SpreadMargins){wide, MARGIN, wide, MARGIN};
    if (scene->style.picture == SPREAD_PICTURE_ARCS)
        return (SpreadMargins){MARGIN, MARGIN, MARGIN, wide};
    return (SpreadMargins){wide, wide, MARGIN, MARGIN};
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

/* Returns FALSE if there is no room on that side. */
static gboolean place_label(Map *map, int node, SpreadPoint at, double radius, Side side)
{
    SpreadBox whole = {1, 1, map->view->width - 1, map->view->height - 1};
    if (!spread_box_contains(whole, at))
        return FALSE;
    g_autofree char *text = label_of(map->scene, node);
    SpreadPrimitive mark = spread_text_mark(text, TEXT_SIZE, 0.5, map->scene->palette->text);
    mark.stroke = spread_colour_faded(map->scene->background, 0.85);
    mark.pen_width = HALO;
    if (!map->layout)
        map->layout = spread_type_new();
    if (map->measured_node != node)
        map->measured_width = spread_type_set(map->layout, &mark);
    map->measured_node = node;
    mark.text_width = map->measured_width;

    /* Along an axis, labels stand side by side. */
    gboolean turned = map->scene->style.picture != SPREAD_PICTURE_GRAPH && side >= ABOVE;
    SpreadPoint size = turned ? (SpreadPoint){TEXT_SIZE, mark.text_width}
                              : (SpreadPoint){mark.text_width, TEXT_SIZE};
    SpreadPoint away = {round(all_sides[side].x), round(all_sides[side].y)};
    double distance = radius + MIN_GAP;
    SpreadPoint centre = {at.x + away.x * (distance + size.x / 2),
                          at.y + away.y * (distance * fabs(all_sides[side].y) + size.y / 2)};
    SpreadBox box = spread_box_around(centre, size);
    if (box.x0 < whole.x0 || box.y0 < whole.y0 || box.x1 > whole.x1 || box.y1 > whole.y1 ||
        !visit(map, box, FALSE))
        return FALSE;
    SpreadPoint space = turned ? (SpreadPoint){0, 2 * MIN_GAP} : (SpreadPoint){2 * MIN_GAP, 0};
    visit(map, spread_box_around(centre, (SpreadPoint){size.x + space.x, size.y + space.y}), TRUE);

    mark.text_flags = turned ? SPREAD_TEXT_TURNED : 0;
    mark.anchor = turned ? (1 + away.y) / 2 : (1 - away.x) / 2;
    SpreadPoint anchor = turned ? (SpreadPoint){centre.x + MIDLINE, centre.y - away.y * size.y / 2}
                                : (SpreadPoint){centre.x - away.x * size.x / 2, centre.y + MIDLINE};
    map->plotter->mark(map->plotter, &mark, &anchor, NULL);
    if (map->labelled)
        g_array_append_val(map->labelled, node);
    return TRUE;
}

/* Tries the sides in turn, those along which fewest of the node's own edges run first. */
static void label_dot(Map *map, int node, SpreadPoint at, double radius)
{
    const SpreadCsr *csr = spread_scene_graph(map->scene)->adjacency;
    double cost[N_SIDES];
    for (int side = 0; side < N_SIDES; side++)
        cost[side] = 0.03 * side;
    for (int k = 0; k < MIN(spread_csr_degree(csr, node), MAX_EDGES_AVOIDED); k++) {
        SpreadPoint end =
            spread_view_to_pixel(map->view, map->scene->places[csr->to[csr->start[node] + k]]);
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
        if (place_label(map, node, at, radius, best))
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

gboolean spread_view_has_label_room(const SpreadScene *scene, const SpreadView *view)
{
    if (scene->style.picture == SPREAD_PICTURE_MATRIX)
        return scene->dot_diameter * view->scale >= MIN_PITCH;

    double most = scene->style.picture == SPREAD_PICTURE_ARCS
                      ? view->width / MIN_PITCH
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
                place_label(map, node, at, radius, BELOW);
            else
                label_dot(map, node, at, radius);
        }
    }
}

/* Where the edge of the matrix is out of sight, its labels stay at the edge of the view. */
static void label_matrix(Map *map)
{
    const SpreadScene *scene = map->scene;
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadBox frame = spread_view_box_to_pixels(map->view, scene->matrix);
    for (int k = 0; k < graph->n_nodes; k++) {
        int node = scene->ranked[k];
        SpreadPoint at = spread_view_to_pixel(map->view, scene->places[node]);
        if (graph->n_rows == 0 || node < graph->n_rows)
            place_label(map, node, (SpreadPoint){MAX(frame.x0, 1), at.y}, 1,
                        frame.x0 > 1 ? LEFT : RIGHT);
        if (node >= graph->n_rows)
            place_label(map, node, (SpreadPoint){at.x, MAX(frame.y0, 1)}, 1,
                        frame.y0 > 1 ? ABOVE : BELOW);
    }
}

void spread_plot_labels(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadView *view,
                        GArray *labelled)
{
    if (!spread_view_has_labels(scene, view))
        return;
    double square = MAX(SQUARE, MAX(view->width, view->height) / MAX_SQUARES);
    Map map = {plotter,
               scene,
               view,
               labelled,
               .square = square,
               .columns = (int)(view->width / square) + 1,
               .rows = (int)(view->height / square) + 1,
               .measured_node = -1};
    map.taken = g_malloc0((gsize)map.columns * map.rows);
    if (scene->style.picture == SPREAD_PICTURE_MATRIX)
        label_matrix(&map);
    else
        label_dots(&map);
    g_clear_object(&map.layout);
    g_free(map.taken);
}

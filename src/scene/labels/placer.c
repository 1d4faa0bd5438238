/* A label has a fixed size in pixels, while zooming in moves its node along a ray away from any
 * other node. Whether two labels ever meet is therefore a test of a ray against a box (Been,
 * Daiches and Yap, "Dynamic map labeling", 2006). */
#include "scene/labels/placer.h"

#include "scene/labels/text.h"

/* In pixels: the space kept round each label, and the padding of the badge over a box. */
#define SPACE ((SpreadPoint){3.5, 1.0})
#define BADGE_PADDING ((SpreadPoint){6.0, 3.5})
#define LABEL_CELL 96.0
#define DOT_CELL 32.0
#define MAX_EDGES_AVOIDED 32

/* The candidate directions from a dot to its label, in order of preference; y is downwards. The
 * badge of a box is centred on it. */
static const SpreadPoint sides[] = {{1, 0},       {-1, 0},    {0, -1},     {0, 1}, {0.7, -0.7},
                                    {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}, {0, 0}};
enum {
    RIGHT,
    LEFT,
    ABOVE,
    BELOW,
    CENTRE = G_N_ELEMENTS(sides) - 1,
};

/* What is wrong with a side, from best to worst. */
typedef enum {
    FREE,
    OUTSIDE_MARGINS,
    COVERS_DOT,
    COVERS_LABEL,
} Conflict;

static void free_label(gpointer data)
{
    SpreadLabel *label = data;
    g_free(label->text);
    g_free(label);
}

void spread_label_placer_init(SpreadLabelPlacer *placer, const SpreadScene *scene)
{
    *placer =
        (SpreadLabelPlacer){scene, spread_scene_margins(scene),
                            g_hash_table_new_full(NULL, NULL, NULL, free_label), g_ptr_array_new()};
}

void spread_label_placer_clear(SpreadLabelPlacer *placer)
{
    g_clear_pointer(&placer->measured, g_hash_table_unref);
    g_clear_pointer(&placer->placed, g_ptr_array_unref);
    g_clear_pointer(&placer->reaches, spread_grid_free);
    g_clear_pointer(&placer->dots, spread_grid_free);
}

static SpreadPoint pixel_of(const SpreadLabelPlacer *placer, int node)
{
    return spread_viewport_to_pixel(&placer->view, placer->scene->positions[node]);
}

/* Relative to the node. */
static SpreadBox box_on_side(const SpreadScene *scene, const SpreadLabel *label, int side,
                             double scale)
{
    double distance = spread_scene_dot_radius(scene, label->node, scale) + SPREAD_LABEL_GAP;
    SpreadPoint away = {round(sides[side].x), round(sides[side].y)};
    return spread_box_around((SpreadPoint){away.x * (distance + label->size.x / 2),
                                           sides[side].y * distance + away.y * label->size.y / 2},
                             label->size);
}

SpreadBox spread_label_box(const SpreadScene *scene, const SpreadLabel *label,
                           const SpreadViewport *view)
{
    return spread_box_translated(box_on_side(scene, label, label->side, view->scale),
                                 spread_viewport_to_pixel(view, scene->positions[label->node]));
}

/* All that a label covers on one side as its dot grows, with the space round it. */
static SpreadBox claim_on_side(const SpreadLabelPlacer *placer, const SpreadLabel *label, int side)
{
    SpreadBox box = spread_box_union(box_on_side(placer->scene, label, side, placer->view.scale),
                                     box_on_side(placer->scene, label, side, G_MAXFLOAT));
    return (SpreadBox){box.x0 - SPACE.x, box.y0 - SPACE.y, box.x1 + SPACE.x, box.y1 + SPACE.y};
}

static SpreadBox reach_of(const SpreadLabelPlacer *placer, const SpreadLabel *label)
{
    SpreadBox reach = SPREAD_BOX_EMPTY;
    for (int side = RIGHT; side <= BELOW; side++)
        reach = spread_box_union(reach, claim_on_side(placer, label, side));
    return spread_box_translated(reach, pixel_of(placer, label->node));
}

/* Narrows the interval t to where low < t × step < high. */
static void clip_to_slab(double t[2], double step, double low, double high)
{
    if (step == 0) {
        t[1] = low < 0 && high > 0 ? t[1] : -INFINITY;
        return;
    }
    t[0] = MAX(t[0], MIN(low / step, high / step));
    t[1] = MIN(t[1], MAX(low / step, high / step));
}

/* Whether `a` round one node meets `b` round another, at any zoom from 1 to `max_zoom`. */
static gboolean ever_meet(SpreadBox a, SpreadPoint at_a, SpreadBox b, SpreadPoint at_b,
                          double max_zoom)
{
    double zoom[] = {1, max_zoom};
    clip_to_slab(zoom, at_b.x - at_a.x, a.x0 - b.x1, a.x1 - b.x0);
    clip_to_slab(zoom, at_b.y - at_a.y, a.y0 - b.y1, a.y1 - b.y0);
    return zoom[0] < zoom[1];
}

static gboolean covers_label(const SpreadLabelPlacer *placer, const SpreadLabel *label, int side)
{
    SpreadPoint at = pixel_of(placer, label->node);
    SpreadBox claim = claim_on_side(placer, label, side);
    SpreadBox swept = spread_box_with_point(spread_box_translated(claim, at), at);
    for (SpreadGridQuery q = spread_grid_query(placer->reaches, swept);
         spread_grid_query_next(&q);) {
        const SpreadLabel *other = placer->placed->pdata[q.item];
        if (other == label || (other->is_reserved && label->is_title))
            continue;
        if (ever_meet(claim, at, claim_on_side(placer, other, other->side),
                      pixel_of(placer, other->node), INFINITY))
            return TRUE;
    }
    return FALSE;
}

/* Until the next level. */
static gboolean covers_dot(const SpreadLabelPlacer *placer, const SpreadLabel *label, int side)
{
    const SpreadScene *scene = placer->scene;
    double next_scale = placer->view.scale * SPREAD_LEVEL_RATIO;
    SpreadPoint at = pixel_of(placer, label->node);
    SpreadBox box = spread_box_union(box_on_side(scene, label, side, placer->view.scale),
                                     box_on_side(scene, label, side, next_scale));
    SpreadBox swept = spread_box_with_point(spread_box_translated(box, at), at);
    for (SpreadGridQuery q = spread_grid_query(placer->dots, swept); spread_grid_query_next(&q);) {
        SpreadPoint centre = spread_box_centre(q.box);
        SpreadBox dot = spread_box_translated(q.box, (SpreadPoint){-centre.x, -centre.y});
        if (q.item != label->node && ever_meet(box, at, dot, centre, SPREAD_LEVEL_RATIO))
            return TRUE;
    }
    return FALSE;
}

static Conflict conflict_of(const SpreadLabelPlacer *placer, const SpreadLabel *label, int side)
{
    if (covers_label(placer, label, side))
        return COVERS_LABEL;
    if (placer->dots && covers_dot(placer, label, side))
        return COVERS_DOT;
    SpreadBox all = spread_viewport_box_to_pixels(&placer->view, placer->scene->bounds);
    SpreadMargins margins = placer->margins;
    all = (SpreadBox){all.x0 - margins.left, all.y0 - margins.top, all.x1 + margins.right,
                      all.y1 + margins.bottom};
    SpreadBox box = box_on_side(placer->scene, label, side, placer->view.scale);
    return spread_box_encloses(all, spread_box_translated(box, pixel_of(placer, label->node)))
               ? FREE
               : OUTSIDE_MARGINS;
}

/* How much the node's own edges obstruct each side. */
static void measure_obstruction(const SpreadLabelPlacer *placer, int node, double cost[CENTRE])
{
    const SpreadCsr *csr = spread_scene_graph(placer->scene)->adjacency;
    const SpreadPoint *positions = placer->scene->positions;
    for (int side = 0; side < CENTRE; side++)
        cost[side] = 0.03 * side;
    for (int k = 0; k < MIN(spread_csr_degree(csr, node), MAX_EDGES_AVOIDED); k++) {
        SpreadPoint from = positions[node], to = positions[csr->to[csr->start[node] + k]];
        double length = MAX(spread_distance(from, to), G_MINDOUBLE);
        for (int side = 0; side < CENTRE; side++) {
            double cosine =
                ((to.x - from.x) * sides[side].x - (to.y - from.y) * sides[side].y) / length;
            cost[side] += MAX(cosine - (side <= LEFT ? 0.6 : 0.3), 0);
        }
    }
}

/* Gives the label its best side if that has a conflict less than `limit`. */
static gboolean choose_side(const SpreadLabelPlacer *placer, SpreadLabel *label, Conflict limit)
{
    double cost[CENTRE];
    measure_obstruction(placer, label->node, cost);
    Conflict best = limit;
    for (int attempt = 0; attempt < CENTRE && best != FREE; attempt++) {
        int side = RIGHT;
        for (int k = 0; k < CENTRE; k++)
            side = cost[k] < cost[side] ? k : side;
        cost[side] = INFINITY;
        Conflict conflict = conflict_of(placer, label, side);
        if (conflict < best) {
            best = conflict;
            label->side = side;
        }
    }
    return best < limit;
}

static void place(SpreadLabelPlacer *placer, SpreadLabel *label)
{
    label->is_placed = TRUE;
    spread_grid_add(placer->reaches, reach_of(placer, label), (int)placer->placed->len);
    g_ptr_array_add(placer->placed, label);
}

static SpreadGrid *index_dots(const SpreadLabelPlacer *placer, const GArray *dots)
{
    SpreadGrid *grid = spread_grid_new(DOT_CELL);
    for (guint k = 0; k < dots->len; k++) {
        int node = g_array_index(dots, int, k);
        double diameter = 2 * spread_scene_dot_radius(placer->scene, node, placer->view.scale);
        spread_grid_add(
            grid, spread_box_around(pixel_of(placer, node), (SpreadPoint){diameter, diameter}),
            node);
    }
    return grid;
}

void spread_label_placer_zoom(SpreadLabelPlacer *placer, const SpreadViewport *view,
                              const GArray *dots)
{
    g_autoptr(GPtrArray) before = g_steal_pointer(&placer->placed);
    g_clear_pointer(&placer->reaches, spread_grid_free);
    g_clear_pointer(&placer->dots, spread_grid_free);
    placer->view = *view;
    placer->placed = g_ptr_array_new();
    placer->reaches = spread_grid_new(LABEL_CELL);
    placer->dots = dots ? index_dots(placer, dots) : NULL;

    SpreadBox visible = spread_viewport_box(view);
    for (guint k = 0; k < before->len; k++) {
        SpreadLabel *label = before->pdata[k];
        if (spread_box_contains(visible, placer->scene->positions[label->node]))
            place(placer, label);
    }
    for (guint k = 0; dots && k < placer->placed->len; k++) {
        SpreadLabel *label = placer->placed->pdata[k];
        if (!label->is_title && covers_dot(placer, label, label->side))
            choose_side(placer, label, COVERS_DOT);
    }
}

double spread_label_placer_clearance(const SpreadLabelPlacer *placer, int node, double limit)
{
    SpreadPoint at = pixel_of(placer, node);
    SpreadBox around = spread_box_padded(spread_box_of(&at, 1), limit);
    for (SpreadGridQuery q = spread_grid_query(placer->reaches, around);
         spread_grid_query_next(&q);)
        limit = MIN(limit, spread_distance(at, spread_box_centre(q.box)));
    return limit;
}

/* NULL if the node has no text. */
static SpreadLabel *measure(SpreadLabelPlacer *placer, int node, double font_size,
                            gboolean is_title)
{
    const SpreadScene *scene = placer->scene;
    SpreadLabel *label = g_hash_table_lookup(placer->measured, GINT_TO_POINTER(node));
    if (!label) {
        label = g_new(SpreadLabel, 1);
        *label = (SpreadLabel){node, spread_scene_node_label(scene, node)};
        g_hash_table_insert(placer->measured, GINT_TO_POINTER(node), label);
    }
    if (!*label->text)
        return NULL;
    if (!label->is_placed && label->primitive.font_size != font_size) {
        SpreadPoint padding = scene->display_list ? BADGE_PADDING : (SpreadPoint){0, 0};
        label->primitive = spread_label_primitive(scene, node, label->text, font_size, is_title);
        label->size =
            (SpreadPoint){label->primitive.text_width + 2 * padding.x, font_size + 2 * padding.y};
        label->is_title = is_title;
        label->side = scene->display_list ? CENTRE : ABOVE;
    }
    return label;
}

void spread_label_placer_add(SpreadLabelPlacer *placer, int node, gboolean may_cover_dots)
{
    SpreadLabel *label = measure(placer, node, SPREAD_LABEL_SIZE, FALSE);
    if (!label || label->is_placed)
        return;
    if (placer->scene->display_list
            ? !covers_label(placer, label, CENTRE)
            : choose_side(placer, label, may_cover_dots ? COVERS_LABEL : COVERS_DOT))
        place(placer, label);
}

void spread_label_placer_add_title(SpreadLabelPlacer *placer, int node, double font_size,
                                   gboolean show)
{
    SpreadLabel *label = measure(placer, node, font_size, TRUE);
    if (label && !label->is_placed) {
        label->is_reserved = TRUE;
        place(placer, label);
    }
    if (!label || !label->is_reserved || !show)
        return;
    label->is_reserved = covers_label(placer, label, label->side);
    if (label->is_reserved && label->side == ABOVE && !covers_label(placer, label, BELOW)) {
        label->side = BELOW;
        label->is_reserved = FALSE;
    }
}

/* Labels are added greedily at each of a fixed sequence of scales, up to that of the view. Each
 * level considers only the nodes near the view's centre, so its cost does not grow as the view
 * zooms in. A label depends on one further away only through a chain of labels that each displace
 * the next, and such chains are short. The constants were chosen by eye; lengths are in pixels. */
#include "scene/labels/map.h"

#include "scene/labels/draw.h"
#include "scene/labels/importance.h"
#include "scene/labels/text.h"

/* The drawing's longer side at the first level. A later one is then just under the 720 pixels at
 * which a small graph is exported. */
#define FIRST_SIDE 112.0
/* How far round the view labels are placed. */
#define SURROUND 500.0
/* The least distance between labelled dots in an overview, round a hub, between the badges of
 * boxes, and between the names of more than a few highlighted nodes. */
#define OVERVIEW_SPACING 125.0
#define HUB_SPACING 60.0
#define BADGE_SPACING 64.0
#define NAME_SPACING 30.0
#define FEW_NAMES 40
/* While labels are further apart than this, most dots have none, so those that do are marked. */
#define MIN_MARKED_SPACING 35.0
/* With fewer square pixels for each dot, only prominent nodes are labelled, and no label tries to
 * avoid dots. From there the spacing shrinks to nothing at SPREAD_AREA_FOR_ALL_LABELS. */
#define AREA_FOR_ANY_LABEL 300.0
/* A small graph has margins for its labels, so each dot counts as having this much more room. */
#define SMALL_GRAPH_ROOM 2.0
/* Limits for each level, which matter only where nodes are piled up. */
#define MAX_CANDIDATES 6000
#define MAX_DOTS_AVOIDED 30000

/* A large community has this many nodes, and this fraction of those of the largest. It is named
 * once its share of the drawing is this many square pixels. */
#define MIN_TITLED_MEMBERS 8
#define MIN_TITLED_FRACTION 0.08
#define MIN_TITLED_AREA 2500.0
#define MIN_TITLE_SIZE 12.0
#define MAX_TITLE_SIZE 17.0
#define SELECTED_SIZE 13.0

typedef struct {
    SpreadLabelPlacer placer;
    double area_per_node;
    double area_for_any; /* from which nodes that are not prominent are labelled */
    GArray *representatives;
    GArray *candidates; /* the nodes in the level's view, the most important first */
    gboolean has_all;   /* the candidates are not only the prominent nodes */
} Map;

/* The scale of a level, or 0 if that is above the view's. */
static double scale_of_level(const SpreadScene *scene, const SpreadViewport *view, int level)
{
    double scale =
        FIRST_SIDE / spread_box_longer_side(scene->bounds) * pow(SPREAD_LEVEL_RATIO, level);
    return scale <= view->scale && isfinite(scale) ? scale : 0;
}

/* The part of the drawing that a level must label: what the view covers at the level's scale. */
static SpreadViewport surround(const SpreadViewport *view, double scale)
{
    return (SpreadViewport){view->centre, scale, view->width + 2 * SURROUND,
                            view->height + 2 * SURROUND};
}

static void keep_within(const SpreadScene *scene, GArray *nodes, SpreadBox box)
{
    guint n = 0;
    for (guint k = 0; k < nodes->len; k++)
        if (spread_box_contains(box, scene->positions[g_array_index(nodes, int, k)]))
            g_array_index(nodes, int, n++) = g_array_index(nodes, int, k);
    g_array_set_size(nodes, n);
}

static void update_candidates(Map *map, SpreadBox box, gboolean all)
{
    const SpreadScene *scene = map->placer.scene;
    if (map->candidates && all == map->has_all) {
        keep_within(scene, map->candidates, box);
        return;
    }
    g_clear_pointer(&map->candidates, g_array_unref);
    map->candidates = g_array_new(FALSE, FALSE, sizeof(int));
    map->has_all = all;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++)
        if (spread_box_contains(box, scene->positions[i]) && (all || spread_is_prominent(scene, i)))
            g_array_append_val(map->candidates, i);
    spread_sort_by_importance(scene, map->candidates);
}

static gboolean is_large(const Map *map, SpreadRepresentative representative)
{
    int largest = g_array_index(map->representatives, SpreadRepresentative, 0).n_members;
    return representative.n_members >= MAX(MIN_TITLED_MEMBERS, MIN_TITLED_FRACTION * largest);
}

static void add_titles(Map *map, double area)
{
    SpreadBox visible = spread_viewport_box(&map->placer.view);
    const SpreadRepresentative *representatives =
        (const SpreadRepresentative *)map->representatives->data;
    for (guint k = 0; k < map->representatives->len && is_large(map, representatives[k]); k++) {
        double fraction = (double)representatives[k].n_members / representatives[0].n_members;
        if (spread_box_contains(visible, map->placer.scene->positions[representatives[k].node]))
            spread_label_placer_add_title(
                &map->placer, representatives[k].node,
                round(MIN_TITLE_SIZE + (MAX_TITLE_SIZE - MIN_TITLE_SIZE) * fraction),
                representatives[k].n_members * area >= MIN_TITLED_AREA);
    }
}

static double spacing_at(const SpreadScene *scene, double area)
{
    if (scene->display_list)
        return BADGE_SPACING;
    double progress =
        log(area / AREA_FOR_ANY_LABEL) / log(SPREAD_AREA_FOR_ALL_LABELS / AREA_FOR_ANY_LABEL);
    return OVERVIEW_SPACING * (1 - (progress > 0 ? MIN(progress, 1) : 0));
}

/* The room for each label, in square pixels. */
static double label_area(const Map *map, double scale)
{
    const SpreadScene *scene = map->placer.scene;
    int n = spread_scene_graph(scene)->n_nodes;
    double side = spread_box_longer_side(scene->bounds), area = map->area_per_node;
    if (n <= SPREAD_MAX_SMALL_GRAPH)
        area = SMALL_GRAPH_ROOM * MAX(area, side * side / MAX(n, 1));
    return area * scale * scale;
}

static void label_level(Map *map, SpreadViewport view)
{
    const SpreadScene *scene = map->placer.scene;
    double area = map->area_per_node * view.scale * view.scale;
    update_candidates(map, spread_viewport_box(&view),
                      scene->display_list || label_area(map, view.scale) >= map->area_for_any);
    gboolean avoids_dots =
        map->has_all && !scene->display_list && map->candidates->len <= MAX_DOTS_AVOIDED;
    spread_label_placer_zoom(&map->placer, &view, avoids_dots ? map->candidates : NULL);
    add_titles(map, area);

    double spacing = spacing_at(scene, label_area(map, view.scale));
    for (guint k = 0; k < MIN(map->candidates->len, MAX_CANDIDATES); k++) {
        int node = g_array_index(map->candidates, int, k);
        double clearance = spread_label_placer_clearance(&map->placer, node, OVERVIEW_SPACING);
        if (clearance >= (spread_is_hub(scene, node) ? MIN(spacing, HUB_SPACING) : spacing))
            spread_label_placer_add(&map->placer, node,
                                    clearance >= OVERVIEW_SPACING ||
                                        spread_is_prominent(scene, node));
    }
}

/* Where no node stands out, as in a mesh, a choice of labels would be arbitrary. */
static double area_for_any_label(const SpreadScene *scene)
{
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++)
        if (spread_is_prominent(scene, i))
            return AREA_FOR_ANY_LABEL;
    return SPREAD_AREA_FOR_ALL_LABELS;
}

/* Badges pick out some boxes of many. On every box they would only hide the diagram. */
static gboolean covers_every_box(const SpreadLabelPlacer *placer)
{
    const SpreadScene *scene = placer->scene;
    int n = spread_scene_graph(scene)->n_nodes;
    if (!scene->display_list || n > SPREAD_MAX_SMALL_GRAPH)
        return FALSE;
    guint n_with_text = 0;
    for (int i = 0; i < n; i++) {
        g_autofree char *text = spread_scene_node_label(scene, i);
        n_with_text += *text != '\0';
    }
    return placer->placed->len == n_with_text;
}

void spread_label_map(SpreadLayerStack *stack, const SpreadScene *scene, const SpreadViewport *view)
{
    Map map = {.area_per_node = spread_area_per_node(scene),
               .area_for_any = area_for_any_label(scene),
               .representatives = spread_find_representatives(scene)};
    spread_label_placer_init(&map.placer, scene);
    double scale;
    for (int level = 0; (scale = scale_of_level(scene, view, level)) > 0; level++)
        label_level(&map, surround(view, scale));

    double spacing = spacing_at(scene, label_area(&map, map.placer.view.scale));
    if (!covers_every_box(&map.placer))
        spread_draw_map_labels(stack, scene, view, map.placer.placed, spacing > MIN_MARKED_SPACING);
    spread_label_placer_clear(&map.placer);
    g_array_unref(map.representatives);
    g_clear_pointer(&map.candidates, g_array_unref);
}

void spread_label_nodes(SpreadLayerStack *stack, const SpreadScene *scene,
                        const SpreadViewport *view, const GArray *nodes, int n_selected)
{
    g_auto(SpreadLabelPlacer) placer = {0};
    spread_label_placer_init(&placer, scene);
    g_autoptr(GArray) candidates = g_array_copy((GArray *)nodes);
    double spacing = nodes->len > FEW_NAMES ? NAME_SPACING : 0, scale;
    for (int level = 0; (scale = scale_of_level(scene, view, level)) > 0; level++) {
        SpreadViewport region = surround(view, scale);
        keep_within(scene, candidates, spread_viewport_box(&region));
        spread_label_placer_zoom(&placer, &region, scene->display_list ? NULL : candidates);
        for (int k = 0; k < n_selected && n_selected <= FEW_NAMES; k++)
            spread_label_placer_add_title(&placer, g_array_index(nodes, int, k), SELECTED_SIZE,
                                          TRUE);
        for (guint k = 0; k < candidates->len; k++) {
            int node = g_array_index(candidates, int, k);
            if (spread_label_placer_clearance(&placer, node, spacing) >= spacing)
                spread_label_placer_add(&placer, node, TRUE);
        }
    }
    spread_draw_names(stack, scene, view, placer.placed);
}

#include "scene/labels/draw.h"

#include "scene/labels/text.h"
#include "scene/legend.h"

/* A title has its community's hue, as far as its luma stays this close to that of plain text. */
#define TITLE_LUMA 0.15
#define MAX_TITLE_TINT 0.75
/* In pixels. A labelled dot has at least this radius, and more if its label is larger. */
#define MARKER_RADIUS 2.4
#define BADGE_CORNER_RADIUS 5.0
/* A badge may cover an external label whose font is smaller than this, as nobody can read it. */
#define MIN_PROTECTED_SIZE 4.0

static guint32 tinted_text(const SpreadScene *scene, int node)
{
    guint32 text = scene->palette->text;
    if (!scene->coloured_by_community)
        return text;
    guint32 colour = scene->colours[node];
    guint32 extreme = spread_colour_luma(text) < 0.5 ? 0x000000ff : 0xffffffff;
    double limit = fabs(spread_colour_luma(text) - spread_colour_luma(extreme)) + TITLE_LUMA;
    double distance = fabs(spread_colour_luma(colour) - spread_colour_luma(extreme));
    return spread_colour_mix(extreme, colour, MIN(limit / distance, MAX_TITLE_TINT));
}

static void draw_badge(SpreadLayerStack *stack, const SpreadScene *scene, const SpreadLabel *label,
                       SpreadBox box)
{
    guint32 border = scene->colours    ? scene->colours[label->node]
                     : label->is_title ? scene->palette->text
                                       : scene->palette->faint_text;
    SpreadPoint points[SPREAD_MAX_BOX_POINTS];
    SpreadPrimitive badge = spread_box_primitive(
        box, BADGE_CORNER_RADIUS, spread_colour_faded(scene->background, 0.94), border, points);
    badge.owner = SPREAD_ITEM_NODE;
    badge.index = label->node;
    badge.pen_width = label->is_title ? 2 : 1;
    spread_layer_stack_add_primitive(stack, badge, points);
}

/* Rings a dot, or if it is tiny draws it again larger. */
static void draw_marker(SpreadLayerStack *stack, const SpreadScene *scene, const SpreadLabel *label,
                        const SpreadViewport *view)
{
    double min_radius = MARKER_RADIUS * label->primitive.font_size / SPREAD_LABEL_SIZE;
    double radius = spread_scene_dot_radius(scene, label->node, view->scale);
    SpreadPrimitive marker = {.kind = SPREAD_PRIMITIVE_ELLIPSE,
                              .owner = SPREAD_ITEM_NODE,
                              .index = label->node,
                              .n_points = 2,
                              .stroke = tinted_text(scene, label->node),
                              .pen_width = 1.2};
    if (radius < min_radius) {
        radius = min_radius;
        marker.fill = marker.stroke;
        marker.stroke = scene->background;
    }
    SpreadPoint disc[] = {spread_viewport_to_pixel(view, scene->positions[label->node]),
                          {radius + 0.6, radius + 0.6}};
    spread_layer_stack_add_primitive(stack, marker, disc);
}

static void draw_label(SpreadLayerStack *stack, const SpreadScene *scene, const SpreadLabel *label,
                       SpreadBox box)
{
    SpreadPrimitive text = label->primitive;
    if (label->is_title)
        text.fill = tinted_text(scene, label->node);
    if (scene->display_list) {
        draw_badge(stack, scene, label, box);
        text.stroke = 0;
    }
    SpreadPoint centre = spread_box_centre(box);
    spread_layer_stack_add_primitive(
        stack, text, &(SpreadPoint){centre.x, centre.y + SPREAD_MIDLINE * text.font_size});
}

static SpreadBox box_of(const SpreadScene *scene, const SpreadLabel *label,
                        const SpreadViewport *view)
{
    return label->is_reserved ? SPREAD_BOX_EMPTY : spread_label_box(scene, label, view);
}

/* Moves box k into `visible`, unless it would then overlap another. */
static void slide_into(SpreadBox *boxes, guint n, guint k, SpreadBox visible)
{
    SpreadPoint offset = {MAX(visible.x0 - boxes[k].x0, 0) + MIN(visible.x1 - boxes[k].x1, 0),
                          MAX(visible.y0 - boxes[k].y0, 0) + MIN(visible.y1 - boxes[k].y1, 0)};
    SpreadBox moved = spread_box_translated(boxes[k], offset);
    for (guint j = 0; j < n; j++)
        if (j != k && spread_boxes_intersect(moved, boxes[j]))
            return;
    boxes[k] = moved;
}

/* The boxes, in pixels, of the nodes' external labels (`xlabel`) that are in view. */
static GArray *find_external_labels(const SpreadScene *scene, const SpreadViewport *view)
{
    GArray *boxes = g_array_new(FALSE, FALSE, sizeof(SpreadBox));
    const SpreadDisplayList *list = scene->display_list;
    SpreadBox visible = spread_viewport_box(view);
    for (guint k = 0; list && k < list->primitives->len; k++) {
        const SpreadPrimitive *text = spread_display_list_get(list, k);
        if (text->kind != SPREAD_PRIMITIVE_TEXT || text->owner != SPREAD_ITEM_NODE ||
            text->font_size * view->scale < MIN_PROTECTED_SIZE ||
            !spread_boxes_overlap(text->bounds, visible))
            continue;
        SpreadBox node =
            spread_box_around(scene->positions[text->index],
                              spread_drawing_node_size(scene->frame->drawing, text->index));
        if (!spread_box_contains(node, spread_box_centre(text->bounds))) {
            SpreadBox box = spread_viewport_box_to_pixels(view, text->bounds);
            g_array_append_val(boxes, box);
        }
    }
    return boxes;
}

static gboolean overlaps_any(SpreadBox box, const GArray *others)
{
    for (guint k = 0; k < others->len; k++)
        if (spread_boxes_overlap(box, g_array_index(others, SpreadBox, k)))
            return TRUE;
    return FALSE;
}

void spread_draw_map_labels(SpreadLayerStack *stack, const SpreadScene *scene,
                            const SpreadViewport *view, const GPtrArray *labels,
                            gboolean marks_dots)
{
    SpreadBox all = {0, 0, view->width, view->height}, inner = spread_box_padded(all, -2);
    SpreadBox legend = spread_legend_box(scene, view->width, view->height);
    g_autoptr(GArray) obstacles = find_external_labels(scene, view);
    g_array_append_val(obstacles, legend);
    g_autofree SpreadBox *boxes = g_new(SpreadBox, labels->len);
    for (guint k = 0; k < labels->len; k++)
        boxes[k] = box_of(scene, labels->pdata[k], view);

    for (guint k = 0; k < labels->len; k++) {
        const SpreadLabel *label = labels->pdata[k];
        if (label->is_reserved ||
            !spread_box_contains(all,
                                 spread_viewport_to_pixel(view, scene->positions[label->node])))
            continue;
        if ((label->is_title || scene->display_list) && !spread_box_encloses(inner, boxes[k]))
            slide_into(boxes, labels->len, k, inner);
        if (!spread_box_encloses(all, boxes[k]) || overlaps_any(boxes[k], obstacles))
            continue;
        if (marks_dots && !scene->display_list)
            draw_marker(stack, scene, label, view);
        draw_label(stack, scene, label, boxes[k]);
    }
}

void spread_draw_names(SpreadLayerStack *stack, const SpreadScene *scene,
                       const SpreadViewport *view, const GPtrArray *labels)
{
    for (guint k = 0; k < labels->len; k++) {
        SpreadBox box = box_of(scene, labels->pdata[k], view);
        if (spread_boxes_overlap(box, (SpreadBox){0, 0, view->width, view->height}))
            draw_label(stack, scene, labels->pdata[k], box);
    }
}

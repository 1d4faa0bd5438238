/* A graph of labelled boxes: its ink, recoloured where the style asks for it. */
#include "scene/build/build.h"

/* Text may come out this much wider than it was measured, in another program's fonts. */
#define TEXT_SLACK 0.06
/* A fill darker than this needs light ink on it. */
#define DARK_FILL 0.3
/* On the dark background, a cluster keeps this much of its fill. */
#define CLUSTER_TINT 0.16
/* The search for a fill under a mark goes back no further, so a huge table stays linear. */
#define MAX_MARKS_BACK 64
/* With fewer edges than this, none fades. */
#define MANY_EDGES 500

static SpreadPrimitive *mark_at(const SpreadDisplayList *ink, guint i)
{
    return &g_array_index(ink->marks, SpreadPrimitive, i);
}

/* The end of the run of marks that belong to the same node, edge or cluster as mark `first`. */
static guint end_of_item(const SpreadDisplayList *ink, guint first)
{
    const SpreadPrimitive *mark = mark_at(ink, first);
    guint end = first + 1;
    while (end < ink->marks->len && mark_at(ink, end)->owner == mark->owner &&
           mark_at(ink, end)->index == mark->index)
        end++;
    return end;
}

static gboolean is_area(const SpreadPrimitive *mark)
{
    return mark->shape != SPREAD_PRIMITIVE_TEXT &&
           (mark->closed || mark->shape == SPREAD_PRIMITIVE_ELLIPSE);
}

static gboolean is_filled(const SpreadPrimitive *mark)
{
    return mark->shape != SPREAD_PRIMITIVE_TEXT && (mark->fill & 0xff) >= 0x60;
}

static gboolean lies_on_fill(const SpreadPrimitive *marks, int i)
{
    SpreadPoint centre = spread_box_centre(marks[i].bounds);
    for (int k = i - 1; k >= MAX(0, i - MAX_MARKS_BACK); k--)
        if (is_filled(&marks[k]) && spread_box_contains(marks[k].bounds, centre))
            return TRUE;
    return i > 0 && is_filled(&marks[0]) && spread_box_contains(marks[0].bounds, centre);
}

/* Nodes keep their fills, and whatever is written on those; what stands on the bare background
 * turns light. Clusters turn dark, because edges run across them. */
static void darken_item(SpreadPrimitive *marks, int n, guint32 background)
{
    gboolean has_text = FALSE;
    for (int i = 0; i < n; i++)
        has_text |= marks[i].shape == SPREAD_PRIMITIVE_TEXT;

    for (int i = 0; i < n; i++) {
        SpreadPrimitive *mark = &marks[i];
        gboolean is_backdrop = mark->owner <= SPREAD_OWNER_CLUSTER;
        if (!is_backdrop && lies_on_fill(marks, i) &&
            (mark->owner == SPREAD_OWNER_NODE || mark->shape == SPREAD_PRIMITIVE_TEXT))
            continue;

        gboolean is_solid_ink = mark->fill == mark->stroke && !is_backdrop &&
                                (mark->owner == SPREAD_OWNER_EDGE || !has_text);
        if (mark->shape == SPREAD_PRIMITIVE_TEXT || is_solid_ink) {
            mark->fill = spread_colour_for_dark(mark->fill);
        } else if (is_backdrop && spread_colour_shows(mark->fill)) {
            gboolean borderless = mark->stroke == mark->fill;
            mark->fill = spread_colour_mix(background, mark->fill, CLUSTER_TINT);
            if (mark->gradient.colour)
                mark->gradient.colour =
                    spread_colour_mix(background, mark->gradient.colour, CLUSTER_TINT);
            if (borderless) {
                mark->stroke = mark->fill;
                continue;
            }
        }
        mark->stroke = spread_colour_for_dark(mark->stroke);
    }
}

/* Fills a node's shapes with `colour`; a node that is only text is written in it. */
static void colour_node(SpreadPrimitive *marks, int n, guint32 colour)
{
    gboolean filled = FALSE;
    for (int i = 0; i < n; i++) {
        SpreadPrimitive *mark = &marks[i];
        if (mark->shape == SPREAD_PRIMITIVE_TEXT) {
            guint32 on_fill = spread_colour_luma(colour) < 0.5 ? 0xffffffff : 0x000000ff;
            mark->fill = filled ? on_fill : colour;
        } else if (is_area(mark) && (!filled || spread_colour_shows(mark->fill))) {
            mark->fill = colour;
            mark->gradient.colour = 0;
            filled = TRUE;
        }
    }
}

static SpreadBox bounds_with_slack(const SpreadDisplayList *ink)
{
    SpreadBox bounds = ink->bounds;
    for (guint i = 0; i < ink->marks->len; i++) {
        SpreadPrimitive *mark = mark_at(ink, i);
        if (mark->shape != SPREAD_PRIMITIVE_TEXT)
            continue;
        mark->stroke = 0;
        mark->bounds.x0 -= TEXT_SLACK * mark->text_width * mark->anchor;
        mark->bounds.x1 += TEXT_SLACK * mark->text_width * (1 - mark->anchor);
        bounds = spread_box_union(bounds, mark->bounds);
    }
    return bounds;
}

void spread_scene_add_boxes(SpreadScene *scene)
{
    SpreadDisplayList *ink = scene->ink = spread_display_list_new(scene->frame->drawing);
    scene->bounds = bounds_with_slack(ink);
    const SpreadGraph *graph = spread_scene_graph(scene);
    if (graph->n_edges >= MANY_EDGES)
        spread_stack_add(scene->ink_edges, (SpreadLayer){.kind = SPREAD_LAYER_LINES,
                                                         .n = graph->n_edges,
                                                         .n_points = graph->n_nodes,
                                                         .points = scene->places,
                                                         .ends = graph->edges,
                                                         .pixels = 1,
                                                         .fades = TRUE});

    /* A file that sets its own background has chosen its colours to suit it. */
    gboolean own_background = spread_colour_shows(ink->background);
    if (own_background) {
        scene->background = spread_colour_mix(0xffffffff, ink->background | 0xff,
                                              spread_colour_channel(ink->background, 3));
        scene->palette = spread_palette(spread_colour_luma(scene->background) < DARK_FILL);
    }

    for (guint first = 0, end; first < ink->marks->len; first = end) {
        end = end_of_item(ink, first);
        SpreadPrimitive *marks = mark_at(ink, first);
        if (scene->style.dark && !own_background)
            darken_item(marks, (int)(end - first), scene->background);
        if (scene->colours && marks->owner == SPREAD_OWNER_NODE)
            colour_node(marks, (int)(end - first), scene->colours[marks->index]);
    }
}

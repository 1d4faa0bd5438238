/* A graph of labelled boxes as one display-list layer, recoloured to suit the style. */
#include "scene/build/build.h"
#include "scene/display-list/images.h"

/* Text may be wider than measured by this fraction when another program substitutes fonts. */
#define TEXT_TOLERANCE 0.06
/* A background with less luma than this uses the dark palette. */
#define MAX_DARK_LUMA 0.3
/* On the dark background, a cluster keeps this fraction of its fill colour. */
#define CLUSTER_TINT 0.16
/* A box has this fraction of its community's colour, so that its text stays easy to read. */
#define COMMUNITY_TINT 0.4
#define IMPLIED_OPACITY 0.7
/* Limits the search for a fill beneath a primitive, so that a huge table takes linear time. */
#define MAX_LOOK_BACK 64
/* With fewer edges than this, none fades. */
#define MIN_FADING_EDGES 500

/* The end of the run of primitives with the same owner as primitive `first`. */
static guint end_of_item(const SpreadDisplayList *list, guint first)
{
    const SpreadPrimitive *primitive = spread_display_list_get(list, first);
    guint end = first + 1;
    while (end < list->primitives->len &&
           spread_display_list_get(list, end)->owner == primitive->owner &&
           spread_display_list_get(list, end)->index == primitive->index)
        end++;
    return end;
}

static gboolean is_filled(const SpreadPrimitive *primitive)
{
    return primitive->kind != SPREAD_PRIMITIVE_TEXT && (primitive->fill & 0xff) >= 0x60;
}

static gboolean lies_on_fill(const SpreadPrimitive *primitives, int i)
{
    SpreadPoint centre = spread_box_centre(primitives[i].bounds);
    for (int k = i - 1; k >= MAX(0, i - MAX_LOOK_BACK); k--)
        if (is_filled(&primitives[k]) && spread_box_contains(primitives[k].bounds, centre))
            return TRUE;
    return i > 0 && is_filled(&primitives[0]) && spread_box_contains(primitives[0].bounds, centre);
}

/* Nodes keep their fills and the text on them; anything directly on the background is lightened.
 * Clusters are darkened, because edges cross them. */
static void darken_item(SpreadPrimitive *primitives, int n, guint32 background)
{
    gboolean has_text = FALSE;
    for (int i = 0; i < n; i++)
        has_text |= primitives[i].kind == SPREAD_PRIMITIVE_TEXT;

    for (int i = 0; i < n; i++) {
        SpreadPrimitive *primitive = &primitives[i];
        gboolean is_backdrop = primitive->owner <= SPREAD_ITEM_CLUSTER;
        if (!is_backdrop && lies_on_fill(primitives, i) &&
            (primitive->owner == SPREAD_ITEM_NODE || primitive->kind == SPREAD_PRIMITIVE_TEXT))
            continue;

        gboolean is_solid = primitive->fill == primitive->stroke && !is_backdrop &&
                            (primitive->owner == SPREAD_ITEM_EDGE || !has_text);
        if (primitive->kind == SPREAD_PRIMITIVE_TEXT || is_solid) {
            primitive->fill = spread_colour_for_dark(primitive->fill);
        } else if (is_backdrop && spread_colour_is_visible(primitive->fill)) {
            gboolean borderless = primitive->stroke == primitive->fill;
            primitive->fill = spread_colour_mix(background, primitive->fill, CLUSTER_TINT);
            if (primitive->gradient.colour)
                primitive->gradient.colour =
                    spread_colour_mix(background, primitive->gradient.colour, CLUSTER_TINT);
            if (borderless) {
                primitive->stroke = primitive->fill;
                continue;
            }
        }
        primitive->stroke = spread_colour_for_dark(primitive->stroke);
    }
}

/* Fills a node's shapes with `colour`, or gives its text `text_colour` if it has no shape. */
static void colour_node(SpreadPrimitive *primitives, int n, guint32 colour, guint32 text_colour)
{
    gboolean filled = FALSE;
    for (int i = 0; i < n; i++) {
        SpreadPrimitive *primitive = &primitives[i];
        if (primitive->kind == SPREAD_PRIMITIVE_TEXT) {
            guint32 on_fill = spread_colour_luma(colour) < 0.5 ? 0xffffffff : 0x000000ff;
            primitive->fill = filled ? on_fill : text_colour;
        } else if (spread_primitive_is_closed(primitive) &&
                   (!filled || spread_colour_is_visible(primitive->fill))) {
            primitive->fill = colour;
            primitive->gradient.colour = 0;
            filled = TRUE;
        }
    }
}

static SpreadBox padded_bounds(const SpreadDisplayList *list)
{
    SpreadBox bounds = list->bounds;
    for (guint i = 0; i < list->primitives->len; i++) {
        SpreadPrimitive *primitive = spread_display_list_get(list, i);
        if (primitive->kind != SPREAD_PRIMITIVE_TEXT)
            continue;
        primitive->stroke = 0;
        primitive->bounds.x0 -= TEXT_TOLERANCE * primitive->text_width * primitive->anchor;
        primitive->bounds.x1 += TEXT_TOLERANCE * primitive->text_width * (1 - primitive->anchor);
        bounds = spread_box_union(bounds, primitive->bounds);
    }
    return bounds;
}

static void index_primitives(SpreadScene *scene)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    const SpreadDisplayList *list = scene->display_list;
    SpreadPrimitiveRange *nodes =
        spread_layer_stack_take(scene->graph, g_new0(SpreadPrimitiveRange, graph->n_nodes));
    SpreadPrimitiveRange *edges =
        spread_layer_stack_take(scene->graph, g_new0(SpreadPrimitiveRange, graph->n_edges));
    for (guint first = 0, end; first < list->primitives->len; first = end) {
        end = end_of_item(list, first);
        const SpreadPrimitive *primitive = spread_display_list_get(list, first);
        SpreadPrimitiveRange *ranges = primitive->owner == SPREAD_ITEM_NODE   ? nodes
                                       : primitive->owner == SPREAD_ITEM_EDGE ? edges
                                                                              : NULL;
        /* Labels may follow in a later run. */
        if (ranges && ranges[primitive->index].end == 0)
            ranges[primitive->index] = (SpreadPrimitiveRange){(int)first, (int)end};
    }
    scene->node_primitives = nodes;
    scene->edge_primitives = edges;
}

static double mean_font_size(const SpreadDisplayList *list)
{
    double sum = 0;
    int n = 0;
    for (guint i = 0; i < list->primitives->len; i++) {
        const SpreadPrimitive *primitive = spread_display_list_get(list, i);
        if (primitive->kind == SPREAD_PRIMITIVE_TEXT && primitive->owner == SPREAD_ITEM_NODE) {
            sum += primitive->font_size;
            n++;
        }
    }
    return sum / MAX(n, 1);
}

/* The layer's items are the edges as straight lines, for their density. A hidden one has no length.
 */
static void add_layer(SpreadScene *scene, SpreadDisplayList *list)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadEdge *ends = spread_layer_stack_array(scene->graph, SpreadEdge, graph->n_edges);
    int n_drawn = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        gboolean hidden = spread_scene_hides_edge(scene, e);
        ends[e] = hidden ? (SpreadEdge){0, 0} : graph->edges[e];
        n_drawn += !hidden;
    }
    spread_layer_stack_add(scene->graph,
                           (SpreadLayer){.kind = SPREAD_LAYER_PRIMITIVES,
                                         .display_list = list,
                                         .n = n_drawn >= MIN_FADING_EDGES ? graph->n_edges : 0,
                                         .n_points = graph->n_nodes,
                                         .points = scene->positions,
                                         .ends = ends,
                                         .pixels = 1,
                                         .fades = TRUE});
}

static void add_implied_edges(SpreadScene *scene)
{
    const SpreadDisplayList *list = scene->display_list;
    guint first = list->primitives->len;
    guint32 colour = spread_colour_faded(scene->palette->implied, IMPLIED_OPACITY);
    for (int e = 0; e < spread_scene_graph(scene)->n_edges; e++)
        if (spread_drawing_hides_edge(scene->frame->drawing, e))
            spread_scene_draw_implied_edge(scene, e, colour, scene->graph);
    for (guint i = first; i < list->primitives->len; i++)
        scene->bounds = spread_box_union(scene->bounds, spread_display_list_get(list, i)->bounds);
}

static guint32 fill_of(const SpreadScene *scene, int node)
{
    return scene->coloured_by_community
               ? spread_colour_mix(scene->background, scene->colours[node], COMMUNITY_TINT)
               : scene->colours[node];
}

void spread_scene_add_boxes(SpreadScene *scene)
{
    SpreadDisplayList *list = spread_display_list_from_drawing(scene->frame->drawing);
    scene->display_list = list;
    if (scene->options.allow_images)
        spread_display_list_load_images(list);
    scene->bounds = padded_bounds(list);
    index_primitives(scene);
    scene->font_size = mean_font_size(list);
    add_layer(scene, list);

    /* A file that sets a background has chosen its colours to suit it. */
    gboolean has_background = spread_colour_is_visible(list->background);
    if (has_background) {
        scene->background = spread_colour_mix(0xffffffff, list->background | 0xff,
                                              spread_colour_channel(list->background, 3));
        scene->palette = spread_palette(spread_colour_luma(scene->background) < MAX_DARK_LUMA);
    }

    for (guint first = 0, end; first < list->primitives->len; first = end) {
        end = end_of_item(list, first);
        SpreadPrimitive *primitives = spread_display_list_get(list, first);
        if (scene->options.dark && !has_background)
            darken_item(primitives, (int)(end - first), scene->background);
        if (scene->colours && primitives->owner == SPREAD_ITEM_NODE)
            colour_node(primitives, (int)(end - first), fill_of(scene, primitives->index),
                        scene->colours[primitives->index]);
    }
    if (scene->options.show_implied)
        add_implied_edges(scene);
}

#include "scene/legend.h"

#include "scene/labels/text.h"
#include "scene/text-layout.h"

#define CARD_WIDTH 236.0
#define PADDING 12.0
#define GAP 8.0
#define TEXT_SIZE 11.0
#define TITLE_HEIGHT 28.0
#define ROW_HEIGHT 17.0
#define BAR_HEIGHT 10.0
#define RAMP_PIXELS 128
#define SAMPLE_LENGTH 24.0
#define INSET 12.0
/* Holds the largest dot that is ever drawn. */
#define SIZES_HEIGHT 44.0

SpreadLegendKey *spread_scene_add_key(SpreadScene *scene, SpreadLegendKeyKind kind,
                                      const char *title)
{
    SpreadLegendKey key = {kind, scene->graph,
                           spread_layer_stack_take(scene->graph, g_strdup(title))};
    g_array_append_val(scene->keys, key);
    return &g_array_index(scene->keys, SpreadLegendKey, scene->keys->len - 1);
}

void spread_key_add(SpreadLegendKey *key, char *text, guint32 colour, double value)
{
    key->entries[key->n_entries].text = spread_layer_stack_take(key->owner, text);
    key->entries[key->n_entries].colour = colour;
    key->entries[key->n_entries++].value = value;
}

static int count_rows(const SpreadLegendKey *key)
{
    return (key->n_entries + 1) / 2;
}

/* A note is only as wide as its text. */
static double card_width(const SpreadLegendKey *key)
{
    if (key->kind != SPREAD_KEY_NOTE)
        return CARD_WIDTH;
    double sample = key->n_entries > 0 ? SAMPLE_LENGTH + GAP : 0;
    return ceil(TEXT_SIZE * spread_text_estimate_width(key->title, FALSE) + sample) + 2 * PADDING +
           2;
}

static double card_height(const SpreadLegendKey *key)
{
    if (key->kind == SPREAD_KEY_NOTE)
        return TITLE_HEIGHT + 2;
    if (key->kind == SPREAD_KEY_SIZES)
        return TITLE_HEIGHT + SIZES_HEIGHT;
    return TITLE_HEIGHT + 6 +
           ROW_HEIGHT * (key->kind == SPREAD_KEY_SWATCHES ? count_rows(key) : 1.6);
}

static void add_border(SpreadLayerStack *stack, const SpreadScene *scene, SpreadBox box,
                       double corner_radius, guint32 fill)
{
    SpreadPoint points[SPREAD_MAX_BOX_POINTS];
    SpreadPrimitive border =
        spread_box_primitive(box, corner_radius, fill, scene->palette->rule, points);
    spread_layer_stack_add_primitive(stack, border, points);
}

static void add_ramp(SpreadLayerStack *stack, const SpreadScene *scene, const SpreadLegendKey *key,
                     SpreadBox body)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, RAMP_PIXELS, 1);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    for (int x = 0; x < RAMP_PIXELS; x++) {
        guint32 colour = spread_ramp_at(key->ramp, x / (RAMP_PIXELS - 1.0));
        colour = spread_colour_mix(scene->background, colour, spread_colour_channel(colour, 3));
        pixels[x] = colour >> 8 | 0xff000000;
    }
    cairo_surface_mark_dirty(image);
    SpreadBox bar = {body.x0, body.y0, body.x1, body.y0 + BAR_HEIGHT};
    spread_layer_stack_add(stack, (SpreadLayer){SPREAD_LAYER_IMAGE, .image = image, .box = bar});
    add_border(stack, scene, spread_box_padded(bar, 0.5), 0, 0);

    for (int i = 0; i < key->n_entries; i++) {
        double t = key->entries[i].value;
        double anchor = t <= 0 ? 0 : t >= 1 ? 1 : 0.5;
        SpreadPrimitive tick = spread_text_primitive(key->entries[i].text, TEXT_SIZE - 1, anchor,
                                                     scene->palette->faint_text);
        SpreadPoint at = {body.x0 + t * spread_box_width(body), bar.y1 + 14};
        spread_layer_stack_add_text(stack, tick, at, spread_box_width(body) / 3);
    }
}

static void add_entries(SpreadLayerStack *stack, const SpreadScene *scene,
                        const SpreadLegendKey *key, SpreadBox body, double scale)
{
    gboolean sized = key->kind == SPREAD_KEY_SIZES;
    int rows = sized ? 1 : count_rows(key);
    double column_width =
        spread_box_width(body) / (sized ? key->n_entries : MIN(key->n_entries, 2));
    for (int i = 0; i < key->n_entries; i++) {
        int column = i / rows, row = i % rows;
        double radius =
            sized ? spread_dot_radius(scene->dot_diameter, scale) * key->entries[i].value : 4.5;
        SpreadPoint disc[] = {{body.x0 + column * column_width + radius,
                               body.y0 + (sized ? SIZES_HEIGHT / 2 - 3 : 6) + row * ROW_HEIGHT},
                              {radius, radius}};
        SpreadPrimitive primitive = {
            .kind = SPREAD_PRIMITIVE_ELLIPSE, .n_points = 2, .fill = key->entries[i].colour};
        spread_layer_stack_add_primitive(stack, primitive, disc);
        spread_layer_stack_add_text(
            stack,
            spread_text_primitive(key->entries[i].text, TEXT_SIZE - 1, 0, scene->palette->text),
            (SpreadPoint){disc[0].x + radius + 5, disc[0].y + 3.5}, column_width - 2 * radius - 9);
    }
}

/* Draws a note's line at the start of its title, and returns the width that it takes. */
static double add_sample_line(SpreadLayerStack *stack, const SpreadScene *scene, guint32 colour,
                              SpreadPoint start)
{
    SpreadPrimitive line = {.n_points = 2,
                            .stroke = colour,
                            .pen_width = 1.2,
                            .dash = scene->display_list ? SPREAD_DASH_DASHED : SPREAD_DASH_SOLID};
    spread_layer_stack_add_primitive(stack, line,
                                     (SpreadPoint[]){start, {start.x + SAMPLE_LENGTH, start.y}});
    return SAMPLE_LENGTH + GAP;
}

static void add_card(SpreadLayerStack *stack, const SpreadScene *scene, const SpreadLegendKey *key,
                     SpreadPoint corner, double scale)
{
    SpreadBox card = {corner.x, corner.y, corner.x + card_width(key), corner.y + card_height(key)};
    add_border(stack, scene, spread_box_padded(card, -0.5), 7,
               spread_colour_faded(scene->background, 0.92));
    SpreadBox body = {card.x0 + PADDING, card.y0 + TITLE_HEIGHT, card.x1 - PADDING, card.y1};
    if (key->kind == SPREAD_KEY_NOTE && key->n_entries > 0)
        body.x0 += add_sample_line(stack, scene, key->entries[0].colour,
                                   (SpreadPoint){body.x0, card.y0 + 15});
    spread_layer_stack_add_text(
        stack, spread_text_primitive(key->title, TEXT_SIZE, 0, scene->palette->text),
        (SpreadPoint){body.x0, card.y0 + 19}, spread_box_width(body));
    if (key->kind == SPREAD_KEY_RAMP)
        add_ramp(stack, scene, key, body);
    else if (key->kind != SPREAD_KEY_NOTE)
        add_entries(stack, scene, key, body, scale);
}

/* Only measures if `stack` is NULL. */
static SpreadPoint lay_out(SpreadLayerStack *stack, const SpreadScene *scene, SpreadPoint top_left,
                           double max_width, double scale)
{
    SpreadPoint size = {0, 0}, next = {0, 0};
    for (guint i = 0; i < scene->keys->len; i++) {
        const SpreadLegendKey *key = &g_array_index(scene->keys, SpreadLegendKey, i);
        if (next.x > 0 && next.x + card_width(key) > max_width)
            next = (SpreadPoint){0, size.y + GAP};
        if (stack)
            add_card(stack, scene, key, (SpreadPoint){top_left.x + next.x, top_left.y + next.y},
                     scale);
        size = (SpreadPoint){MAX(size.x, next.x + card_width(key)),
                             MAX(size.y, next.y + ceil(card_height(key)))};
        next.x += card_width(key) + GAP;
    }
    return size;
}

SpreadPoint spread_legend_size(const SpreadScene *scene, double max_width)
{
    return lay_out(NULL, scene, (SpreadPoint){0, 0}, max_width, 0);
}

static double fitted_scale(const SpreadScene *scene, double width, double height)
{
    return width > 0 && height > 0
               ? spread_viewport_fit(scene->bounds, width, height, spread_scene_margins(scene))
                     .scale
               : 0;
}

/* The room that the legend needs at the left or at the bottom of a picture of this size, whichever
 * leaves the drawing larger. All zero if the scene has no keys. */
static SpreadMargins needed_room(const SpreadScene *scene, double width, double height)
{
    if (scene->keys->len == 0)
        return (SpreadMargins){0};
    SpreadPoint column = spread_legend_size(scene, 0);
    double left = column.x + INSET, bottom = spread_legend_size(scene, width - 2 * INSET).y + INSET;
    if (column.y + 2 * INSET <= height &&
        fitted_scale(scene, width - left, height) > fitted_scale(scene, width, height - bottom))
        return (SpreadMargins){.left = left};
    return (SpreadMargins){.bottom = bottom};
}

SpreadViewport spread_legend_fit(const SpreadScene *scene, SpreadBox bounds, double width,
                                 double height, SpreadMargins margins)
{
    /* In a picture too small for both, the drawing keeps a quarter. */
    SpreadMargins room = needed_room(scene, width, height);
    double left = MIN(room.left, 0.75 * width), bottom = MIN(room.bottom, 0.75 * height);
    SpreadViewport view = spread_viewport_fit(bounds, width - left, height - bottom, margins);
    SpreadPoint centre = {view.centre.x - left / 2 / view.scale,
                          view.centre.y - bottom / 2 / view.scale};
    return (SpreadViewport){centre, view.scale, width, height};
}

/* Cards at the left form a column. */
static double row_width(const SpreadScene *scene, double width, double height)
{
    return needed_room(scene, width, height).left > 0 ? 0 : width - 2 * INSET;
}

SpreadBox spread_legend_box(const SpreadScene *scene, double width, double height)
{
    if (scene->keys->len == 0)
        return SPREAD_BOX_EMPTY;
    SpreadPoint size = spread_legend_size(scene, row_width(scene, width, height));
    return (SpreadBox){INSET, height - INSET - size.y, INSET + size.x, height - INSET};
}

SpreadLayerStack *spread_legend_for_view(const SpreadScene *scene, const SpreadViewport *view)
{
    SpreadLayerStack *stack = spread_layer_stack_new_in_pixels(scene->frame);
    SpreadBox box = spread_legend_box(scene, view->width, view->height);
    lay_out(stack, scene, (SpreadPoint){box.x0, box.y0},
            row_width(scene, view->width, view->height), view->scale);
    return stack;
}

/* The legend: a card for each key, in rows. Sizes are in pixels. */
#include "render/text-layout.h"
#include "scene/lettering.h"

#define CARD_WIDTH 236.0
#define PADDING 12.0
#define GAP 8.0
#define TEXT_SIZE 11.0
#define TITLE_HEIGHT 28.0
#define ROW_HEIGHT 17.0
#define BAR_HEIGHT 10.0
#define RAMP_PIXELS 128
#define USUAL_RADIUS 3.0

void spread_plot_text(SpreadPlotter *plotter, SpreadPrimitive mark, SpreadPoint at, double room)
{
    g_autoptr(PangoLayout) layout = spread_type_new();
    g_autofree char *whole = g_utf8_make_valid(mark.text, -1);
    g_autoptr(GString) text = g_string_new(whole);
    mark.text = text->str;
    glong length = g_utf8_strlen(whole, -1);
    while ((mark.text_width = spread_type_set(layout, &mark)) > room && length > 1) {
        length = CLAMP((glong)(length * room / mark.text_width), 1, length - 1);
        g_string_truncate(text, g_utf8_offset_to_pointer(whole, length) - whole);
        mark.text = g_string_append(text, "…")->str;
    }
    plotter->mark(plotter, &mark, &at, NULL);
}

static int count_rows(const SpreadKey *key)
{
    return (key->n_entries + 1) / 2;
}

static double card_height(const SpreadKey *key)
{
    return TITLE_HEIGHT + 6 +
           ROW_HEIGHT * (key->kind == SPREAD_KEY_SWATCHES ? count_rows(key) : 1.6);
}

static void plot_ramp(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadKey *key,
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
    plotter->image(plotter, image, bar);
    cairo_surface_destroy(image);
    spread_plot_box(plotter, spread_box_padded(bar, 0.5), 0, 0, scene->palette->rule);

    for (int i = 0; i < key->n_entries; i++) {
        double t = key->entries[i].value;
        double anchor = t <= 0 ? 0 : t >= 1 ? 1 : 0.5;
        spread_plot_text(plotter,
                         spread_text_mark(key->entries[i].text, TEXT_SIZE - 1, anchor,
                                          scene->palette->faint_text),
                         (SpreadPoint){body.x0 + t * spread_box_width(body), bar.y1 + 14},
                         spread_box_width(body) / 3);
    }
}

static void plot_entries(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadKey *key,
                         SpreadBox body)
{
    gboolean sized = key->kind == SPREAD_KEY_SIZES;
    int rows = sized ? 1 : count_rows(key);
    double column_width =
        spread_box_width(body) / (sized ? key->n_entries : MIN(key->n_entries, 2));
    for (int i = 0; i < key->n_entries; i++) {
        int column = i / rows, row = i % rows;
        double radius = sized ? USUAL_RADIUS * key->entries[i].value : 4.5;
        SpreadPoint disc[] = {{body.x0 + column * column_width + radius,
                               body.y0 + (sized ? 11 : 6) + row * ROW_HEIGHT},
                              {radius, radius}};
        SpreadPrimitive mark = {
            .shape = SPREAD_PRIMITIVE_ELLIPSE, .n_points = 2, .fill = key->entries[i].colour};
        plotter->mark(plotter, &mark, disc, NULL);
        spread_plot_text(
            plotter, spread_text_mark(key->entries[i].text, TEXT_SIZE - 1, 0, scene->palette->text),
            (SpreadPoint){disc[0].x + radius + 5, disc[0].y + 3.5}, column_width - 2 * radius - 9);
    }
}

static void plot_card(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadKey *key,
                      SpreadPoint corner)
{
    SpreadBox card = {corner.x, corner.y, corner.x + CARD_WIDTH, corner.y + card_height(key)};
    spread_plot_box(plotter, spread_box_padded(card, -0.5), 7,
                    spread_colour_faded(scene->background, 0.92), scene->palette->rule);
    SpreadBox body = {card.x0 + PADDING, card.y0 + TITLE_HEIGHT, card.x1 - PADDING, card.y1};
    spread_plot_text(plotter, spread_text_mark(key->title, TEXT_SIZE, 0, scene->palette->text),
                     (SpreadPoint){body.x0, card.y0 + 19}, spread_box_width(body));
    if (key->kind == SPREAD_KEY_RAMP)
        plot_ramp(plotter, scene, key, body);
    else
        plot_entries(plotter, scene, key, body);
}

/* Only measures if there is no plotter. */
static SpreadPoint lay_out(SpreadPlotter *plotter, const SpreadScene *scene, SpreadPoint top_left,
                           double room)
{
    SpreadPoint size = {0, 0}, next = {0, 0};
    for (guint i = 0; i < scene->keys->len; i++) {
        const SpreadKey *key = &g_array_index(scene->keys, SpreadKey, i);
        if (next.x > 0 && next.x + CARD_WIDTH > room)
            next = (SpreadPoint){0, size.y + GAP};
        if (plotter)
            plot_card(plotter, scene, key, (SpreadPoint){top_left.x + next.x, top_left.y + next.y});
        size = (SpreadPoint){MAX(size.x, next.x + CARD_WIDTH),
                             MAX(size.y, next.y + ceil(card_height(key)))};
        next.x += CARD_WIDTH + GAP;
    }
    return size;
}

SpreadPoint spread_legend_size(const SpreadScene *scene, double room)
{
    return lay_out(NULL, scene, (SpreadPoint){0, 0}, room);
}

void spread_plot_legend(SpreadPlotter *plotter, const SpreadScene *scene, SpreadPoint top_left,
                        double room)
{
    lay_out(plotter, scene, top_left, room);
}

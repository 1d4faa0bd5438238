#include "app/widgets/timeline-plot.h"

#include "app/model/locale-format.h"

#include <glib/gi18n.h>

#define CURVES_WIDTH 96.0
#define INSET 3.0
#define MAX_CURVES 2

static const char *const labels[SPREAD_N_STATISTICS] = {
    [SPREAD_STATISTIC_ENERGY] = N_("Energy"),
    [SPREAD_STATISTIC_OVERFLOW] = N_("Excess density"),
    [SPREAD_STATISTIC_CROSSINGS] = N_("Layer crossings"),
    [SPREAD_STATISTIC_COST] = N_("Cost"),
};

/* GNOME's blue and orange, which are visible on light and dark backgrounds. */
static const GdkRGBA colours[MAX_CURVES] = {{0.21F, 0.52F, 0.89F, 1}, {0.90F, 0.38F, 0, 1}};

static double statistic_at(const SpreadTimeline *timeline, int index, SpreadStatistic statistic)
{
    return spread_timeline_entry(timeline, index)->frame->statistics[statistic];
}

/* x is the index and y the value; empty if no frame has the statistic. */
static SpreadBox range_of(const SpreadTimeline *timeline, SpreadStatistic statistic)
{
    SpreadBox range = SPREAD_BOX_EMPTY;
    for (int k = 0; k <= spread_timeline_last(timeline); k++) {
        if (isfinite(statistic_at(timeline, k, statistic)))
            range = spread_box_with_point(range,
                                          (SpreadPoint){k, statistic_at(timeline, k, statistic)});
    }
    return range;
}

gboolean spread_timeline_plot_has_statistics(const SpreadTimeline *timeline)
{
    for (SpreadStatistic f = 0; f < SPREAD_N_STATISTICS; f++) {
        if (spread_box_width(range_of(timeline, f)) > 0)
            return TRUE;
    }
    return FALSE;
}

/* "Energy 0.93": the latest value at or before the playhead. */
static char *value_label(const SpreadTimeline *timeline, SpreadStatistic statistic)
{
    /* The result's crossings are counted on its curves, and may differ from the method's count. */
    gboolean superseded = statistic == SPREAD_STATISTIC_CROSSINGS &&
                          spread_timeline_at_end(timeline) &&
                          isnan(statistic_at(timeline, spread_timeline_last(timeline), statistic));
    for (int k = (int)ceil(timeline->playhead); k >= 0 && !superseded; k--) {
        double value = statistic_at(timeline, k, statistic);
        if (isfinite(value)) {
            g_autofree char *number = spread_number_to_string(value);
            return g_strdup_printf("%s %s", _(labels[statistic]), number);
        }
    }
    return g_strdup(_(labels[statistic]));
}

char *spread_timeline_plot_describe(const SpreadTimeline *timeline)
{
    GString *text = g_string_new(NULL);
    for (SpreadStatistic f = 0; f < SPREAD_N_STATISTICS; f++) {
        if (spread_box_is_empty(range_of(timeline, f)))
            continue;
        g_autofree char *label = value_label(timeline, f);
        g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", label);
    }
    return g_string_free(text, FALSE);
}

static double x_of(const SpreadTimeline *timeline, double step)
{
    return INSET + (CURVES_WIDTH - 2 * INSET) * step / MAX(spread_timeline_last(timeline), 1);
}

static void draw_curve(const SpreadTimeline *timeline, SpreadStatistic statistic, SpreadBox range,
                       cairo_t *cr, int height)
{
    double span = spread_box_height(range);
    cairo_new_path(cr);
    for (int k = (int)range.x0; k <= range.x1; k++) {
        double value = statistic_at(timeline, k, statistic);
        double fraction = span > 0 ? (value - range.y0) / span : 0.5;
        if (isfinite(value))
            cairo_line_to(cr, x_of(timeline, k), height - INSET - fraction * (height - 2 * INSET));
    }
    cairo_set_line_width(cr, 1.5);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
}

static void draw_value_label(const SpreadTimeline *timeline, SpreadStatistic statistic,
                             GtkWidget *widget, cairo_t *cr, SpreadBox box)
{
    g_autofree char *label = value_label(timeline, statistic);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, label);
    pango_layout_set_width(layout, pango_units_from_double(spread_box_width(box)));
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    int height;
    pango_layout_get_pixel_size(layout, NULL, &height);
    cairo_move_to(cr, box.x0, spread_box_centre(box).y - height / 2.0);
    pango_cairo_show_layout(cr, layout);
}

void spread_timeline_plot_draw(const SpreadTimeline *timeline, GtkWidget *widget, cairo_t *cr,
                               int width, int height)
{
    GdkRGBA foreground;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &foreground);
    cairo_set_source_rgba(cr, foreground.red, foreground.green, foreground.blue, 0.07);
    cairo_rectangle(cr, 0, 0, CURVES_WIDTH, height);
    cairo_fill(cr);
    cairo_set_source_rgba(cr, foreground.red, foreground.green, foreground.blue, 0.4);
    cairo_rectangle(cr, round(x_of(timeline, timeline->playhead)), 0, 1, height);
    cairo_fill(cr);

    int n_drawn = 0;
    for (SpreadStatistic f = 0; f < SPREAD_N_STATISTICS && n_drawn < MAX_CURVES; f++) {
        SpreadBox range = range_of(timeline, f);
        if (spread_box_is_empty(range))
            continue;
        double line = (double)height / MAX_CURVES;
        gdk_cairo_set_source_rgba(cr, &colours[n_drawn]);
        draw_curve(timeline, f, range, cr, height);
        draw_value_label(
            timeline, f, widget, cr,
            (SpreadBox){CURVES_WIDTH + 6, n_drawn * line, width, (n_drawn + 1) * line});
        n_drawn++;
    }
}

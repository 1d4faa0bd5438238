#include "app/widgets/range-chooser.h"

#include "app/model/locale-format.h"
#include "app/model/signal.h"
#include "app/widget-utils.h"

/* In pixels. */
#define AXIS_HEIGHT 20.0
#define MIN_BAR_HEIGHT 2.0
#define N_TICKS 5

struct _SpreadRangeChooser {
    GtkBox parent_instance;
    GtkWidget *plot;
    GtkSpinButton *low, *high;
    SpreadHistogram *histogram;
    double unit; /* of the last digit that the spin buttons show */
};

G_DEFINE_FINAL_TYPE(SpreadRangeChooser, spread_range_chooser, GTK_TYPE_BOX)

static double rounded(const SpreadRangeChooser *self, double value)
{
    double scale = round(1 / self->unit);
    return round(value * scale) / scale;
}

int spread_range_chooser_get_range(SpreadRangeChooser *self, double *low, double *high)
{
    *low = rounded(self, gtk_spin_button_get_value(self->low));
    *high = rounded(self, gtk_spin_button_get_value(self->high));
    if (*high >= self->histogram->max)
        *high = INFINITY;
    else if (*low <= self->histogram->min)
        *low = -INFINITY;
    return spread_histogram_count(self->histogram, *low, *high);
}

static void add_bars(const SpreadHistogram *histogram, cairo_t *cr, double width, double height)
{
    int tallest = 1;
    for (int b = 0; b < histogram->n_bins; b++)
        tallest = MAX(tallest, histogram->counts[b]);
    double step = width / histogram->n_bins;
    for (int b = 0; b < histogram->n_bins; b++) {
        double bar = MAX(height * histogram->counts[b] / tallest, MIN_BAR_HEIGHT);
        if (histogram->counts[b] > 0)
            cairo_rectangle(cr, round(b * step), height - bar, round(step) - 1, bar);
    }
}

static void draw_axis(SpreadRangeChooser *self, cairo_t *cr, double width, double top)
{
    cairo_rectangle(cr, 0, top, width, 1);
    cairo_fill(cr);
    for (int k = 0; k < N_TICKS; k++) {
        double position = (double)k / (N_TICKS - 1);
        g_autofree char *text = spread_number_to_string(
            rounded(self, spread_histogram_value(self->histogram, position)));
        g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(self->plot, text);
        int text_width;
        pango_layout_get_pixel_size(layout, &text_width, NULL);
        cairo_move_to(cr, position * (width - text_width), top + 2);
        pango_cairo_show_layout(cr, layout);
    }
}

/* The x coordinate of the left or the right side of the bar that holds `value`. */
static double bar_side(const SpreadHistogram *histogram, double value, gboolean right, double width)
{
    double bin = floor(spread_histogram_position(histogram, value) * histogram->n_bins);
    return (MIN(bin, histogram->n_bins - 1) + right) * width / histogram->n_bins;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    SpreadRangeChooser *self = data;
    const SpreadHistogram *histogram = self->histogram;
    if (!histogram)
        return;
    GtkStyleContext *style = gtk_widget_get_style_context(self->plot);
    GdkRGBA colour;
    gtk_style_context_get_color(style, &colour);
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, 0.6);
    draw_axis(self, cr, width, height - AXIS_HEIGHT);
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, 0.2);
    add_bars(histogram, cr, width, height - AXIS_HEIGHT);
    cairo_fill(cr);

    double left = bar_side(histogram, gtk_spin_button_get_value(self->low), FALSE, width);
    double right = bar_side(histogram, gtk_spin_button_get_value(self->high), TRUE, width);
    cairo_rectangle(cr, left, 0, MAX(right - left, 0), height - AXIS_HEIGHT);
    cairo_clip(cr);
    gtk_style_context_lookup_color(style, "accent_bg_color", &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_paint_with_alpha(cr, 0.08);
    add_bars(histogram, cr, width, height - AXIS_HEIGHT);
    cairo_fill(cr);
}

static void on_dragged(SpreadRangeChooser *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x;
    gtk_gesture_drag_get_start_point(drag, &x, NULL);
    double width = gtk_widget_get_width(self->plot);
    double low = spread_histogram_value(self->histogram, MIN(x, x + dx) / width);
    double high = spread_histogram_value(self->histogram, MAX(x, x + dx) / width);
    gtk_spin_button_set_value(self->low, self->unit * floor(low / self->unit));
    gtk_spin_button_set_value(self->high, self->unit * ceil(high / self->unit));
}

static void on_limit_changed(SpreadRangeChooser *self)
{
    gtk_widget_queue_draw(self->plot);
    g_signal_emit_by_name(self, "changed");
}

void spread_range_chooser_set_histogram(SpreadRangeChooser *self, SpreadHistogram *histogram,
                                        gboolean integral)
{
    g_clear_pointer(&self->histogram, spread_histogram_free);
    self->histogram = histogram;
    /* About a thousand steps over the part of the axis where most values are. */
    double span =
        histogram->log_offset > 0 ? 10 * histogram->log_offset : histogram->max - histogram->min;
    int digits = integral || !isnormal(span) ? 0 : (int)CLAMP(ceil(2.5 - log10(span)), 0, 15);
    self->unit = pow(10, -digits);
    double min = self->unit * floor(histogram->min / self->unit);
    double max = self->unit * ceil(histogram->max / self->unit);
    gtk_spin_button_configure(self->low, gtk_adjustment_new(min, min, max, self->unit, 0, 0), 1,
                              digits);
    gtk_spin_button_configure(self->high, gtk_adjustment_new(max, min, max, self->unit, 0, 0), 1,
                              digits);
    on_limit_changed(self);
}

static void spread_range_chooser_finalize(GObject *object)
{
    g_clear_pointer(&SPREAD_RANGE_CHOOSER(object)->histogram, spread_histogram_free);
    G_OBJECT_CLASS(spread_range_chooser_parent_class)->finalize(object);
}

static void spread_range_chooser_class_init(SpreadRangeChooserClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_range_chooser_finalize;
    spread_signal_new(klass, "changed", G_TYPE_NONE);
    SPREAD_SET_TEMPLATE(klass, SpreadRangeChooser, "range-chooser", SPREAD_CHILD(plot),
                        SPREAD_CHILD(low), SPREAD_CHILD(high));
}

static void spread_range_chooser_init(SpreadRangeChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->plot), draw, self, NULL);
    GtkGesture *drag = gtk_gesture_drag_new();
    spread_listen(drag, "drag-update", on_dragged, self);
    gtk_widget_add_controller(self->plot, GTK_EVENT_CONTROLLER(drag));
    spread_listen(self->low, "value-changed", on_limit_changed, self);
    spread_listen(self->high, "value-changed", on_limit_changed, self);
}

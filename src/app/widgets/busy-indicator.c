#include "app/widgets/busy-indicator.h"

#include "app/widget-utils.h"

#define DELAY_MILLISECONDS 300

struct _SpreadBusyIndicator {
    GtkBox parent_instance;
    GtkLabel *label;
    guint timer;
};

G_DEFINE_FINAL_TYPE(SpreadBusyIndicator, spread_busy_indicator, GTK_TYPE_BOX)

static gboolean on_timeout(gpointer data)
{
    SpreadBusyIndicator *self = data;
    self->timer = 0;
    gtk_widget_show(GTK_WIDGET(self));
    return G_SOURCE_REMOVE;
}

void spread_busy_indicator_set(SpreadBusyIndicator *self, const char *text)
{
    if (!text) {
        g_clear_handle_id(&self->timer, g_source_remove);
        gtk_widget_hide(GTK_WIDGET(self));
        return;
    }
    gtk_label_set_text(self->label, text);
    if (!self->timer && !gtk_widget_get_visible(GTK_WIDGET(self)))
        self->timer = g_timeout_add(DELAY_MILLISECONDS, on_timeout, self);
}

static void spread_busy_indicator_dispose(GObject *object)
{
    g_clear_handle_id(&SPREAD_BUSY_INDICATOR(object)->timer, g_source_remove);
    G_OBJECT_CLASS(spread_busy_indicator_parent_class)->dispose(object);
}

static void spread_busy_indicator_class_init(SpreadBusyIndicatorClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_busy_indicator_dispose;
    SPREAD_SET_TEMPLATE(klass, SpreadBusyIndicator, "busy-indicator", SPREAD_CHILD(label));
}

static void spread_busy_indicator_init(SpreadBusyIndicator *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

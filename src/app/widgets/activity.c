#include "app/widgets/activity.h"

#include "app/ui.h"

#define SLOW_MILLISECONDS 300

struct _SpreadActivity {
    AdwBin parent_instance;
    GtkLabel *label;
    guint timer;
};

G_DEFINE_FINAL_TYPE(SpreadActivity, spread_activity, ADW_TYPE_BIN)

static gboolean on_slow(gpointer data)
{
    SpreadActivity *self = data;
    self->timer = 0;
    gtk_widget_show(GTK_WIDGET(self));
    return G_SOURCE_REMOVE;
}

void spread_activity_set(SpreadActivity *self, const char *text)
{
    if (!text) {
        g_clear_handle_id(&self->timer, g_source_remove);
        gtk_widget_hide(GTK_WIDGET(self));
        return;
    }
    gtk_label_set_text(self->label, text);
    if (!self->timer)
        self->timer = g_timeout_add(SLOW_MILLISECONDS, on_slow, self);
}

static void spread_activity_dispose(GObject *object)
{
    g_clear_handle_id(&SPREAD_ACTIVITY(object)->timer, g_source_remove);
    G_OBJECT_CLASS(spread_activity_parent_class)->dispose(object);
}

static void spread_activity_class_init(SpreadActivityClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = spread_activity_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("activity"));
    gtk_widget_class_bind_template_child(widget_class, SpreadActivity, label);
}

static void spread_activity_init(SpreadActivity *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

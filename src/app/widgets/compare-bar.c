#include "app/widgets/workspace-widgets.h"

#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/workspace/commands.h"

#include <glib/gi18n.h>

struct _SpreadCompareBar {
    GtkBox parent_instance;

    GtkWidget *morph_box;
    GtkLabel *morph_label;
    GtkAdjustment *fraction;

    SpreadWorkspace *workspace;
    /* The two ends of the morph; compared, never dereferenced. */
    gconstpointer from, to;
};

G_DEFINE_FINAL_TYPE(SpreadCompareBar, spread_compare_bar, GTK_TYPE_BOX)

static void on_fraction_changed(SpreadCompareBar *self)
{
    spread_workspace_morph(self->workspace, gtk_adjustment_get_value(self->fraction));
}

static void rewind_morph(SpreadCompareBar *self)
{
    gtk_adjustment_set_value(self->fraction, 0);
}

static void update(SpreadCompareBar *self)
{
    SpreadWorkspace *workspace = self->workspace;
    int target = spread_workspace_get_morph_target(workspace);
    gtk_widget_set_visible(GTK_WIDGET(self), spread_workspace_n_panes(workspace) > 1);
    gtk_widget_set_sensitive(self->morph_box, target >= 0);

    gconstpointer from = spread_workspace_get_active(workspace);
    gconstpointer to = target >= 0 ? spread_workspace_snapshot_in(workspace, target) : NULL;
    if (from != self->from || to != self->to)
        rewind_morph(self);
    self->from = from;
    self->to = to;

    g_autofree char *label =
        target < 0
            ? g_strdup(_("Morph"))
            /* Translators: each %s is the letter of a pane. */
            : g_strdup_printf(_("Morph %s into %s"),
                              spread_pane_letter(spread_workspace_get_active_index(workspace)),
                              spread_pane_letter(target));
    gtk_label_set_text(self->morph_label, label);
}

void spread_compare_bar_bind(SpreadCompareBar *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "changed", update, self);
    spread_listen(workspace, "frame-changed", rewind_morph, self);
    spread_listen(self->fraction, "value-changed", on_fraction_changed, self);
}

static void spread_compare_bar_class_init(SpreadCompareBarClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadCompareBar, "compare-bar", SPREAD_CHILD(morph_box),
                        SPREAD_CHILD(morph_label), SPREAD_CHILD(fraction));
}

static void spread_compare_bar_init(SpreadCompareBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

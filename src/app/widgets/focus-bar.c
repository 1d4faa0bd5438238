#include "app/widgets/workspace-widgets.h"

#include "app/model/focus.h"
#include "app/model/locale-format.h"
#include "app/model/signal.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

/* A longer breadcrumb omits those after the first. */
#define MAX_CRUMBS 5

struct _SpreadFocusBar {
    GtkBox parent_instance;
    GtkBox *breadcrumb;
    GtkWidget *hops, *hidden_box, *images;
    GtkLabel *counts, *hidden_label;
    SpreadWorkspace *workspace;
    SpreadFocus *focus; /* that the breadcrumb shows */
};

G_DEFINE_FINAL_TYPE(SpreadFocusBar, spread_focus_bar, GTK_TYPE_BOX)

static void add_crumb(SpreadFocusBar *self, const char *text, int depth)
{
    if (depth > 0)
        gtk_box_append(self->breadcrumb, spread_label_new("›", "dim-label"));
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_ellipsize(GTK_LABEL(label),
                            depth > 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE,
                                     "tooltip-text", text, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", depth);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.focus-depth");
    spread_set_accessible_name(button, text);
    gtk_box_append(self->breadcrumb, button);
}

static void show_breadcrumb(SpreadFocusBar *self, const SpreadSnapshot *snapshot)
{
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->breadcrumb)))
        gtk_widget_grab_focus(GTK_WIDGET(spread_workspace_get_canvas(self->workspace)));
    spread_remove_children(self->breadcrumb);
    gtk_label_set_text(self->counts, "");
    if (!self->focus)
        return;

    add_crumb(self, _("Whole Graph"), 0);
    int depth = spread_snapshot_depth(snapshot);
    int first = MAX(1, depth + 2 - MAX_CRUMBS);
    if (first > 1)
        add_crumb(self, "…", first - 1);
    for (int k = first; k <= depth; k++)
        add_crumb(self, spread_snapshot_ancestor(snapshot, k)->focus->title, k);
    g_autofree char *counts = spread_describe_counts(spread_snapshot_graph(snapshot));
    gtk_label_set_text(self->counts, counts);
}

static void show_hidden_edges(SpreadFocusBar *self, int n)
{
    g_autofree char *count = spread_count_to_string(n);
    g_autofree char *text =
        spread_workspace_get_options(self->workspace)->style.show_implied
            ? g_strdup_printf(ngettext("%s implied edge", "%s implied edges", n), count)
            : g_strdup_printf(ngettext("%s edge is hidden", "%s edges are hidden", n), count);
    gtk_label_set_text(self->hidden_label, text);
    gtk_widget_set_visible(self->hidden_box, n > 0);
}

static void update(SpreadFocusBar *self)
{
    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(self->workspace);
    const SpreadFocus *focus = snapshot ? snapshot->focus : NULL;
    if (focus != self->focus) {
        spread_focus_unref(self->focus);
        self->focus = spread_focus_ref(focus);
        show_breadcrumb(self, snapshot);
    }
    int hops = spread_focus_hops(focus);
    gtk_widget_set_visible(self->hops, hops >= 0 && hops < SPREAD_ALL_HOPS);
    show_hidden_edges(self, snapshot ? snapshot->n_hidden_edges : 0);
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    gboolean names_images = document && document->names_images;
    gtk_widget_set_visible(self->images, names_images);

    /* With several panes it stays while any needs it, or a click on another pane would move that.
     */
    gboolean needed = names_images;
    for (int k = 0; k < spread_workspace_n_panes(self->workspace); k++) {
        const SpreadSnapshot *other = spread_workspace_snapshot_in(self->workspace, k);
        needed = needed || (other && (other->focus || other->n_hidden_edges > 0));
    }
    gtk_widget_set_visible(GTK_WIDGET(self), needed);
}

void spread_focus_bar_bind(SpreadFocusBar *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "changed", update, self);
}

static void spread_focus_bar_finalize(GObject *object)
{
    spread_focus_unref(SPREAD_FOCUS_BAR(object)->focus);
    G_OBJECT_CLASS(spread_focus_bar_parent_class)->finalize(object);
}

static void spread_focus_bar_class_init(SpreadFocusBarClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_focus_bar_finalize;
    SPREAD_SET_TEMPLATE(klass, SpreadFocusBar, "focus-bar", SPREAD_CHILD(breadcrumb),
                        SPREAD_CHILD(hops), SPREAD_CHILD(hidden_box), SPREAD_CHILD(counts),
                        SPREAD_CHILD(hidden_label), SPREAD_CHILD(images));
}

static void spread_focus_bar_init(SpreadFocusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

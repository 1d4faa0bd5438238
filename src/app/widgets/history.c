#include "app/widgets/history.h"

#include "app/model/signal.h"
#include "app/ui.h"

struct _SpreadHistory {
    AdwBin parent_instance;

    GtkListBox *list;

    SpreadWorkspace *workspace;
    GPtrArray *listed; /* oldest first, though the newest row is at the top */
};

G_DEFINE_FINAL_TYPE(SpreadHistory, spread_history, ADW_TYPE_BIN)

static GtkWidget *row_new(const SpreadVersion *version)
{
    const char *recipe = spread_version_drawing(version)->recipe;
    g_autofree char *lines =
        g_strjoin("\n", version->verdict, version->by_hand ? NULL : recipe, NULL);
    GtkWidget *row = gtk_list_box_row_new();
    gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(row), spread_two_lines_new(version->title, lines));
    spread_set_accessible_name(row, version->title);
    return row;
}

static GtkListBoxRow *row_of(SpreadHistory *self, guint index)
{
    return gtk_list_box_get_row_at_index(self->list, (int)(self->listed->len - 1 - index));
}

/* The history only gains at its end and loses at its start, so the rows between can stay. */
static void update(SpreadHistory *self)
{
    const GPtrArray *history = spread_workspace_get_history(self->workspace);
    while (self->listed->len > 0 &&
           (history->len == 0 || self->listed->pdata[0] != history->pdata[0])) {
        gtk_list_box_remove(self->list, GTK_WIDGET(row_of(self, 0)));
        g_ptr_array_remove_index(self->listed, 0);
    }
    for (guint k = self->listed->len; k < history->len; k++) {
        g_ptr_array_add(self->listed, spread_version_ref(history->pdata[k]));
        gtk_list_box_prepend(self->list, row_new(history->pdata[k]));
    }

    guint index;
    SpreadVersion *shown = spread_pane_get_version(spread_workspace_get_active(self->workspace));
    if (g_ptr_array_find(self->listed, shown, &index))
        gtk_list_box_select_row(self->list, row_of(self, index));
    else
        gtk_list_box_unselect_all(self->list);
}

static void on_row_activated(SpreadHistory *self, GtkListBoxRow *row)
{
    int index = (int)self->listed->len - 1 - gtk_list_box_row_get_index(row);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.restore", "i", index);
}

void spread_history_bind(SpreadHistory *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "changed", update, self);
}

static void spread_history_finalize(GObject *object)
{
    g_ptr_array_unref(SPREAD_HISTORY(object)->listed);
    G_OBJECT_CLASS(spread_history_parent_class)->finalize(object);
}

static void spread_history_class_init(SpreadHistoryClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = spread_history_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("history"));
    gtk_widget_class_bind_template_child(widget_class, SpreadHistory, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void spread_history_init(SpreadHistory *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->listed = spread_versions_new();
}

#include "app/widgets/workspace-widgets.h"

#include "app/model/signal.h"
#include "app/widget-utils.h"

struct _SpreadHistoryPage {
    AdwBin parent_instance;

    GtkListBox *list;

    SpreadWorkspace *workspace;
    GPtrArray *listed; /* oldest first, though the newest row is at the top */
};

G_DEFINE_FINAL_TYPE(SpreadHistoryPage, spread_history_page, ADW_TYPE_BIN)

static GtkWidget *row_new(const SpreadSnapshot *snapshot)
{
    const char *recipe = spread_snapshot_drawing(snapshot)->recipe;
    g_autofree char *lines =
        g_strjoin("\n", snapshot->summary, snapshot->edited ? NULL : recipe, NULL);
    GtkWidget *row = gtk_list_box_row_new();
    gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(row), spread_title_box_new(snapshot->title, lines));
    spread_set_accessible_name(row, snapshot->title);
    return row;
}

static GtkListBoxRow *row_of(SpreadHistoryPage *self, guint index)
{
    return gtk_list_box_get_row_at_index(self->list, (int)(self->listed->len - 1 - index));
}

/* The history only grows at its end and shrinks at its start, so the other rows are reused. */
static void update(SpreadHistoryPage *self)
{
    const GPtrArray *history = spread_workspace_get_history(self->workspace);
    while (self->listed->len > 0 &&
           (history->len == 0 || self->listed->pdata[0] != history->pdata[0])) {
        gtk_list_box_remove(self->list, GTK_WIDGET(row_of(self, 0)));
        g_ptr_array_remove_index(self->listed, 0);
    }
    for (guint k = self->listed->len; k < history->len; k++) {
        g_ptr_array_add(self->listed, spread_snapshot_ref(history->pdata[k]));
        gtk_list_box_prepend(self->list, row_new(history->pdata[k]));
    }

    guint index;
    SpreadSnapshot *shown = spread_workspace_get_snapshot(self->workspace);
    if (g_ptr_array_find(self->listed, shown, &index))
        gtk_list_box_select_row(self->list, row_of(self, index));
    else
        gtk_list_box_unselect_all(self->list);
}

static void on_row_activated(SpreadHistoryPage *self, GtkListBoxRow *row)
{
    int index = (int)self->listed->len - 1 - gtk_list_box_row_get_index(row);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.restore", "i", index);
}

void spread_history_page_bind(SpreadHistoryPage *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "changed", update, self);
}

static void spread_history_page_finalize(GObject *object)
{
    g_ptr_array_unref(SPREAD_HISTORY_PAGE(object)->listed);
    G_OBJECT_CLASS(spread_history_page_parent_class)->finalize(object);
}

static void spread_history_page_class_init(SpreadHistoryPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_history_page_finalize;
    SPREAD_SET_TEMPLATE(klass, SpreadHistoryPage, "history-page", SPREAD_CHILD(list));
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), on_row_activated);
}

static void spread_history_page_init(SpreadHistoryPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->listed = spread_snapshot_list_new();
}

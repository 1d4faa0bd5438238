#include "app/widgets/index-list.h"

struct _SpreadIndexList {
    GObject parent_instance;
    guint length;
    GtkBitset *selected;
};

static GType get_item_type(GListModel *list)
{
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *list)
{
    return SPREAD_INDEX_LIST(list)->length;
}

static gpointer get_item(GListModel *list, guint position)
{
    return position < get_n_items(list) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

static GtkBitset *get_selection_in_range(GtkSelectionModel *model, guint position, guint n_items)
{
    return gtk_bitset_ref(SPREAD_INDEX_LIST(model)->selected);
}

static gboolean is_selected(GtkSelectionModel *model, guint position)
{
    return gtk_bitset_contains(SPREAD_INDEX_LIST(model)->selected, position);
}

static gboolean set_selection(GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
    SpreadIndexList *self = SPREAD_INDEX_LIST(model);
    g_autoptr(GtkBitset) changes = gtk_bitset_copy(selected);
    g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, self->length);
    gtk_bitset_difference(changes, self->selected);
    gtk_bitset_intersect(changes, mask);
    gtk_bitset_intersect(changes, all);
    if (!gtk_bitset_is_empty(changes)) {
        guint first = gtk_bitset_get_minimum(changes);
        gtk_bitset_difference(self->selected, changes);
        gtk_selection_model_selection_changed(model, first,
                                              gtk_bitset_get_maximum(changes) - first + 1);
    }
    return TRUE;
}

static void selection_model_init(GtkSelectionModelInterface *interface)
{
    interface->is_selected = is_selected;
    interface->get_selection_in_range = get_selection_in_range;
    interface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(SpreadIndexList, spread_index_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init)
                                  G_IMPLEMENT_INTERFACE(GTK_TYPE_SELECTION_MODEL,
                                                        selection_model_init))

static void spread_index_list_finalize(GObject *object)
{
    gtk_bitset_unref(SPREAD_INDEX_LIST(object)->selected);
    G_OBJECT_CLASS(spread_index_list_parent_class)->finalize(object);
}

static void spread_index_list_class_init(SpreadIndexListClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_index_list_finalize;
}

static void spread_index_list_init(SpreadIndexList *self)
{
    self->selected = gtk_bitset_new_empty();
}

GtkSelectionModel *spread_index_list_new(guint length)
{
    SpreadIndexList *self = g_object_new(SPREAD_TYPE_INDEX_LIST, NULL);
    self->length = length;
    return GTK_SELECTION_MODEL(self);
}

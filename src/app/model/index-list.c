#include "app/model/index-list.h"

struct _SpreadIndexList {
    GObject parent_instance;
    guint length;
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

G_DEFINE_FINAL_TYPE_WITH_CODE(SpreadIndexList, spread_index_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void spread_index_list_class_init(SpreadIndexListClass *klass)
{
}

static void spread_index_list_init(SpreadIndexList *self)
{
}

GListModel *spread_index_list_new(guint length)
{
    SpreadIndexList *self = g_object_new(SPREAD_TYPE_INDEX_LIST, NULL);
    self->length = length;
    return G_LIST_MODEL(self);
}

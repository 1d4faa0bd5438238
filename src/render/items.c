#include "render/items.h"

#include "style/links.h"

gboolean spread_nodes_have_markup(const SpreadGraph *graph)
{
    static const char *const names[] = {"URL", "href", "tooltip", "id", "class"};
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++) {
        if (spread_attributes_has_column(graph->node_attributes, names[k]))
            return TRUE;
    }
    return FALSE;
}

gboolean spread_render_begin_item(SpreadRenderBackend *backend, SpreadLabelOwner item)
{
    if (!backend->begin_item)
        return FALSE;
    SpreadNameBuffer buffer;
    g_autofree char *id = spread_item_text(item, "id");
    g_autofree char *class_names = spread_item_text(item, "class");
    g_autofree char *tooltip = spread_item_text(item, "tooltip");
    g_autofree char *address = spread_item_address(item);
    if (address && spread_address_kind(address) == SPREAD_ADDRESS_REFUSED)
        g_clear_pointer(&address, g_free);
    SpreadItemMarkup markup = {item.kind == SPREAD_ITEM_NODE
                                   ? spread_graph_node_name(item.graph, item.index, &buffer)
                                   : NULL,
                               id, class_names, tooltip, address};
    if (!markup.title && !id && !class_names && !tooltip && !address)
        return FALSE;
    backend->begin_item(backend, item.kind, &markup);
    return TRUE;
}

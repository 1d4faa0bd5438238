#include "app/widgets/workspace-widgets.h"

#include "app/model/describe.h"
#include "app/model/locale-format.h"
#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/widgets/context-menu.h"

#include <glib/gi18n.h>

/* A hub may have a hundred thousand neighbours; they are listed this many at a time. */
#define LINKS_PER_PAGE 60

struct _SpreadInspector {
    GtkBox parent_instance;
    GtkLabel *name, *count, *address;
    GtkBox *properties, *visual_properties, *links;
    GtkWidget *more_button, *pin_button, *address_button, *visual_section;
    GtkMenuButton *menu_button;
    SpreadWorkspace *workspace;
    SpreadSelection *selection;
    GArray *linked; /* the nodes to list, as int */
    int n_links;    /* listed so far */
};

typedef enum {
    POINTS_OUT = 1 << 0,
    POINTS_IN = 1 << 1,
} Direction;

G_DEFINE_FINAL_TYPE(SpreadInspector, spread_inspector, GTK_TYPE_BOX)

/* For each node, the directions of its edges with `node`, which may be -1. */
static guint8 *directions_from(const SpreadGraph *graph, int node)
{
    guint8 *directions = g_new0(guint8, graph->n_nodes);
    for (int e = 0; node >= 0 && graph->directed && e < graph->n_edges; e++) {
        if (graph->edges[e].tail == node)
            directions[graph->edges[e].head] |= POINTS_OUT;
        if (graph->edges[e].head == node)
            directions[graph->edges[e].tail] |= POINTS_IN;
    }
    return directions;
}

static void on_link_clicked(SpreadInspector *self, GObject *link)
{
    g_autoptr(SpreadSelection) node = spread_selection_of_node(
        self->selection->graph, GPOINTER_TO_INT(g_object_get_data(link, "node")));
    spread_workspace_select(self->workspace, node, TRUE);
}

static GtkWidget *link_new(SpreadInspector *self, int node, Direction direction)
{
    static const char *const arrows[] = {"", "→ ", "← ", "↔ "};
    g_autofree char *title = spread_node_title(self->selection->graph, node);
    g_autofree char *text = g_strconcat(arrows[direction], title, NULL);
    GtkWidget *label = spread_label_new(text, "accent");
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
    GtkWidget *link = g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE,
                                   "tooltip-text", text, NULL);
    g_object_set_data(G_OBJECT(link), "node", GINT_TO_POINTER(node));
    spread_listen(link, "clicked", on_link_clicked, self);
    spread_set_accessible_name(link, text);
    return link;
}

static void add_links(SpreadInspector *self)
{
    int n = (int)self->linked->len;
    g_autofree guint8 *directions =
        directions_from(self->selection->graph, spread_selection_node(self->selection));
    for (int end = MIN(self->n_links + LINKS_PER_PAGE, n); self->n_links < end; self->n_links++) {
        int node = g_array_index(self->linked, int, self->n_links);
        gtk_box_append(self->links, link_new(self, node, directions[node]));
    }
    gtk_widget_set_visible(self->more_button, self->n_links < n);
}

/* Blank values are skipped, and the link has a button instead. */
static void add_attributes(SpreadInspector *self, const SpreadGraph *graph,
                           const SpreadAttributes *table, int item)
{
    for (int c = 0; c < spread_attributes_n_columns(table); c++) {
        const char *name = spread_attributes_column_name(table, c);
        const char *value = spread_attributes_text(table, item, name);
        if (value && value[strspn(value, " ")] && name[0] != '_' && !g_str_equal(name, "URL") &&
            !g_str_equal(name, "href"))
            spread_add_property(spread_attribute_is_visual(graph, name) ? self->visual_properties
                                                                        : self->properties,
                                name, value);
    }
}

/* Takes ownership of `title` and `accessible_name`; `heading` is that of the links. */
static void set_headings(SpreadInspector *self, char *title, char *accessible_name,
                         const char *heading)
{
    gtk_label_set_text(self->name, title);
    spread_set_accessible_name(self->name, accessible_name ? accessible_name : title);
    gtk_label_set_text(self->count, heading);
    g_free(title);
    g_free(accessible_name);
}

static void show_node(SpreadInspector *self, const SpreadGraph *graph, int node)
{
    SpreadNameBuffer buffer;
    const char *name = spread_graph_node_name(graph, node, &buffer);
    char *title = spread_node_title(graph, node);
    if (!g_str_equal(name, title))
        spread_add_property(self->properties, _("Id"), name);
    add_attributes(self, graph, graph->node_attributes, node);

    int degree = spread_csr_degree(graph->adjacency, node);
    g_autofree char *count = spread_count_to_string(degree);
    g_autofree char *heading =
        g_strdup_printf(graph->parent_map ? ngettext("%s neighbour in this part",
                                                     "%s neighbours in this part", degree)
                                          : ngettext("%s neighbour", "%s neighbours", degree),
                        count);
    set_headings(self, title, g_strdup_printf(_("Node %s"), title), heading);
    if (degree > 0)
        g_array_append_vals(self->linked, &graph->adjacency->to[graph->adjacency->start[node]],
                            degree);
}

static void show_edge(SpreadInspector *self, const SpreadGraph *graph, int edge)
{
    g_autofree char *label = spread_edge_label(graph, edge);
    if (label)
        spread_add_property(self->properties, _("Label"), label);
    add_attributes(self, graph, graph->edge_attributes, edge);
    char *title = spread_edge_title(graph, edge);
    set_headings(self, title, g_strdup_printf(_("Edge %s"), title), _("Ends"));
    g_array_append_val(self->linked, graph->edges[edge].tail);
    g_array_append_val(self->linked, graph->edges[edge].head);
}

static void show_entry(SpreadInspector *self, const SpreadSelection *entry)
{
    const char *value =
        spread_entry_values_get(spread_workspace_get_entry_values(self->workspace), entry);
    g_autofree char *row = spread_node_title(entry->graph, entry->nodes[0]);
    g_autofree char *column = spread_node_title(entry->graph, entry->nodes[entry->n_nodes - 1]);
    spread_add_property(self->properties, _("Row"), row);
    spread_add_property(self->properties, _("Column"), column);
    spread_add_property(self->properties, _("Value"), value ? value : "…");
    set_headings(self, g_strdup(_("Matrix entry")), NULL, _("Nodes"));
    g_array_append_vals(self->linked, entry->nodes, entry->n_nodes);
}

static void show_address(SpreadInspector *self)
{
    g_autofree char *address = spread_selection_link(self->selection);
    gboolean allowed = address && spread_address_kind(address) == SPREAD_ADDRESS_WEB;
    gtk_widget_set_visible(self->address_button, allowed);
    gtk_label_set_text(self->address, allowed ? address : "");
    if (address && !allowed)
        spread_add_property(self->properties, _("Link (only web and mail links open)"), address);
}

static void show_selection(SpreadInspector *self)
{
    const SpreadSelection *selection = self->selection;
    gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self->links)) != NULL;
    self->n_links = 0;
    g_array_set_size(self->linked, 0);
    spread_remove_children(self->properties);
    spread_remove_children(self->visual_properties);
    spread_remove_children(self->links);
    gtk_widget_set_visible(GTK_WIDGET(self), selection != NULL);
    if (!selection)
        return;

    if (selection->is_entry) {
        show_entry(self, selection);
    } else if (selection->n_nodes == 0) {
        show_edge(self, selection->graph, selection->edges[0]);
    } else if (selection->n_nodes == 1) {
        show_node(self, selection->graph, selection->nodes[0]);
    } else {
        set_headings(self, spread_selection_name_nodes(selection), NULL, _("Selected"));
        g_array_append_vals(self->linked, selection->nodes, selection->n_nodes);
    }
    show_address(self);
    add_links(self);
    gtk_widget_set_visible(self->pin_button, selection->n_nodes > 0 && !selection->is_entry);
    gtk_widget_set_visible(GTK_WIDGET(self->properties),
                           gtk_widget_get_first_child(GTK_WIDGET(self->properties)) != NULL);
    gtk_widget_set_visible(self->visual_section,
                           gtk_widget_get_first_child(GTK_WIDGET(self->visual_properties)) != NULL);
    if (had_focus)
        gtk_widget_child_focus(GTK_WIDGET(self->links), GTK_DIR_TAB_FORWARD);
}

static void update(SpreadInspector *self)
{
    if (spread_selection_assign(&self->selection, spread_workspace_get_selection(self->workspace)))
        show_selection(self);
}

static void on_entry_value_found(SpreadInspector *self)
{
    if (self->selection && self->selection->is_entry)
        show_selection(self);
}

static void fill_menu(GtkMenuButton *button, gpointer workspace)
{
    g_autoptr(GMenuModel) menu = spread_context_menu_new(workspace);
    gtk_menu_button_set_menu_model(button, menu);
}

void spread_inspector_bind(SpreadInspector *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    show_selection(self);
    gtk_menu_button_set_create_popup_func(self->menu_button, fill_menu, workspace, NULL);
    spread_listen(workspace, "changed", update, self);
    spread_listen(spread_workspace_get_entry_values(workspace), "changed", on_entry_value_found,
                  self);
}

static void spread_inspector_finalize(GObject *object)
{
    SpreadInspector *self = SPREAD_INSPECTOR(object);
    spread_selection_unref(self->selection);
    g_array_unref(self->linked);
    G_OBJECT_CLASS(spread_inspector_parent_class)->finalize(object);
}

static void spread_inspector_class_init(SpreadInspectorClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_inspector_finalize;
    SPREAD_SET_TEMPLATE(
        klass, SpreadInspector, "inspector", SPREAD_CHILD(name), SPREAD_CHILD(count),
        SPREAD_CHILD(address), SPREAD_CHILD(properties), SPREAD_CHILD(visual_properties),
        SPREAD_CHILD(links), SPREAD_CHILD(more_button), SPREAD_CHILD(pin_button),
        SPREAD_CHILD(address_button), SPREAD_CHILD(visual_section), SPREAD_CHILD(menu_button));
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), add_links);
}

static void spread_inspector_init(SpreadInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    spread_disable_hyphens(self->name);
    self->linked = g_array_new(FALSE, FALSE, sizeof(int));
}

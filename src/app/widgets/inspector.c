#include "app/widgets/workspace-widgets.h"

#include "app/model/signal.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

/* A hub may have a hundred thousand neighbours; they are listed this many at a time. */
#define LINKS_PER_PAGE 60

struct _SpreadInspector {
    GtkBox parent_instance;

    GtkLabel *name, *count;
    GtkBox *properties;
    GtkBox *links;
    GtkWidget *more_button;

    SpreadWorkspace *workspace;
    int node, n_links;
};

typedef enum {
    POINTS_OUT = 1 << 0,
    POINTS_IN = 1 << 1,
} Direction;

G_DEFINE_FINAL_TYPE(SpreadInspector, spread_inspector, GTK_TYPE_BOX)

static const SpreadGraph *graph_of(SpreadInspector *self)
{
    return spread_workspace_get_document(self->workspace)->graph;
}

/* For each node, the directions of its edges with `node`. */
static guint8 *directions_from(const SpreadGraph *graph, int node)
{
    guint8 *directions = g_new0(guint8, graph->n_nodes);
    for (int e = 0; graph->directed && e < graph->n_edges; e++) {
        if (graph->edges[e].tail == node)
            directions[graph->edges[e].head] |= POINTS_OUT;
        if (graph->edges[e].head == node)
            directions[graph->edges[e].tail] |= POINTS_IN;
    }
    return directions;
}

static GtkWidget *link_new(const SpreadGraph *graph, int node, Direction direction)
{
    static const char *const arrows[] = {"", "→ ", "← ", "↔ "};
    SpreadNameBuffer buffer;
    g_autofree char *text =
        g_strconcat(arrows[direction], spread_graph_node_name(graph, node, &buffer), NULL);
    GtkWidget *label = spread_label_new(text, "accent");
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 1);

    GtkWidget *link = gtk_button_new();
    gtk_button_set_child(GTK_BUTTON(link), label);
    gtk_widget_add_css_class(link, "flat");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(link), "i", node);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(link), "win.go-to-node");
    gtk_widget_set_tooltip_text(link, text);
    spread_set_accessible_name(link, text);
    return link;
}

static void add_links(SpreadInspector *self)
{
    const SpreadGraph *graph = graph_of(self);
    const int *neighbours = &graph->adjacency->to[graph->adjacency->start[self->node]];
    int degree = spread_csr_degree(graph->adjacency, self->node);
    g_autofree guint8 *directions = directions_from(graph, self->node);
    for (int end = MIN(self->n_links + LINKS_PER_PAGE, degree); self->n_links < end;) {
        int neighbour = neighbours[self->n_links++];
        gtk_box_append(self->links, link_new(graph, neighbour, directions[neighbour]));
    }
    gtk_widget_set_visible(self->more_button, self->n_links < degree);
}

static void add_properties(SpreadInspector *self)
{
    const SpreadAttributes *table = graph_of(self)->node_attributes;
    for (int c = 0; c < spread_attributes_n_columns(table); c++) {
        const char *name = spread_attributes_column_name(table, c);
        const char *value = spread_attributes_get(table, self->node, name);
        if (value && *value)
            spread_add_property(self->properties, name, value);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->properties),
                           gtk_widget_get_first_child(GTK_WIDGET(self->properties)) != NULL);
}

static void show_selected(SpreadInspector *self)
{
    int node = spread_workspace_get_selected(self->workspace);
    gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self->links)) != NULL;
    self->node = node;
    self->n_links = 0;
    spread_remove_children(self->properties);
    spread_remove_children(self->links);
    gtk_widget_set_visible(GTK_WIDGET(self), node >= 0);
    if (node < 0)
        return;

    SpreadNameBuffer buffer;
    const char *name = spread_graph_node_name(graph_of(self), node, &buffer);
    g_autofree char *accessible_name = g_strdup_printf(_("Node %s"), name);
    gtk_label_set_text(self->name, name);
    spread_set_accessible_name(self->name, accessible_name);
    int degree = spread_csr_degree(graph_of(self)->adjacency, node);
    g_autofree char *count =
        g_strdup_printf(ngettext("%d neighbour", "%d neighbours", degree), degree);
    gtk_label_set_text(self->count, count);
    add_properties(self);
    add_links(self);
    if (had_focus)
        gtk_widget_child_focus(GTK_WIDGET(self->links), GTK_DIR_TAB_FORWARD);
}

static void update(SpreadInspector *self)
{
    if (self->node != spread_workspace_get_selected(self->workspace))
        show_selected(self);
}

void spread_inspector_bind(SpreadInspector *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    show_selected(self);
    spread_listen(workspace, "changed", update, self);
    spread_listen(workspace, "document-changed", show_selected, self);
}

static void spread_inspector_class_init(SpreadInspectorClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadInspector, "inspector", SPREAD_CHILD(name),
                        SPREAD_CHILD(count), SPREAD_CHILD(properties), SPREAD_CHILD(links),
                        SPREAD_CHILD(more_button));
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), add_links);
}

static void spread_inspector_init(SpreadInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    spread_disable_hyphens(self->name);
}

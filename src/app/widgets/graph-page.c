#include "app/widgets/workspace-widgets.h"

#include "app/model/locale-format.h"
#include "app/model/signal.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

#define MAX_NOTICES 50

struct _SpreadGraphPage {
    GtkBox parent_instance;

    GtkLabel *name, *summary, *index_label;
    GtkBox *properties;
    GtkBox *notices;
    GtkWidget *notice_section, *options_section, *index_box, *weights, *fan_out, *columns;
    GtkActionable *previous_button, *next_button;

    SpreadWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(SpreadGraphPage, spread_graph_page, GTK_TYPE_BOX)

static void add_count(SpreadGraphPage *self, const char *name, int count)
{
    g_autofree char *text = spread_count_to_string(count);
    spread_add_property(self->properties, name, text);
}

static void show_properties(SpreadGraphPage *self, const SpreadDocument *document)
{
    const SpreadGraph *graph = document->graph;
    gtk_label_set_text(self->name, document->title);
    spread_remove_children(self->properties);
    add_count(self, _("Nodes"), graph->n_nodes);
    add_count(self, _("Edges"), graph->n_edges);
    add_count(self, _("Components"), document->n_components);
    spread_add_property(self->properties, _("Directed"), graph->directed ? _("Yes") : _("No"));
    if (graph->name && *graph->name)
        spread_add_property(self->properties, _("Name"), graph->name);
}

static void show_notices(SpreadGraphPage *self, const GPtrArray *notices)
{
    spread_remove_children(self->notices);
    for (guint k = 0; k < MIN(notices->len, MAX_NOTICES); k++)
        gtk_box_append(self->notices, spread_paragraph_new(notices->pdata[k], NULL));
    gtk_widget_set_visible(self->notice_section, notices->len > 0);
}

static void show_options(SpreadGraphPage *self, const SpreadDocument *document)
{
    const SpreadGraph *graph = document->graph;
    gboolean several = graph->source->n_graphs > 1;
    gboolean has_values = graph->source->format == SPREAD_SOURCE_MATRIX ||
                          graph->source->format == SPREAD_SOURCE_EDGE_LIST;
    gboolean circuit = graph->source->format == SPREAD_SOURCE_CIRCUIT;
    gtk_widget_set_visible(self->index_box, several);
    gtk_widget_set_visible(self->weights, has_values);
    gtk_widget_set_visible(self->fan_out, circuit);
    gtk_widget_set_visible(self->columns, graph->source->format == SPREAD_SOURCE_EDGE_LIST);
    gtk_widget_set_visible(self->options_section, several || has_values || circuit);

    int index = document->options.graph_index;
    int n = MAX(graph->source->n_graphs, 1);
    g_autofree char *text = g_strdup_printf(_("Graph %d of %d"), index + 1, n);
    gtk_label_set_text(self->index_label, text);
    gtk_actionable_set_action_target(self->previous_button, "i", (index + n - 1) % n);
    gtk_actionable_set_action_target(self->next_button, "i", (index + 1) % n);
}

static void on_document_changed(SpreadGraphPage *self)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    show_properties(self, document);
    show_notices(self, document->graph->source->notices);
    show_options(self, document);
}

static void update(SpreadGraphPage *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), !spread_workspace_get_selection(self->workspace));
    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(self->workspace);
    g_autofree char *text =
        snapshot ? g_strjoin("\n\n", snapshot->summary, snapshot->notices, NULL) : NULL;
    gtk_label_set_text(self->summary, text ? text : "");
}

void spread_graph_page_bind(SpreadGraphPage *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "document-changed", on_document_changed, self);
    spread_listen(workspace, "changed", update, self);
}

static void spread_graph_page_class_init(SpreadGraphPageClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadGraphPage, "graph-page", SPREAD_CHILD(name),
                        SPREAD_CHILD(summary), SPREAD_CHILD(index_label), SPREAD_CHILD(properties),
                        SPREAD_CHILD(notices), SPREAD_CHILD(notice_section),
                        SPREAD_CHILD(options_section), SPREAD_CHILD(index_box),
                        SPREAD_CHILD(weights), SPREAD_CHILD(fan_out), SPREAD_CHILD(columns),
                        SPREAD_CHILD(previous_button), SPREAD_CHILD(next_button));
}

static void spread_graph_page_init(SpreadGraphPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

#include "app/widgets/graph-page.h"

#include "app/model/numbers.h"
#include "app/model/signal.h"
#include "app/ui.h"

#include <glib/gi18n.h>

#define MAX_NOTICES 50

struct _SpreadGraphPage {
    AdwBin parent_instance;

    GtkLabel *name, *which_label;
    GtkBox *facts;
    GtkBox *notices;
    GtkWidget *notice_section, *reading_section, *which, *weights, *fan_out;
    GtkActionable *previous_button, *next_button;

    SpreadWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(SpreadGraphPage, spread_graph_page, ADW_TYPE_BIN)

static void add_count(SpreadGraphPage *self, const char *name, int count)
{
    g_autofree char *text = spread_show_count(count);
    spread_add_fact(self->facts, name, text);
}

static void show_facts(SpreadGraphPage *self, const SpreadDocument *document)
{
    const SpreadGraph *graph = document->graph;
    gtk_label_set_text(self->name, document->title);
    spread_remove_children(self->facts);
    add_count(self, _("Nodes"), graph->n_nodes);
    add_count(self, _("Edges"), graph->n_edges);
    add_count(self, _("Components"), document->n_components);
    spread_add_fact(self->facts, _("Directed"), graph->directed ? _("Yes") : _("No"));
    if (graph->name && *graph->name)
        spread_add_fact(self->facts, _("Name"), graph->name);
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
    gboolean valued = graph->source->format == SPREAD_SOURCE_MATRIX ||
                      graph->source->format == SPREAD_SOURCE_EDGE_LIST;
    gboolean circuit = graph->source->format == SPREAD_SOURCE_CIRCUIT;
    gtk_widget_set_visible(self->which, several);
    gtk_widget_set_visible(self->weights, valued);
    gtk_widget_set_visible(self->fan_out, circuit);
    gtk_widget_set_visible(self->reading_section, several || valued || circuit);

    int index = document->options.graph_index;
    int n = MAX(graph->source->n_graphs, 1);
    g_autofree char *which = g_strdup_printf(_("Graph %d of %d"), index + 1, n);
    gtk_label_set_text(self->which_label, which);
    gtk_actionable_set_action_target(self->previous_button, "i", (index + n - 1) % n);
    gtk_actionable_set_action_target(self->next_button, "i", (index + 1) % n);
}

static void on_opened(SpreadGraphPage *self)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    show_facts(self, document);
    show_notices(self, document->graph->source->notices);
    show_options(self, document);
}

static void update(SpreadGraphPage *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), spread_workspace_get_selected(self->workspace) < 0);
}

void spread_graph_page_bind(SpreadGraphPage *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "opened", on_opened, self);
    spread_listen(workspace, "changed", update, self);
}

static void spread_graph_page_class_init(SpreadGraphPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("graph-page"));
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, name);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, which_label);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, facts);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, notices);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, notice_section);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, reading_section);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, which);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, weights);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, fan_out);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, previous_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadGraphPage, next_button);
}

static void spread_graph_page_init(SpreadGraphPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

#include "app/widgets/workspace-widgets.h"

#include "analysis/columns.h"
#include "app/model/mapping.h"
#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/workspace/commands.h"

#include <glib/gi18n.h>

/* A longer menu would not fit any screen. */
#define MAX_ATTRIBUTES 100
/* In characters; what fits beside a title in the sidebar. */
#define VALUE_WIDTH 13
/* Edges are bundled once the slider has rested this long. */
#define BUNDLING_DELAY_MILLISECONDS 150
/* Where the slider stands for bundles of unknown tightness, such as a file's. */
#define USUAL_TIGHTNESS 0.5

struct _SpreadViewPage {
    GtkBox parent_instance;

    GtkWidget *overlay_section, *edge_section;
    GtkRange *bundling;
    GtkBox *overlays;
    GtkGrid *mappings;
    GtkMenuButton *colour_button, *size_button;

    SpreadWorkspace *workspace;
    guint bundling_timer;
};

G_DEFINE_FINAL_TYPE(SpreadViewPage, spread_view_page, GTK_TYPE_BOX)

static const char *label_of(const SpreadGraph *graph, SpreadMapping mapping)
{
    return mapping.attribute ? spread_column_title(graph, mapping.attribute)
                             : spread_mapping_label(mapping);
}

static void add_mapping(GMenu *menu, const char *action, const SpreadGraph *graph,
                        SpreadMapping mapping)
{
    g_autofree char *target = spread_mapping_to_text(mapping);
    spread_menu_add(menu, label_of(graph, mapping), action, target);
}

static void fill_menu(GtkMenuButton *button, const char *action, const SpreadGraph *graph)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) attributes = g_menu_new();
    add_mapping(menu, action, graph, (SpreadMapping){SPREAD_BY_FILE});
    g_auto(GStrv) names = spread_column_names(graph);
    for (char **name = names; *name; name++) {
        SpreadMapping mapping = {SPREAD_BY_ATTRIBUTE, *name};
        if (g_str_equal(*name, "degree") || g_str_equal(*name, "component"))
            add_mapping(menu, action, graph, spread_mapping_from_text(*name));
        else if (!spread_attributes_has_column(graph->node_attributes, *name))
            add_mapping(menu, action, graph, mapping);
        else if (g_menu_model_get_n_items(G_MENU_MODEL(attributes)) < MAX_ATTRIBUTES)
            add_mapping(attributes, action, graph, mapping);
    }
    add_mapping(menu, action, graph, (SpreadMapping){SPREAD_BY_MOVEMENT});
    g_menu_append_section(menu, _("Attributes"), G_MENU_MODEL(attributes));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static gboolean bundle_edges(gpointer data)
{
    SpreadViewPage *self = data;
    SpreadPaneModel *model = spread_workspace_get_model(self->workspace);
    const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(model);
    self->bundling_timer = 0;
    if (snapshot && !spread_snapshot_is_ordering(snapshot))
        spread_workspace_bundle(self->workspace, gtk_range_get_value(self->bundling));
    return G_SOURCE_REMOVE;
}

static void on_bundling_changed(SpreadViewPage *self)
{
    g_clear_handle_id(&self->bundling_timer, g_source_remove);
    self->bundling_timer = g_timeout_add(BUNDLING_DELAY_MILLISECONDS, bundle_edges, self);
}

static void update_bundling(SpreadViewPage *self)
{
    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(self->workspace);
    if (self->bundling_timer || !spread_workspace_is_editable(self->workspace))
        return;
    g_signal_handlers_block_by_func(self->bundling, on_bundling_changed, self);
    gtk_range_set_value(self->bundling,
                        isnan(snapshot->bundling) ? USUAL_TIGHTNESS : snapshot->bundling);
    g_signal_handlers_unblock_by_func(self->bundling, on_bundling_changed, self);
}

static void on_document_changed(SpreadViewPage *self)
{
    const SpreadGraph *graph = spread_workspace_get_document(self->workspace)->graph;
    fill_menu(self->colour_button, "win.colour-by", graph);
    fill_menu(self->size_button, "win.size-by", graph);
}

/* Density and warp can be enabled in advance; other overlays appear once a run has their field. */
static gboolean is_offered(SpreadViewPage *self, const SpreadOverlayInfo *info)
{
    SpreadPaneModel *model = spread_workspace_get_model(self->workspace);
    const SpreadFrame *frame = spread_pane_model_get_frame(model);
    return info->field == SPREAD_FIELD_DENSITY || info->field == SPREAD_FIELD_WARP ||
           (spread_workspace_get_options(self->workspace)->style.overlays & info->overlay) ||
           (frame && frame->fields[info->field]) ||
           spread_timeline_last_field(spread_pane_model_get_timeline(model), info->field);
}

static void update(SpreadViewPage *self)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    if (!document)
        return;
    SpreadSceneOptions style = spread_workspace_get_options(self->workspace)->style;
    SpreadViewKind picture = spread_workspace_get_picture(self->workspace);
    gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(self->colour_button)),
                       label_of(document->graph, style.colour));
    gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(self->size_button)),
                       label_of(document->graph, style.size));
    gtk_widget_set_visible(self->overlay_section, picture == SPREAD_VIEW_GRAPH);
    gtk_widget_set_visible(self->edge_section, picture == SPREAD_VIEW_GRAPH);
    update_bundling(self);

    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->overlays));
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        gtk_widget_set_visible(button, is_offered(self, info));
        button = gtk_widget_get_next_sibling(button);
    }
}

void spread_view_page_bind(SpreadViewPage *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        GtkWidget *button = gtk_check_button_new_with_label(_(info->label));
        g_autofree char *action = g_strconcat("win.overlay-", info->name, NULL);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
        gtk_box_append(self->overlays, button);
    }
    spread_listen(workspace, "document-changed", on_document_changed, self);
    spread_listen(workspace, "changed", update, self);
    gtk_range_set_range(self->bundling, 0, 1);
    gtk_range_set_increments(self->bundling, 0.1, 0.25);
    spread_listen(self->bundling, "value-changed", on_bundling_changed, self);
}

static void spread_view_page_dispose(GObject *object)
{
    g_clear_handle_id(&SPREAD_VIEW_PAGE(object)->bundling_timer, g_source_remove);
    G_OBJECT_CLASS(spread_view_page_parent_class)->dispose(object);
}

static void spread_view_page_class_init(SpreadViewPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_view_page_dispose;
    SPREAD_SET_TEMPLATE(klass, SpreadViewPage, "view-page", SPREAD_CHILD(overlay_section),
                        SPREAD_CHILD(edge_section), SPREAD_CHILD(bundling), SPREAD_CHILD(overlays),
                        SPREAD_CHILD(mappings));
}

static GtkMenuButton *add_mapping_row(SpreadViewPage *self, int row, const char *title,
                                      const char *tooltip)
{
    GtkWidget *label = spread_label_new(title, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    GtkWidget *value =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                     VALUE_WIDTH, "max-width-chars", VALUE_WIDTH, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "always-show-arrow", TRUE,
                                     "tooltip-text", tooltip, "child", value, NULL);
    gtk_grid_attach(self->mappings, label, 0, row, 1, 1);
    gtk_grid_attach(self->mappings, button, 1, row, 1, 1);
    return GTK_MENU_BUTTON(button);
}

static void spread_view_page_init(SpreadViewPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->colour_button =
        add_mapping_row(self, 0, _("Colour by"), _("What the Nodes’ Colours Show"));
    self->size_button = add_mapping_row(self, 1, _("Size by"), _("What the Nodes’ Sizes Show"));
}

#include "app/widgets/workspace-widgets.h"

#include "app/model/mapping.h"
#include "app/model/signal.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

/* A longer menu would not fit any screen. */
#define MAX_ATTRIBUTES 100
/* In characters; what fits beside a title in the sidebar. */
#define VALUE_WIDTH 13

struct _SpreadViewPage {
    GtkBox parent_instance;

    GtkWidget *overlay_section;
    GtkBox *overlays;
    GtkGrid *mappings;
    GtkMenuButton *colour_button, *size_button;

    SpreadWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(SpreadViewPage, spread_view_page, GTK_TYPE_BOX)

static void add_mapping(GMenu *menu, const char *action, SpreadMapping mapping)
{
    g_autofree char *target = spread_mapping_to_text(mapping);
    spread_menu_add(menu, spread_mapping_label(mapping), action, target);
}

static void fill_menu(GtkMenuButton *button, const char *action, const SpreadAttributes *table)
{
    g_autoptr(GMenu) menu = g_menu_new();
    add_mapping(menu, action, (SpreadMapping){SPREAD_BY_FILE});
    add_mapping(menu, action, (SpreadMapping){SPREAD_BY_DEGREE});
    add_mapping(menu, action, (SpreadMapping){SPREAD_BY_COMPONENT});
    add_mapping(menu, action, (SpreadMapping){SPREAD_BY_MOVEMENT});

    g_autoptr(GMenu) attributes = g_menu_new();
    for (int c = 0; c < MIN(spread_attributes_n_columns(table), MAX_ATTRIBUTES); c++) {
        const char *name = spread_attributes_column_name(table, c);
        add_mapping(attributes, action, (SpreadMapping){SPREAD_BY_ATTRIBUTE, name});
    }
    g_menu_append_section(menu, _("Attributes"), G_MENU_MODEL(attributes));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void on_document_changed(SpreadViewPage *self)
{
    const SpreadGraph *graph = spread_workspace_get_document(self->workspace)->graph;
    fill_menu(self->colour_button, "win.colour-by", graph->node_attributes);
    fill_menu(self->size_button, "win.size-by", graph->node_attributes);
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
    SpreadSceneOptions style = spread_workspace_get_options(self->workspace)->style;
    SpreadViewKind picture = spread_workspace_get_picture(self->workspace);
    gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(self->colour_button)),
                       spread_mapping_label(style.colour));
    gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(self->size_button)),
                       spread_mapping_label(style.size));
    gtk_widget_set_visible(self->overlay_section, picture == SPREAD_VIEW_GRAPH);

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
}

static void spread_view_page_class_init(SpreadViewPageClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadViewPage, "view-page", SPREAD_CHILD(overlay_section),
                        SPREAD_CHILD(overlays), SPREAD_CHILD(mappings));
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

#include "app/widgets/method-chooser.h"

#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/widgets/parameter-control.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

struct _SpreadMethodChooser {
    GtkPopover parent_instance;

    GtkListBox *list;
    GtkLabel *title, *summary;
    GtkGrid *form;
    GtkWidget *run_button, *step_button;

    SpreadMethodSettings *settings;
    GPtrArray *methods; /* one for each row of `list` */
};

static const struct {
    const char *run, *run_label;
} actions[] = {
    [SPREAD_METHOD_LAYOUT] = {"win.lay-out", N_("_Lay Out")},
    [SPREAD_METHOD_CORRECTION] = {"win.unclutter", N_("_Apply")},
    [SPREAD_METHOD_ORDERING] = {"win.reorder", N_("_Apply")},
};

G_DEFINE_FINAL_TYPE(SpreadMethodChooser, spread_method_chooser, GTK_TYPE_POPOVER)

const SpreadParameter *spread_method_chooser_strength(SpreadMethodSettings *settings)
{
    const SpreadMethod *method = spread_method_settings_get_method(settings);
    const SpreadParameter *strength = spread_method_parameter(method, "strength");
    return method->kind == SPREAD_METHOD_CORRECTION && strength && strength->default_value
               ? strength
               : NULL;
}

static void add_parameter(SpreadMethodChooser *self, const SpreadParameter *parameter, int row)
{
    GtkWidget *control = spread_parameter_control_new(self->settings, parameter);
    if (!control)
        return;
    GtkWidget *label = spread_label_new(_(parameter->label), NULL);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_widget_set_halign(control, GTK_ALIGN_END);
    gtk_widget_set_tooltip_text(label, _(parameter->help));
    gtk_widget_set_tooltip_text(control, _(parameter->help));
    gtk_grid_attach(self->form, label, 0, row, 1, 1);
    gtk_grid_attach(self->form, control, 1, row, 1, 1);
}

static void update(SpreadMethodChooser *self)
{
    const SpreadMethod *method = spread_method_settings_get_method(self->settings);
    guint index;
    if (g_ptr_array_find(self->methods, method, &index))
        gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, (int)index));
    gtk_label_set_text(self->title, _(method->label));
    gtk_label_set_text(self->summary, _(method->summary));

    spread_remove_children(self->form);
    int row = 0;
    for (const SpreadParameter *p = method->parameters; p && p->name; p++) {
        if (p != spread_method_chooser_strength(self->settings))
            add_parameter(self, p, row++);
    }
    if (method->kind != SPREAD_METHOD_CORRECTION)
        add_parameter(self, &spread_seed_parameter, row);
}

static void add_method(SpreadMethodChooser *self, const SpreadMethod *method)
{
    GtkWidget *row = gtk_list_box_row_new();
    gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(row), spread_label_new(_(method->label), NULL));
    spread_set_accessible_name(row, _(method->label));
    gtk_list_box_append(self->list, row);
    g_ptr_array_add(self->methods, (gpointer)method);
}

/* Selecting a method only shows it; a double click or Enter runs it. */
static void on_row_selected(SpreadMethodChooser *self, GtkListBoxRow *row)
{
    if (row && self->methods->len > 0)
        spread_method_settings_set_method(self->settings,
                                          self->methods->pdata[gtk_list_box_row_get_index(row)]);
}

static void on_row_activated(SpreadMethodChooser *self)
{
    gtk_widget_activate(self->run_button);
}

static void on_shown(SpreadMethodChooser *self)
{
    update(self);
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    if (row)
        gtk_widget_grab_focus(GTK_WIDGET(row));
}

GtkWidget *spread_method_chooser_new(SpreadMethodSettings *settings)
{
    SpreadMethodChooser *self = g_object_new(SPREAD_TYPE_METHOD_CHOOSER, NULL);
    SpreadMethodKind kind = spread_method_settings_get_method(settings)->kind;
    self->settings = g_object_ref(settings);
    for (const SpreadMethod *const *method = spread_methods(); *method; method++) {
        /* Crossing reduction has a separate button. */
        if ((*method)->kind == kind && *method != &spread_crossings_method)
            add_method(self, *method);
    }
    gtk_button_set_label(GTK_BUTTON(self->run_button), _(actions[kind].run_label));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->run_button), actions[kind].run);
    gtk_widget_set_visible(self->step_button, kind == SPREAD_METHOD_CORRECTION);
    spread_listen(settings, "changed", update, self);
    update(self);
    return GTK_WIDGET(self);
}

static void spread_method_chooser_finalize(GObject *object)
{
    SpreadMethodChooser *self = SPREAD_METHOD_CHOOSER(object);
    g_clear_object(&self->settings);
    g_ptr_array_unref(self->methods);
    G_OBJECT_CLASS(spread_method_chooser_parent_class)->finalize(object);
}

static void spread_method_chooser_class_init(SpreadMethodChooserClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = spread_method_chooser_finalize;
    SPREAD_SET_TEMPLATE(klass, SpreadMethodChooser, "method-chooser", SPREAD_CHILD(list),
                        SPREAD_CHILD(title), SPREAD_CHILD(summary), SPREAD_CHILD(form),
                        SPREAD_CHILD(run_button), SPREAD_CHILD(step_button));
    gtk_widget_class_bind_template_callback(widget_class, on_shown);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, gtk_popover_popdown);
}

static void spread_method_chooser_init(SpreadMethodChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->methods = g_ptr_array_new();
}

#include "app/widgets/parameter-control.h"

#include "app/widget-utils.h"
#include "core/number-format.h"

#include <glib/gi18n.h>

/* The parameter that a control edits. */
typedef struct {
    SpreadMethodSettings *settings;
    const SpreadParameter *parameter;
    const char *text;          /* of one toggle among several */
    GtkAdjustment *adjustment; /* of the number beside an "Automatic" box */
} Binding;

static void free_binding(gpointer binding, GClosure *closure)
{
    g_free(binding);
}

static void connect_binding(gpointer control, const char *signal, GCallback callback,
                            Binding binding)
{
    g_signal_connect_data(control, signal, callback, g_memdup2(&binding, sizeof binding),
                          free_binding, G_CONNECT_DEFAULT);
}

/* Enough decimals for about a hundred steps over the range, the limits and the default. */
static int decimals_of(const SpreadParameter *parameter)
{
    if (parameter->type == SPREAD_PARAMETER_INTEGER)
        return 0;
    double decimals = ceil(1.5 - log10(parameter->max - parameter->min));
    const char *point = parameter->default_value ? strchr(parameter->default_value, '.') : NULL;
    if (point)
        decimals = MAX(decimals, (double)strlen(point + 1));
    if (parameter->min > 0)
        decimals = MAX(decimals, ceil(-log10(parameter->min)));
    return (int)CLAMP(decimals, 0, 9);
}

static void on_number(GtkAdjustment *adjustment, const Binding *binding)
{
    g_autoptr(GString) text = g_string_new(NULL);
    spread_append_number(text, gtk_adjustment_get_value(adjustment),
                         decimals_of(binding->parameter));
    spread_method_settings_set_value(binding->settings, binding->parameter, text->str);
}

static void on_automatic(GtkCheckButton *button, const Binding *binding)
{
    if (gtk_check_button_get_active(button))
        spread_method_settings_set_value(binding->settings, binding->parameter, NULL);
    else
        on_number(binding->adjustment, binding);
}

static void on_toggle(GtkToggleButton *button, const Binding *binding)
{
    if (gtk_toggle_button_get_active(button))
        spread_method_settings_set_value(binding->settings, binding->parameter, binding->text);
}

static void on_flag(GtkSwitch *flag, GParamSpec *property, const Binding *binding)
{
    spread_method_settings_set_value(binding->settings, binding->parameter,
                                     gtk_switch_get_active(flag) ? "true" : "false");
}

static void on_text(GtkEditable *entry, const Binding *binding)
{
    const char *text = gtk_editable_get_text(entry);
    spread_method_settings_set_value(binding->settings, binding->parameter, *text ? text : NULL);
}

static double current_number(Binding binding)
{
    return spread_parameter_number(
        binding.parameter, spread_method_settings_get_value(binding.settings, binding.parameter));
}

static GtkAdjustment *adjustment_new(Binding binding)
{
    const SpreadParameter *parameter = binding.parameter;
    double value = current_number(binding);
    double step = pow(10, -decimals_of(parameter));
    GtkAdjustment *adjustment = gtk_adjustment_new(
        isnan(value) ? parameter->min : value, parameter->min, parameter->max, step, 10 * step, 0);
    connect_binding(adjustment, "value-changed", G_CALLBACK(on_number), binding);
    return adjustment;
}

static GtkWidget *number_control_new(Binding binding)
{
    binding.adjustment = adjustment_new(binding);
    GtkWidget *spin = gtk_spin_button_new(binding.adjustment, 1, decimals_of(binding.parameter));
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 5);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(spin), 5);
    spread_set_accessible_name(spin, _(binding.parameter->label));
    if (binding.parameter->default_value)
        return spin;

    GtkWidget *automatic = gtk_check_button_new_with_label(_("Automatic"));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(automatic), isnan(current_number(binding)));
    g_object_bind_property(automatic, "active", spin, "sensitive",
                           G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
    connect_binding(automatic, "toggled", G_CALLBACK(on_automatic), binding);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(box), automatic);
    gtk_box_append(GTK_BOX(box), spin);
    return box;
}

static void add_toggle(GtkWidget *box, const char *label, const char *text, Binding binding)
{
    GtkWidget *button = gtk_toggle_button_new_with_label(label);
    gtk_toggle_button_set_group(GTK_TOGGLE_BUTTON(button),
                                (GtkToggleButton *)gtk_widget_get_first_child(box));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button),
                                 g_strcmp0(text, spread_method_settings_get_value(
                                                     binding.settings, binding.parameter)) == 0);
    binding.text = text;
    connect_binding(button, "toggled", G_CALLBACK(on_toggle), binding);
    gtk_box_append(GTK_BOX(box), button);
}

/* Not a drop-down list: opening one inside a popover breaks that popover's grab. */
static GtkWidget *choice_control_new(Binding binding)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(box, "linked");
    if (!binding.parameter->default_value)
        add_toggle(box, _("automatic"), NULL, binding);
    if (binding.parameter->type == SPREAD_PARAMETER_FLAG) {
        add_toggle(box, _("on"), "true", binding);
        add_toggle(box, _("off"), "false", binding);
    }
    for (const char *const *text = binding.parameter->choices; text && *text; text++)
        add_toggle(box, _(*text), *text, binding);
    return box;
}

static GtkWidget *flag_control_new(Binding binding)
{
    GtkWidget *flag = gtk_switch_new();
    gtk_switch_set_active(GTK_SWITCH(flag), current_number(binding) == 1);
    connect_binding(flag, "notify::active", G_CALLBACK(on_flag), binding);
    spread_set_accessible_name(flag, _(binding.parameter->label));
    return flag;
}

static GtkWidget *text_control_new(Binding binding)
{
    GtkWidget *entry = gtk_entry_new();
    const char *text = spread_method_settings_get_value(binding.settings, binding.parameter);
    gtk_editable_set_text(GTK_EDITABLE(entry), text ? text : "");
    if (!binding.parameter->default_value)
        gtk_entry_set_placeholder_text(GTK_ENTRY(entry), _("Automatic"));
    connect_binding(entry, "changed", G_CALLBACK(on_text), binding);
    spread_set_accessible_name(entry, _(binding.parameter->label));
    return entry;
}

GtkWidget *spread_parameter_control_new(SpreadMethodSettings *settings,
                                        const SpreadParameter *parameter)
{
    Binding binding = {.settings = settings, .parameter = parameter};
    switch (parameter->type) {
    case SPREAD_PARAMETER_REAL:
    case SPREAD_PARAMETER_INTEGER:
        return number_control_new(binding);
    case SPREAD_PARAMETER_CHOICE:
        return choice_control_new(binding);
    case SPREAD_PARAMETER_FLAG:
        return parameter->default_value ? flag_control_new(binding) : choice_control_new(binding);
    case SPREAD_PARAMETER_TEXT:
        return text_control_new(binding);
    case SPREAD_PARAMETER_BOX:
        break;
    }
    return NULL;
}

GtkWidget *spread_parameter_slider_new(SpreadMethodSettings *settings,
                                       const SpreadParameter *parameter)
{
    GtkWidget *slider =
        gtk_scale_new(GTK_ORIENTATION_HORIZONTAL,
                      adjustment_new((Binding){.settings = settings, .parameter = parameter}));
    gtk_range_set_round_digits(GTK_RANGE(slider), decimals_of(parameter));
    gtk_widget_set_tooltip_text(slider, _(parameter->help));
    spread_set_accessible_name(slider, _(parameter->label));
    return slider;
}

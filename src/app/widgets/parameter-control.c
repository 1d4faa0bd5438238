#include "app/widgets/parameter-control.h"

#include "app/ui.h"
#include "core/number-format.h"

#include <glib/gi18n.h>

/* What a control's signal sets. */
typedef struct {
    SpreadChoice *choice;
    const SpreadParameter *parameter;
    const char *text;          /* of one toggle among several */
    GtkAdjustment *adjustment; /* of the number beside an "Automatic" box */
} Setting;

static void free_setting(gpointer setting, GClosure *closure)
{
    g_free(setting);
}

static void connect_setting(gpointer control, const char *signal, GCallback callback,
                            Setting setting)
{
    g_signal_connect_data(control, signal, callback, g_memdup2(&setting, sizeof setting),
                          free_setting, G_CONNECT_DEFAULT);
}

/* Enough for about a hundred steps over the range, and for the ends and the default. */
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

static void on_number(GtkAdjustment *adjustment, const Setting *setting)
{
    g_autoptr(GString) text = g_string_new(NULL);
    spread_append_number(text, gtk_adjustment_get_value(adjustment),
                         decimals_of(setting->parameter));
    spread_choice_set_value(setting->choice, setting->parameter, text->str);
}

static void on_automatic(GtkCheckButton *button, const Setting *setting)
{
    if (gtk_check_button_get_active(button))
        spread_choice_set_value(setting->choice, setting->parameter, NULL);
    else
        on_number(setting->adjustment, setting);
}

static void on_toggle(GtkToggleButton *button, const Setting *setting)
{
    if (gtk_toggle_button_get_active(button))
        spread_choice_set_value(setting->choice, setting->parameter, setting->text);
}

static void on_flag(GtkSwitch *flag, GParamSpec *property, const Setting *setting)
{
    spread_choice_set_value(setting->choice, setting->parameter,
                            gtk_switch_get_active(flag) ? "true" : "false");
}

static void on_text(GtkEditable *entry, const Setting *setting)
{
    const char *text = gtk_editable_get_text(entry);
    spread_choice_set_value(setting->choice, setting->parameter, *text ? text : NULL);
}

static double current_number(Setting setting)
{
    return spread_parameter_number(setting.parameter,
                                   spread_choice_get_value(setting.choice, setting.parameter));
}

static GtkAdjustment *adjustment_new(Setting setting)
{
    const SpreadParameter *parameter = setting.parameter;
    double value = current_number(setting);
    double step = pow(10, -decimals_of(parameter));
    GtkAdjustment *adjustment = gtk_adjustment_new(
        isnan(value) ? parameter->min : value, parameter->min, parameter->max, step, 10 * step, 0);
    connect_setting(adjustment, "value-changed", G_CALLBACK(on_number), setting);
    return adjustment;
}

static GtkWidget *number_control_new(Setting setting)
{
    setting.adjustment = adjustment_new(setting);
    GtkWidget *spin = gtk_spin_button_new(setting.adjustment, 1, decimals_of(setting.parameter));
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 5);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(spin), 5);
    spread_set_accessible_name(spin, _(setting.parameter->label));
    if (setting.parameter->default_value)
        return spin;

    GtkWidget *automatic = gtk_check_button_new_with_label(_("Automatic"));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(automatic), isnan(current_number(setting)));
    g_object_bind_property(automatic, "active", spin, "sensitive",
                           G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
    connect_setting(automatic, "toggled", G_CALLBACK(on_automatic), setting);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(box), automatic);
    gtk_box_append(GTK_BOX(box), spin);
    return box;
}

static void add_toggle(GtkWidget *box, const char *label, const char *text, Setting setting)
{
    GtkWidget *button = gtk_toggle_button_new_with_label(label);
    gtk_toggle_button_set_group(GTK_TOGGLE_BUTTON(button),
                                (GtkToggleButton *)gtk_widget_get_first_child(box));
    gtk_toggle_button_set_active(
        GTK_TOGGLE_BUTTON(button),
        g_strcmp0(text, spread_choice_get_value(setting.choice, setting.parameter)) == 0);
    setting.text = text;
    connect_setting(button, "toggled", G_CALLBACK(on_toggle), setting);
    gtk_box_append(GTK_BOX(box), button);
}

/* Not a drop-down list: opening one inside a popover breaks that popover's grab. */
static GtkWidget *choice_control_new(Setting setting)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(box, "linked");
    if (!setting.parameter->default_value)
        add_toggle(box, _("automatic"), NULL, setting);
    if (setting.parameter->type == SPREAD_PARAMETER_FLAG) {
        add_toggle(box, _("on"), "true", setting);
        add_toggle(box, _("off"), "false", setting);
    }
    for (const char *const *text = setting.parameter->choices; text && *text; text++)
        add_toggle(box, _(*text), *text, setting);
    return box;
}

static GtkWidget *flag_control_new(Setting setting)
{
    GtkWidget *flag = gtk_switch_new();
    gtk_switch_set_active(GTK_SWITCH(flag), current_number(setting) == 1);
    connect_setting(flag, "notify::active", G_CALLBACK(on_flag), setting);
    spread_set_accessible_name(flag, _(setting.parameter->label));
    return flag;
}

static GtkWidget *text_control_new(Setting setting)
{
    GtkWidget *entry = gtk_entry_new();
    const char *text = spread_choice_get_value(setting.choice, setting.parameter);
    gtk_editable_set_text(GTK_EDITABLE(entry), text ? text : "");
    if (!setting.parameter->default_value)
        gtk_entry_set_placeholder_text(GTK_ENTRY(entry), _("Automatic"));
    connect_setting(entry, "changed", G_CALLBACK(on_text), setting);
    spread_set_accessible_name(entry, _(setting.parameter->label));
    return entry;
}

GtkWidget *spread_parameter_control_new(SpreadChoice *choice, const SpreadParameter *parameter)
{
    Setting setting = {.choice = choice, .parameter = parameter};
    switch (parameter->type) {
    case SPREAD_PARAMETER_REAL:
    case SPREAD_PARAMETER_INTEGER:
        return number_control_new(setting);
    case SPREAD_PARAMETER_CHOICE:
        return choice_control_new(setting);
    case SPREAD_PARAMETER_FLAG:
        return parameter->default_value ? flag_control_new(setting) : choice_control_new(setting);
    case SPREAD_PARAMETER_TEXT:
        return text_control_new(setting);
    case SPREAD_PARAMETER_BOX:
        break;
    }
    return NULL;
}

GtkWidget *spread_parameter_slider_new(SpreadChoice *choice, const SpreadParameter *parameter)
{
    GtkWidget *slider =
        gtk_scale_new(GTK_ORIENTATION_HORIZONTAL,
                      adjustment_new((Setting){.choice = choice, .parameter = parameter}));
    gtk_range_set_round_digits(GTK_RANGE(slider), decimals_of(parameter));
    gtk_widget_set_tooltip_text(slider, _(parameter->help));
    spread_set_accessible_name(slider, _(parameter->label));
    return slider;
}

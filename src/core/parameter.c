#include "core/parameter.h"

#include "core/error.h"

#include <glib/gi18n.h>

const char *const spread_effort_choices[] = {N_("quick"), N_("extended"), N_("super"), NULL};

static const char *const flag_choices[] = {"false", "true", NULL};

static const char *const *choices_of(const SpreadParameter *parameter)
{
    return parameter->type == SPREAD_PARAMETER_FLAG ? flag_choices : parameter->choices;
}

static double parse_number(const char *text)
{
    char *end;
    double value = g_ascii_strtod(text, &end);
    return end > text && *end == '\0' && isfinite(value) ? value : NAN;
}

double spread_parameter_number(const SpreadParameter *parameter, const char *text)
{
    const char *const *choices = choices_of(parameter);
    if (!text)
        return NAN;
    if (!choices)
        return parse_number(text);
    for (int k = 0; choices[k]; k++) {
        if (g_str_equal(choices[k], text))
            return k;
    }
    return NAN;
}

SpreadBox spread_parameter_box(const char *text)
{
    g_auto(GStrv) fields = g_strsplit(text ? text : "", ",", 0);
    if (g_strv_length(fields) != 4)
        return SPREAD_BOX_EMPTY;
    SpreadBox box = {parse_number(fields[0]), parse_number(fields[1]), parse_number(fields[2]),
                     parse_number(fields[3])};
    return box.x0 < box.x1 && box.y0 < box.y1 ? box : SPREAD_BOX_EMPTY;
}

/* Describes the valid values, or returns NULL if `text` is one. */
static char *describe_if_invalid(const SpreadParameter *parameter, const char *text)
{
    double value = spread_parameter_number(parameter, text);
    gboolean in_range = value >= parameter->min && value <= parameter->max;
    char min[G_ASCII_DTOSTR_BUF_SIZE];
    char max[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(min, sizeof min, "%.10g", parameter->min);
    g_ascii_formatd(max, sizeof max, "%.10g", parameter->max);

    switch (parameter->type) {
    case SPREAD_PARAMETER_REAL:
        return in_range ? NULL : g_strdup_printf(_("a number from %s to %s"), min, max);
    case SPREAD_PARAMETER_INTEGER:
        return in_range && value == floor(value)
                   ? NULL
                   : g_strdup_printf(_("a whole number from %s to %s"), min, max);
    case SPREAD_PARAMETER_CHOICE:
    case SPREAD_PARAMETER_FLAG:
        return isnan(value) ? g_strjoinv(" | ", (char **)choices_of(parameter)) : NULL;
    case SPREAD_PARAMETER_BOX:
        return spread_box_is_empty(spread_parameter_box(text))
                   ? g_strdup(_("X0,Y0,X1,Y1 with X0 < X1 and Y0 < Y1"))
                   : NULL;
    case SPREAD_PARAMETER_TEXT:
        break;
    }
    return NULL;
}

gboolean spread_parameter_check(const SpreadParameter *parameter, const char *text, GError **error)
{
    if (!parameter->default_value && g_str_equal(text, "auto"))
        return TRUE;
    g_autofree char *accepted = describe_if_invalid(parameter, text);
    return !accepted || spread_fail(error, SPREAD_ERROR_USAGE, _("--%s takes %s, not “%s”"),
                                    parameter->name, accepted, text);
}

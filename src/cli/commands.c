#include "cli/commands.h"

#include "io/read.h"
#include "recipe/recipe.h"
#include "render/export.h"

#include <glib/gi18n.h>

const SpreadCommandInfo spread_commands[SPREAD_N_COMMANDS] = {
    {"info", N_("FILE"), N_("Describe the graph as JSON")},
    {"draw", N_("FILE [--layout=L] [--unclutter=U,…] -o OUT…"),
     N_("Lay the graph out, unclutter it and write the drawing")},
    {"compare", N_("FILE --recipe=L[+U…] --recipe=L[+U…]… -o OUT"),
     N_("Draw the graph in several ways, side by side")},
    {"order", N_("FILE --objective=O -o OUT"),
     N_("Compute a linear ordering of the nodes, or reorder a matrix")},
};

gboolean spread_command_offers(SpreadCommand command, SpreadMethodKind kind)
{
    return command == SPREAD_COMMAND_COMPARE ||
           command == (kind == SPREAD_METHOD_ORDERING ? SPREAD_COMMAND_ORDER : SPREAD_COMMAND_DRAW);
}

char *spread_help_commands(void)
{
    GString *text = g_string_new(_("Usage:"));
    for (const SpreadCommandInfo *c = spread_commands; c < spread_commands + SPREAD_N_COMMANDS; c++)
        g_string_append_printf(text, "\n  graphspread-cli %s %s\n      %s", c->name, _(c->synopsis),
                               _(c->summary));
    g_string_append_printf(
        text, "\n\n%s\n",
        _("FILE is DOT, GraphML, GEXF, JSON, a table, a matrix or a circuit, among others;\n"
          "it may be compressed, or “-”.\n"
          "OUT ends in .svg, .png, .pdf, .gv, .dot, .csv, .graphml or .json;\n"
          "for an ordering also .txt or .mtx.\n"
          "“graphspread-cli COMMAND --help” lists a command’s options and methods."));
    return g_string_free(text, FALSE);
}

static void append_parameter(GString *text, const SpreadParameter *parameter)
{
    g_string_append_printf(text, "      --%s", parameter->name);
    if (parameter->type == SPREAD_PARAMETER_CHOICE) {
        g_autofree char *choices = g_strjoinv("|", (char **)parameter->choices);
        g_string_append_printf(text, "=%s", choices);
    } else if (parameter->type != SPREAD_PARAMETER_FLAG) {
        g_string_append(text, parameter->type == SPREAD_PARAMETER_BOX    ? "=X0,Y0,X1,Y1"
                              : parameter->type == SPREAD_PARAMETER_TEXT ? "=…"
                                                                         : "=N");
    }
    g_string_append_printf(text, "  %s ", _(parameter->help));
    g_string_append_printf(text, _("(default: %s)"),
                           parameter->default_value ? parameter->default_value : "auto");
    g_string_append_c(text, '\n');
}

static void append_kind(GString *text, SpreadMethodKind kind, const char *heading)
{
    g_string_append_printf(text, "%s\n", heading);
    for (const SpreadMethod *const *method = spread_methods(); *method; method++) {
        if ((*method)->kind != kind)
            continue;
        g_string_append_printf(text, "  %-20s%s\n", (*method)->name, _((*method)->summary));
        for (const SpreadParameter *p = (*method)->parameters; p && p->name; p++)
            append_parameter(text, p);
    }
    g_string_append_c(text, '\n');
}

char *spread_help_methods(SpreadCommand command)
{
    GString *text = g_string_new(NULL);
    g_auto(GStrv) formats = spread_read_format_names();
    g_autofree char *format_list = g_strjoinv(" ", formats);
    g_string_append_printf(text, "%s\n  %s\n\n", _("Input formats:"), format_list);
    g_string_append_printf(
        text, "%s\n  %s\n\n", _("A column is a node attribute, or one of:"),
        "name degree in-degree out-degree component community core pagerank betweenness");
    if (spread_command_offers(command, SPREAD_METHOD_ORDERING))
        append_kind(text, SPREAD_METHOD_ORDERING, _("Objectives:"));
    if (spread_command_offers(command, SPREAD_METHOD_LAYOUT)) {
        append_kind(text, SPREAD_METHOD_LAYOUT, _("Layouts:"));
        append_kind(text, SPREAD_METHOD_CORRECTION, _("Corrections:"));
        g_string_append_printf(text, "%s\n", _("Overlays:"));
        for (const SpreadOverlayInfo *overlay = spread_overlays(); overlay->name; overlay++)
            g_string_append_printf(text, "  %-20s%s\n", overlay->name, _(overlay->label));
    }
    return g_string_free(text, FALSE);
}

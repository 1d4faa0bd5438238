#include "cli/flags.h"

#include "core/error.h"
#include "recipe/recipe.h"

#include <glib/gi18n.h>

enum {
    INFO = 1 << SPREAD_COMMAND_INFO,
    DRAW = 1 << SPREAD_COMMAND_DRAW,
    COMPARE = 1 << SPREAD_COMMAND_COMPARE,
    ORDER = 1 << SPREAD_COMMAND_ORDER,
    COMPUTE = DRAW | COMPARE | ORDER,
    ALL = INFO | COMPUTE,
};

#define FIELD(name) G_STRUCT_OFFSET(SpreadCliFlags, name)

/* Values are taken as file names, which GLib does not recode, so they work in any locale. */
static const struct {
    int commands;
    const char *name;
    GOptionArg type;
    glong offset;
    const char *value, *help;
} flag_table[] = {
    {ALL, G_OPTION_REMAINING, G_OPTION_ARG_FILENAME_ARRAY, FIELD(files)},
    {COMPUTE, "output", G_OPTION_ARG_FILENAME_ARRAY, FIELD(outputs), N_("OUT"),
     N_("Write this file, in the format of its suffix; “-” is standard output")},
    {COMPUTE, "format", G_OPTION_ARG_FILENAME, FIELD(format), N_("SUFFIX"),
     N_("The format of standard output, or of a file with no known suffix")},
    {DRAW, "layout", G_OPTION_ARG_FILENAME, FIELD(layout), "L",
     N_("One of the layouts below (default: auto)")},
    {DRAW, "unclutter", G_OPTION_ARG_FILENAME, FIELD(unclutter), "U[,U…]",
     N_("Corrections from those below, run in order (default: none)")},
    {COMPARE, "recipe", G_OPTION_ARG_FILENAME_ARRAY, FIELD(recipes), "L[+U…]",
     N_("One pane: a layout with any corrections, or an objective")},
    {ORDER, "objective", G_OPTION_ARG_FILENAME, FIELD(objective), "O",
     N_("One of the objectives below")},
    {DRAW | COMPARE, "backend", G_OPTION_ARG_FILENAME, FIELD(backend), "auto|cpu|gl",
     N_("Where corrections run (default: GL for large graphs on a graphics card, else the CPU)")},
    {COMPUTE, "seed", G_OPTION_ARG_FILENAME, FIELD(seed), "N", N_("The random seed (default: 1)")},
    {COMPUTE, "threads", G_OPTION_ARG_FILENAME, FIELD(threads), "N",
     N_("How many threads to use (default: one for each core)")},
    {COMPUTE, "stats", G_OPTION_ARG_NONE, FIELD(stats), NULL,
     N_("Print measures and times as JSON")},
    {COMPUTE, "size", G_OPTION_ARG_FILENAME, FIELD(size), "W[xH]",
     N_("The picture’s size in pixels")},
    {COMPUTE, "dpi", G_OPTION_ARG_FILENAME, FIELD(dpi), "N",
     N_("The picture’s resolution, instead of a size (default: 96)")},
    {COMPUTE, "dark", G_OPTION_ARG_NONE, FIELD(dark), NULL, N_("Draw light on dark")},
    {COMPUTE, "transparent", G_OPTION_ARG_NONE, FIELD(transparent), NULL,
     N_("Leave out the background")},
    {COMPUTE, "view", G_OPTION_ARG_FILENAME, FIELD(view), "graph|matrix|arcs",
     N_("What the picture shows (default: matrix for an ordering, else graph)")},
    {DRAW | COMPARE, "overlay", G_OPTION_ARG_FILENAME_ARRAY, FIELD(overlays), N_("NAME,…"),
     N_("Add these overlays, from those below")},
    {DRAW, "step", G_OPTION_ARG_FILENAME, FIELD(step), "N",
     N_("Write step N of the corrections, or else of the layout, instead of the result")},
    {COMPUTE, "colour-by", G_OPTION_ARG_FILENAME, FIELD(colour_by), N_("WHAT"),
     N_("Colour nodes by a column, or by movement")},
    {COMPUTE, "size-by", G_OPTION_ARG_FILENAME, FIELD(size_by), N_("WHAT"),
     N_("Size dots by a column, or by movement")},
    {COMPUTE, "no-labels", G_OPTION_ARG_NONE, FIELD(no_labels), NULL,
     N_("Do not label dots, or boxes that are too small to read")},
    {DRAW | COMPARE, "allow-images", G_OPTION_ARG_NONE, FIELD(allow_images), NULL,
     N_("Draw the local images that a DOT file names")},
    {DRAW | COMPARE, "show-implied", G_OPTION_ARG_NONE, FIELD(show_implied), NULL,
     N_("Draw the implied edges that simplifying has hidden")},
    {DRAW, "columns", G_OPTION_ARG_FILENAME_ARRAY, FIELD(columns), N_("COLUMN,…"),
     N_("Add these columns to a CSV file")},
    {ALL, "around", G_OPTION_ARG_FILENAME_ARRAY, FIELD(around), N_("NODE"),
     N_("Keep only this node’s neighbourhood; may be repeated")},
    {ALL, "hops", G_OPTION_ARG_FILENAME, FIELD(hops), "N|all",
     N_("How far the neighbourhood reaches (default: 1)")},
    {ALL, "follow", G_OPTION_ARG_FILENAME, FIELD(follow), "out|in|both",
     N_("Which edges the neighbourhood follows (default: both)")},
    {ALL, "from", G_OPTION_ARG_FILENAME, FIELD(from), N_("NODE"),
     N_("Keep only the shortest paths that start at this node")},
    {ALL, "to", G_OPTION_ARG_FILENAME, FIELD(to), N_("NODE"), N_("Where those paths end")},
    {ALL, "where", G_OPTION_ARG_FILENAME_ARRAY, FIELD(where), N_("TEST"),
     N_("Keep only the nodes that pass a test, such as “degree > 5”; may be repeated")},
    {ALL, "collapse", G_OPTION_ARG_FILENAME, FIELD(collapse), N_("COLUMN"),
     N_("Merge the nodes that share a column’s value, or with “cluster”, a cluster")},
    {ALL, "input-format", G_OPTION_ARG_FILENAME, FIELD(input_format), N_("NAME"),
     N_("Read the file in one of the input formats below (default: detected)")},
    {ALL, "nodes", G_OPTION_ARG_FILENAME, FIELD(nodes), N_("FILE"),
     N_("Add node attributes from this table, joined by id")},
    {ALL, "source-column", G_OPTION_ARG_FILENAME, FIELD(source_column), "C",
     N_("The table’s column where edges start: a name, or a number from 1")},
    {ALL, "target-column", G_OPTION_ARG_FILENAME, FIELD(target_column), "C",
     N_("The table’s column where edges end")},
    {ALL, "directed", G_OPTION_ARG_NONE, FIELD(directed), NULL, N_("Read every edge as directed")},
    {ALL, "undirected", G_OPTION_ARG_NONE, FIELD(undirected), NULL,
     N_("Read every edge as undirected")},
    {ALL, "weights", G_OPTION_ARG_NONE, FIELD(weights), NULL,
     N_("Weigh edges by a matrix’s values or the file’s weights")},
    {ALL, "graph", G_OPTION_ARG_FILENAME, FIELD(graph), "N",
     N_("Which of a file’s graphs to read (default: 1)")},
    {ALL, "fan-out-nodes", G_OPTION_ARG_NONE, FIELD(fan_out_nodes), NULL,
     N_("Give each signal of a circuit that has several readers a node")},
};

static void add_flags(GOptionGroup *group, SpreadCliFlags *flags, SpreadCommand command)
{
    for (gsize k = 0; k < G_N_ELEMENTS(flag_table); k++) {
        GOptionEntry entries[2] = {{
            .long_name = flag_table[k].name,
            .short_name = flag_table[k].offset == FIELD(outputs) ? 'o' : 0,
            .arg = flag_table[k].type,
            .arg_data = G_STRUCT_MEMBER_P(flags, flag_table[k].offset),
            .description = flag_table[k].help,
            .arg_description = flag_table[k].value,
        }};
        if (flag_table[k].commands & (1 << command))
            g_option_group_add_entries(group, entries);
    }
}

static gboolean store_parameter(const char *flag, const char *text, gpointer data, GError **error)
{
    SpreadCliFlags *flags = data;
    g_hash_table_insert(flags->values, g_strdup(flag + strlen("--")),
                        g_utf8_make_valid(text ? text : "true", -1));
    return TRUE;
}

static void add_parameters(GOptionGroup *group, SpreadCommand command)
{
    g_autoptr(GHashTable) added = g_hash_table_new(g_str_hash, g_str_equal);
    for (const SpreadMethod *const *method = spread_methods(); *method; method++) {
        if (!spread_command_offers(command, (*method)->kind))
            continue;
        for (const SpreadParameter *p = (*method)->parameters; p && p->name; p++) {
            GOptionEntry entries[2] = {{
                .long_name = p->name,
                .flags = G_OPTION_FLAG_HIDDEN | G_OPTION_FLAG_FILENAME,
                .arg = G_OPTION_ARG_CALLBACK,
                .arg_data = (gpointer)store_parameter,
            }};
            if (g_hash_table_add(added, (gpointer)p->name))
                g_option_group_add_entries(group, entries);
        }
    }
}

static gboolean is_switch(const char *argument)
{
    for (const SpreadMethod *const *method = spread_methods(); *method; method++) {
        const SpreadParameter *p = g_str_has_prefix(argument, "--")
                                       ? spread_method_parameter(*method, argument + 2)
                                       : NULL;
        if (p && p->type == SPREAD_PARAMETER_FLAG)
            return TRUE;
    }
    return FALSE;
}

/* A bare switch gets its value here, since GLib's optional values would swallow the file's name. */
static char **expand_switches(const char *program, char **arguments)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, program);
    for (; *arguments; arguments++) {
        g_autofree char *full = g_strconcat(*arguments, is_switch(*arguments) ? "=true" : "", NULL);
        g_strv_builder_add(builder, full);
    }
    return g_strv_builder_end(builder);
}

gboolean spread_flags_parse(SpreadCliFlags *flags, SpreadCommand command, char **arguments,
                            GError **error)
{
    const SpreadCommandInfo *info = &spread_commands[command];
    g_autofree char *methods = spread_help_methods(command);
    g_autoptr(GOptionContext) context = g_option_context_new(_(info->synopsis));
    g_option_context_set_summary(context, _(info->summary));
    g_option_context_set_description(context, methods);

    flags->values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, flags, NULL);
    g_option_group_set_translation_domain(group, PACKAGE_TARNAME);
    g_option_context_set_main_group(context, group);
    add_flags(group, flags, command);
    add_parameters(group, command);

    g_auto(GStrv) words = expand_switches(g_get_prgname(), arguments);
    g_autoptr(GError) failure = NULL;
    return g_option_context_parse_strv(context, &words, &failure) ||
           spread_fail(error, SPREAD_ERROR_USAGE, "%s", failure->message);
}

void spread_flags_clear(SpreadCliFlags *flags)
{
    for (gsize k = 0; k < G_N_ELEMENTS(flag_table); k++) {
        if (flag_table[k].type == G_OPTION_ARG_FILENAME)
            g_free(G_STRUCT_MEMBER(char *, flags, flag_table[k].offset));
        else if (flag_table[k].type == G_OPTION_ARG_FILENAME_ARRAY)
            g_strfreev(G_STRUCT_MEMBER(char **, flags, flag_table[k].offset));
    }
    g_clear_pointer(&flags->values, g_hash_table_unref);
}

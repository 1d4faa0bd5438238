#include "cli/options.h"

#include "cli/query-flags.h"
#include "core/error.h"
#include "io/read.h"

#include <glib/gi18n.h>

#define MAX_THREADS 1024
#define MAX_PANELS 16
#define MAX_DPI 10000

#define usage_error(error, ...) spread_fail(error, SPREAD_ERROR_USAGE, __VA_ARGS__)

/* Leaves `value` unchanged if the flag was not given. */
static gboolean read_value(SpreadParameter parameter, const char *text, int *value, GError **error)
{
    parameter.default_value = ""; /* so that "auto" is not accepted */
    if (text && !spread_parameter_check(&parameter, text, error))
        return FALSE;
    *value = text ? (int)spread_parameter_number(&parameter, text) : *value;
    return TRUE;
}

static gboolean read_count(const char *flag, const char *text, int max, int *value, GError **error)
{
    SpreadParameter parameter = {flag, .type = SPREAD_PARAMETER_INTEGER, .min = 1, .max = max};
    return read_value(parameter, text, value, error);
}

static gboolean read_format_options(SpreadReadOptions *options, const SpreadCliFlags *flags,
                                    GError **error)
{
    g_auto(GStrv) formats = spread_read_format_names();
    SpreadParameter choice = {"input-format", .type = SPREAD_PARAMETER_CHOICE,
                              .choices = (const char *const *)formats};
    int format = -1;
    if (!read_value(choice, flags->input_format, &format, error))
        return FALSE;
    if (flags->directed && flags->undirected)
        return usage_error(error, _("Give --directed or --undirected, not both"));
    options->format = format >= 0 ? g_intern_string(formats[format]) : NULL;
    options->direction = flags->directed     ? SPREAD_READ_DIRECTED
                         : flags->undirected ? SPREAD_READ_UNDIRECTED
                                             : SPREAD_READ_AS_DECLARED;
    options->source_column = g_intern_string(flags->source_column);
    options->target_column = g_intern_string(flags->target_column);
    options->nodes_path = g_intern_string(flags->nodes);
    return TRUE;
}

static gboolean read_input(SpreadCliOptions *options, SpreadCliFlags *flags, GError **error)
{
    int graph = 1;
    if (!flags->files || g_strv_length(flags->files) != 1)
        return usage_error(error, _("Name one file to read"));
    if (!read_count("graph", flags->graph, G_MAXINT, &graph, error))
        return FALSE;
    options->path = g_strdup(flags->files[0]);
    options->read_options = (SpreadReadOptions){flags->weights, graph - 1, flags->fan_out_nodes};
    options->read_options.images_allowed = flags->allow_images;
    if (!read_format_options(&options->read_options, flags, error))
        return FALSE;
    options->query = spread_cli_read_query(flags, error);
    return options->query != NULL;
}

static gboolean read_settings(SpreadRecipe *recipe, const SpreadCliFlags *flags, GError **error)
{
    static const char *const backends[] = {"auto", "cpu", "gl", NULL};
    SpreadParameter choice = {"backend", .type = SPREAD_PARAMETER_CHOICE, .choices = backends};
    int backend = SPREAD_BACKEND_AUTO;
    if (!read_value(choice, flags->backend, &backend, error) ||
        !read_count("threads", flags->threads, MAX_THREADS, &recipe->threads, error))
        return FALSE;
    if (flags->seed &&
        !g_ascii_string_to_unsigned(flags->seed, 10, 0, G_MAXUINT64, &recipe->seed, NULL))
        return usage_error(error, _("--seed takes a whole number from 0, not “%s”"), flags->seed);
    recipe->backend = backend;
    g_hash_table_unref(recipe->values);
    recipe->values = g_hash_table_ref(flags->values);
    return spread_recipe_check(recipe, error);
}

static SpreadRecipe *add_recipe(SpreadCliOptions *options)
{
    SpreadRecipe *recipe = spread_recipe_new();
    g_ptr_array_add(options->recipes, recipe);
    return recipe;
}

static gboolean read_methods(SpreadCliOptions *options, const SpreadCliFlags *flags, GError **error)
{
    if (options->command == SPREAD_COMMAND_DRAW) {
        g_autofree char *text = g_strconcat(flags->layout ? flags->layout : "auto", "+",
                                            flags->unclutter ? flags->unclutter : "none", NULL);
        return spread_recipe_parse(add_recipe(options), text, error);
    }
    if (options->command == SPREAD_COMMAND_ORDER) {
        if (!flags->objective)
            return usage_error(error, _("Choose the cost to minimise, with --objective"));
        SpreadRecipe *recipe = add_recipe(options);
        recipe->layout = spread_method_find(SPREAD_METHOD_ORDERING, flags->objective, error);
        return recipe->layout != NULL;
    }
    guint n_recipes = flags->recipes ? g_strv_length(flags->recipes) : 0;
    if (n_recipes < 2 || n_recipes > MAX_PANELS)
        return usage_error(error, _("Give --recipe from 2 to %d times"), MAX_PANELS);
    for (char **text = flags->recipes; *text; text++) {
        if (!spread_recipe_parse(add_recipe(options), *text, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_recipes(SpreadCliOptions *options, const SpreadCliFlags *flags, GError **error)
{
    if (!read_methods(options, flags, error))
        return FALSE;
    for (guint k = 0; k < options->recipes->len; k++) {
        if (!read_settings(options->recipes->pdata[k], flags, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean command_writes(SpreadCommand command, SpreadOutputFormat format)
{
    if (format == SPREAD_FORMAT_ORDER || format == SPREAD_FORMAT_MATRIX)
        return command == SPREAD_COMMAND_ORDER;
    if (format == SPREAD_FORMAT_DOT || format == SPREAD_FORMAT_CSV ||
        format == SPREAD_FORMAT_GRAPHML || format == SPREAD_FORMAT_JSON)
        return command == SPREAD_COMMAND_DRAW;
    return spread_format_is_image(format);
}

static gboolean read_outputs(SpreadCliOptions *options, SpreadCliFlags *flags, GError **error)
{
    static const char *const suffixes[SPREAD_N_COMMANDS] = {
        [SPREAD_COMMAND_DRAW] = "svg, png, pdf, gv, dot, csv, graphml, json",
        [SPREAD_COMMAND_COMPARE] = "svg, png, pdf",
        [SPREAD_COMMAND_ORDER] = "txt, mtx, svg, png, pdf",
    };
    SpreadOutputFormat default_format =
        flags->format ? spread_format_from_name(flags->format) : SPREAD_FORMAT_UNKNOWN;
    if (flags->format && !command_writes(options->command, default_format))
        return usage_error(error, _("--format takes one of %s, not “%s”"),
                           suffixes[options->command], flags->format);
    if (!flags->outputs)
        return flags->stats || usage_error(error, _("Say where to write, with -o"));

    options->outputs = g_steal_pointer(&flags->outputs);
    options->n_outputs = (int)g_strv_length(options->outputs);
    options->stats_on_stderr =
        flags->stats && g_strv_contains((const char *const *)options->outputs, "-");
    options->formats = g_new(SpreadOutputFormat, options->n_outputs);
    for (int k = 0; k < options->n_outputs; k++) {
        const char *path = options->outputs[k];
        SpreadOutputFormat format = spread_format_from_path(path);
        options->formats[k] = format == SPREAD_FORMAT_UNKNOWN ? default_format : format;
        if (!command_writes(options->command, options->formats[k]))
            return usage_error(error, _("“%s” needs a suffix or a --format, one of %s"), path,
                               suffixes[options->command]);
    }
    return TRUE;
}

static gboolean read_columns(SpreadCliOptions *options, const SpreadCliFlags *flags, GError **error)
{
    if (!flags->columns)
        return TRUE;
    g_autofree char *list = g_strjoinv(",", flags->columns);
    options->columns = g_strsplit(list, ",", 0);
    for (char **name = options->columns; *name; name++) {
        if (!*g_strstrip(*name))
            return usage_error(error, _("--columns takes names with commas between them, not “%s”"),
                               list);
    }
    for (int k = 0; k < options->n_outputs; k++) {
        if (options->formats[k] == SPREAD_FORMAT_CSV)
            return TRUE;
    }
    return usage_error(error, _("--columns needs an output in the format csv"));
}

static gboolean read_size(SpreadExportOptions *picture, const SpreadCliFlags *flags, GError **error)
{
    int dpi = 0;
    if (!read_count("dpi", flags->dpi, MAX_DPI, &dpi, error))
        return FALSE;
    *picture = (SpreadExportOptions){.dpi = dpi, .transparent = flags->transparent};
    if (!flags->size)
        return TRUE;
    if (flags->dpi)
        return usage_error(error, _("Give --size or --dpi, not both"));

    g_auto(GStrv) sides = g_strsplit_set(flags->size, "xX,", 2);
    return (sides[0] && read_count("size", sides[0], G_MAXINT, &picture->width, NULL) &&
            read_count("size", sides[1], G_MAXINT, &picture->height, NULL)) ||
           usage_error(error, _("--size takes pixels, such as 1600 or 1600x900, not “%s”"),
                       flags->size);
}

static gboolean read_overlays(const char *list, SpreadOverlays *overlays, GError **error)
{
    g_auto(GStrv) names = g_strsplit(list, ",", 0);
    for (char **name = names; *name; name++) {
        g_autoptr(GString) known = g_string_new("none");
        const SpreadOverlayInfo *info = spread_overlays();
        for (; info->name && !g_str_equal(info->name, *name); info++)
            g_string_append_printf(known, ", %s", info->name);
        if (info->name)
            *overlays |= info->overlay;
        else if (!g_str_equal(*name, "none"))
            return usage_error(error, _("There is no overlay “%s”; choose from %s"), *name,
                               known->str);
    }
    return TRUE;
}

static SpreadMapping mapping_named(const char *name)
{
    if (!name)
        return (SpreadMapping){SPREAD_BY_FILE};
    if (g_str_equal(name, "degree"))
        return (SpreadMapping){SPREAD_BY_DEGREE};
    if (g_str_equal(name, "component"))
        return (SpreadMapping){SPREAD_BY_COMPONENT};
    if (g_str_equal(name, "movement"))
        return (SpreadMapping){SPREAD_BY_MOVEMENT};
    return (SpreadMapping){SPREAD_BY_ATTRIBUTE, g_intern_string(name)};
}

static gboolean read_style(SpreadCliOptions *options, const SpreadCliFlags *flags, GError **error)
{
    static const char *const views[] = {"graph", "matrix", "arcs", NULL};
    SpreadParameter choice = {"view", .type = SPREAD_PARAMETER_CHOICE, .choices = views};
    int view = SPREAD_VIEW_GRAPH;
    if (!read_value(choice, flags->view, &view, error))
        return FALSE;
    options->has_view = flags->view != NULL;
    options->style = (SpreadSceneOptions){
        .view = view,
        .dark = flags->dark,
        .colour = mapping_named(flags->colour_by),
        .size = mapping_named(flags->size_by),
        .hide_labels = flags->no_labels,
        .show_implied = flags->show_implied,
        .allow_images = flags->allow_images,
    };
    for (char **list = flags->overlays; list && *list; list++) {
        if (!read_overlays(*list, &options->style.overlays, error))
            return FALSE;
    }
    return read_count("step", flags->step, G_MAXINT, &options->step, error);
}

gboolean spread_cli_options_parse(SpreadCliOptions *options, SpreadCommand command,
                                  char **arguments, GError **error)
{
    g_auto(SpreadCliFlags) flags = {0};
    options->command = command;
    options->recipes = g_ptr_array_new_with_free_func((GDestroyNotify)spread_recipe_free);
    if (!spread_flags_parse(&flags, command, arguments, error) ||
        !read_input(options, &flags, error))
        return FALSE;
    options->stats = flags.stats;
    return command == SPREAD_COMMAND_INFO ||
           (read_recipes(options, &flags, error) && read_outputs(options, &flags, error) &&
            read_columns(options, &flags, error) && read_size(&options->picture, &flags, error) &&
            read_style(options, &flags, error));
}

void spread_cli_options_clear(SpreadCliOptions *options)
{
    g_free(options->path);
    g_clear_pointer(&options->recipes, g_ptr_array_unref);
    spread_query_unref(options->query);
    g_strfreev(options->outputs);
    g_strfreev(options->columns);
    g_free(options->formats);
}

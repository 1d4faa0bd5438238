#include "cli/request.h"

#include "cli/flags.h"
#include "core/error.h"

#include <glib/gi18n.h>

#define MAX_THREADS 1024
#define MAX_PANELS 16
#define MAX_DPI 10000

#define misuse(error, ...) spread_fail(error, SPREAD_ERROR_USAGE, __VA_ARGS__)

/* These two leave `value` alone where the flag was not given. */

static gboolean read_count(const char *flag, const char *text, int most, int *value, GError **error)
{
    SpreadParameter parameter = {flag, .type = SPREAD_PARAMETER_INTEGER, .default_value = "",
                                 .min = 1, .max = most};
    if (text && !spread_parameter_check(&parameter, text, error))
        return FALSE;
    *value = text ? (int)spread_parameter_number(&parameter, text) : *value;
    return TRUE;
}

static gboolean read_choice(const char *flag, const char *text, const char *const *choices,
                            int *value, GError **error)
{
    SpreadParameter parameter = {flag, .type = SPREAD_PARAMETER_CHOICE, .default_value = "",
                                 .choices = choices};
    if (text && !spread_parameter_check(&parameter, text, error))
        return FALSE;
    *value = text ? (int)spread_parameter_number(&parameter, text) : *value;
    return TRUE;
}

static gboolean read_input(SpreadRequest *request, SpreadFlags *flags, GError **error)
{
    int graph = 1;
    if (!flags->files || g_strv_length(flags->files) != 1)
        return misuse(error, _("Name one file to read"));
    if (!read_count("graph", flags->graph, G_MAXINT, &graph, error))
        return FALSE;
    request->path = g_strdup(flags->files[0]);
    request->reading = (SpreadReadOptions){flags->weights, graph - 1, flags->fan_out_nodes};
    return TRUE;
}

static gboolean read_settings(SpreadRecipe *recipe, const SpreadFlags *flags, GError **error)
{
    static const char *const backends[] = {"auto", "cpu", "gl", NULL};
    int backend = SPREAD_BACKEND_AUTO;
    if (!read_choice("backend", flags->backend, backends, &backend, error) ||
        !read_count("threads", flags->threads, MAX_THREADS, &recipe->threads, error))
        return FALSE;
    if (flags->seed &&
        !g_ascii_string_to_unsigned(flags->seed, 10, 0, G_MAXUINT64, &recipe->seed, NULL))
        return misuse(error, _("--seed takes a whole number from 0, not “%s”"), flags->seed);
    recipe->backend = backend;
    g_hash_table_unref(recipe->values);
    recipe->values = g_hash_table_ref(flags->values);
    return spread_recipe_check(recipe, error);
}

static SpreadRecipe *add_recipe(SpreadRequest *request)
{
    SpreadRecipe *recipe = spread_recipe_new();
    g_ptr_array_add(request->recipes, recipe);
    return recipe;
}

static gboolean read_methods(SpreadRequest *request, const SpreadFlags *flags, GError **error)
{
    if (request->command == SPREAD_COMMAND_DRAW) {
        g_autofree char *text = g_strconcat(flags->layout ? flags->layout : "auto", "+",
                                            flags->unclutter ? flags->unclutter : "none", NULL);
        return spread_recipe_parse(add_recipe(request), text, error);
    }
    if (request->command == SPREAD_COMMAND_ORDER) {
        if (!flags->objective)
            return misuse(error, _("Say what to make small, with --objective"));
        SpreadRecipe *recipe = add_recipe(request);
        recipe->layout = spread_method_find(SPREAD_METHOD_ORDERING, flags->objective, error);
        return recipe->layout != NULL;
    }
    guint n_recipes = flags->recipes ? g_strv_length(flags->recipes) : 0;
    if (n_recipes < 2 || n_recipes > MAX_PANELS)
        return misuse(error, _("Give --recipe from 2 to %d times"), MAX_PANELS);
    for (char **text = flags->recipes; *text; text++) {
        if (!spread_recipe_parse(add_recipe(request), *text, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_recipes(SpreadRequest *request, const SpreadFlags *flags, GError **error)
{
    if (!read_methods(request, flags, error))
        return FALSE;
    for (guint k = 0; k < request->recipes->len; k++) {
        if (!read_settings(request->recipes->pdata[k], flags, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean command_writes(SpreadCommand command, SpreadFormat format)
{
    if (format == SPREAD_FORMAT_ORDER || format == SPREAD_FORMAT_MATRIX)
        return command == SPREAD_COMMAND_ORDER;
    if (format == SPREAD_FORMAT_DOT || format == SPREAD_FORMAT_CSV)
        return command == SPREAD_COMMAND_DRAW;
    return spread_format_is_picture(format);
}

static gboolean read_outputs(SpreadRequest *request, SpreadFlags *flags, GError **error)
{
    static const char *const suffixes[SPREAD_N_COMMANDS] = {
        [SPREAD_COMMAND_DRAW] = "svg, png, pdf, gv, dot, csv",
        [SPREAD_COMMAND_COMPARE] = "svg, png, pdf",
        [SPREAD_COMMAND_ORDER] = "txt, mtx, svg, png, pdf",
    };
    SpreadFormat fallback =
        flags->format ? spread_format_from_name(flags->format) : SPREAD_FORMAT_UNKNOWN;
    if (flags->format && !command_writes(request->command, fallback))
        return misuse(error, _("--format takes one of %s, not “%s”"), suffixes[request->command],
                      flags->format);
    if (!flags->outputs)
        return flags->stats || misuse(error, _("Say where to write, with -o"));

    request->outputs = g_steal_pointer(&flags->outputs);
    request->n_outputs = (int)g_strv_length(request->outputs);
    request->formats = g_new(SpreadFormat, request->n_outputs);
    for (int k = 0; k < request->n_outputs; k++) {
        const char *path = request->outputs[k];
        SpreadFormat format = spread_format_from_path(path);
        request->formats[k] = format == SPREAD_FORMAT_UNKNOWN ? fallback : format;
        if (!command_writes(request->command, request->formats[k]))
            return misuse(error, _("“%s” needs a suffix or a --format, one of %s"), path,
                          suffixes[request->command]);
    }
    return TRUE;
}

static gboolean read_size(SpreadExportOptions *picture, const SpreadFlags *flags, GError **error)
{
    int dpi = 0;
    if (!read_count("dpi", flags->dpi, MAX_DPI, &dpi, error))
        return FALSE;
    *picture = (SpreadExportOptions){.dpi = dpi, .transparent = flags->transparent};
    if (!flags->size)
        return TRUE;
    if (flags->dpi)
        return misuse(error, _("Give --size or --dpi, not both"));

    g_auto(GStrv) sides = g_strsplit_set(flags->size, "xX,", 2);
    return (sides[0] && read_count("size", sides[0], G_MAXINT, &picture->width, NULL) &&
            read_count("size", sides[1], G_MAXINT, &picture->height, NULL)) ||
           misuse(error, _("--size takes pixels, such as 1600 or 1600x900, not “%s”"), flags->size);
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
            return misuse(error, _("There is no overlay “%s”; choose from %s"), *name, known->str);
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

static gboolean read_style(SpreadRequest *request, const SpreadFlags *flags, GError **error)
{
    static const char *const views[] = {"graph", "matrix", "arcs", NULL};
    int view = SPREAD_PICTURE_GRAPH;
    if (!read_choice("view", flags->view, views, &view, error))
        return FALSE;
    request->has_view = flags->view != NULL;
    request->style = (SpreadStyle){
        .picture = view,
        .dark = flags->dark,
        .colour = mapping_named(flags->colour_by),
        .size = mapping_named(flags->size_by),
        .hide_labels = flags->no_labels,
    };
    for (char **list = flags->overlays; list && *list; list++) {
        if (!read_overlays(*list, &request->style.overlays, error))
            return FALSE;
    }
    return read_count("step", flags->step, G_MAXINT, &request->step, error);
}

gboolean spread_request_parse(SpreadRequest *request, SpreadCommand command, char **arguments,
                              GError **error)
{
    g_auto(SpreadFlags) flags = {0};
    request->command = command;
    request->recipes = g_ptr_array_new_with_free_func((GDestroyNotify)spread_recipe_free);
    if (!spread_flags_parse(&flags, command, arguments, error) ||
        !read_input(request, &flags, error))
        return FALSE;
    request->stats = flags.stats;
    return command == SPREAD_COMMAND_INFO ||
           (read_recipes(request, &flags, error) && read_outputs(request, &flags, error) &&
            read_size(&request->picture, &flags, error) && read_style(request, &flags, error));
}

void spread_request_clear(SpreadRequest *request)
{
    g_free(request->path);
    g_clear_pointer(&request->recipes, g_ptr_array_unref);
    g_strfreev(request->outputs);
    g_free(request->formats);
}

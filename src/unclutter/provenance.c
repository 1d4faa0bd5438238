#include "unclutter/provenance.h"

#include "layout/layered/from-drawing.h"
#include "layout/layouts.h"

/* `drawing` may be NULL. */
static GStrv split_options(const SpreadDrawing *drawing)
{
    return g_strsplit(drawing && drawing->recipe ? drawing->recipe : "", " ", 0);
}

static char *format_option(const char *name, const char *value)
{
    return g_strdup_printf("--%s=%s", name, value);
}

/* Adds a word unless it is there already. Corrections are joined in one --unclutter. */
static void add_option(GPtrArray *words, const char *name, const char *value)
{
    g_autofree char *word = format_option(name, value);
    for (guint k = 0; k < words->len; k++) {
        char *old = words->pdata[k];
        if (g_str_equal(name, "unclutter") && g_str_has_prefix(old, "--unclutter=")) {
            words->pdata[k] = g_strjoin(",", old, value, NULL);
            g_free(old);
            return;
        }
        if (g_str_equal(old, word))
            return;
    }
    g_ptr_array_add(words, g_steal_pointer(&word));
}

char *spread_provenance_of_job(const SpreadJob *job, guint64 default_seed)
{
    static const char *const flags[] = {
        [SPREAD_METHOD_LAYOUT] = "layout",
        [SPREAD_METHOD_CORRECTION] = "unclutter",
        [SPREAD_METHOD_ORDERING] = "objective",
    };
    g_autoptr(GPtrArray) words = g_ptr_array_new_null_terminated(8, g_free, TRUE);
    g_auto(GStrv) earlier = split_options(job->start);
    for (char **word = earlier; *word; word++)
        g_ptr_array_add(words, g_strdup(*word));
    add_option(words, flags[job->method->kind], job->method->name);
    for (const SpreadParameter *p = job->method->parameters; p && p->name; p++) {
        const char *value = spread_job_text(job, p->name);
        if (g_strcmp0(value, p->default_value) != 0)
            add_option(words, p->name, value);
    }
    g_autofree char *seed = g_strdup_printf("%" G_GUINT64_FORMAT, job->seed);
    if (job->seed != default_seed)
        add_option(words, "seed", seed);
    return g_strjoinv(" ", (char **)words->pdata);
}

static gboolean has_option(const SpreadDrawing *drawing, const char *name, const char *value)
{
    g_auto(GStrv) words = split_options(drawing);
    g_autofree char *word = format_option(name, value);
    return g_strv_contains((const char *const *)words, word);
}

int spread_drawing_option_choice(const SpreadDrawing *drawing, const char *name,
                                 const char *const *choices)
{
    for (int k = 0; choices[k]; k++) {
        if (has_option(drawing, name, choices[k]))
            return k;
    }
    return -1;
}

gboolean spread_drawing_has_layers(const SpreadDrawing *drawing)
{
    if (!drawing->routes || spread_drawing_is_bundled(drawing))
        return FALSE;
    if (drawing->routes->origin == SPREAD_ROUTES_FROM_LAYERS)
        return TRUE;
    if (drawing->recipe && !spread_drawing_is_from_file(drawing))
        return has_option(drawing, "layout", spread_layered_method.name) ||
               has_option(drawing, "layout", spread_graphviz_dot_method.name);
    SpreadRankdir rankdir;
    g_autofree int *rank = spread_ranks_from_drawing(drawing, &rankdir, NULL);
    return rank != NULL;
}

gboolean spread_drawing_is_from_file(const SpreadDrawing *drawing)
{
    return drawing->graph->source->position &&
           (!drawing->recipe || has_option(drawing, "layout", spread_keep_method.name));
}

gboolean spread_drawing_has_pins(const SpreadDrawing *drawing)
{
    const guint8 *in_file = drawing->graph->source->pinned;
    gboolean ignores_file =
        in_file && !spread_drawing_is_from_file(drawing) && spread_drawing_has_layers(drawing);
    for (int v = 0; drawing->pinned && v < drawing->graph->n_nodes; v++) {
        if (drawing->pinned[v] && !(ignores_file && in_file[v]))
            return TRUE;
    }
    return FALSE;
}

#include "app/model/samples.h"

#include <glib/gi18n.h>

#define FOLDER "/org/graphspread/Graphspread/data/samples/"

static char *translated(GKeyFile *index, const char *name, const char *key)
{
    g_autofree char *text = g_key_file_get_string(index, name, key, NULL);
    return g_strdup(text ? _(text) : name);
}

static SpreadRecipe *read_recipe(GKeyFile *index, const char *name)
{
    SpreadRecipe *recipe = spread_recipe_new();
    g_autofree char *methods = g_key_file_get_string(index, name, "Recipe", NULL);
    g_autoptr(GError) error = NULL;
    if (methods && !spread_recipe_parse(recipe, methods, &error))
        g_critical("Sample %s: %s", name, error->message);

    g_auto(GStrv) options = g_key_file_get_string_list(index, name, "Options", NULL, NULL);
    for (char **option = options; option && *option; option++) {
        g_auto(GStrv) parts = g_strsplit(*option, "=", 2);
        if (g_strv_length(parts) == 2)
            spread_recipe_set(recipe, parts[0], parts[1]);
    }
    return recipe;
}

GPtrArray *spread_samples_load(void)
{
    g_autoptr(GBytes) text = g_resources_lookup_data(FOLDER "samples.ini", 0, NULL);
    g_autoptr(GKeyFile) index = g_key_file_new();
    g_key_file_load_from_bytes(index, text, G_KEY_FILE_NONE, NULL);

    GPtrArray *samples = g_ptr_array_new_with_free_func((GDestroyNotify)spread_sample_free);
    g_auto(GStrv) names = g_key_file_get_groups(index, NULL);
    for (char **name = names; *name; name++) {
        g_autofree char *uri = g_strconcat("resource://" FOLDER, *name, NULL);
        SpreadSampleFile *sample = g_new(SpreadSampleFile, 1);
        *sample = (SpreadSampleFile){.file = g_file_new_for_uri(uri),
                                     .title = translated(index, *name, "Title"),
                                     .description = translated(index, *name, "Description"),
                                     .recipe = read_recipe(index, *name)};
        g_ptr_array_add(samples, sample);
    }
    return samples;
}

static gboolean same_content(GFile *file, GFile *original)
{
    g_autoptr(GBytes) expected = g_file_load_bytes(original, NULL, NULL, NULL);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE, 0, NULL, NULL);
    if (!expected || !info || (gsize)g_file_info_get_size(info) != g_bytes_get_size(expected))
        return FALSE;
    g_autoptr(GBytes) content = g_file_load_bytes(file, NULL, NULL, NULL);
    return content && g_bytes_equal(content, expected);
}

/* A sample is also recognised in the build tree and where it is installed, unless it was edited. */
static gboolean is_copy_of(GFile *file, const SpreadSampleFile *sample)
{
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *name = g_file_get_basename(sample->file);
    g_autofree char *built = g_strconcat("/data/samples/", name, NULL);
    g_autofree char *installed = g_strconcat("/" PACKAGE "/samples/", name, NULL);
    return (g_str_has_suffix(uri, built) || g_str_has_suffix(uri, installed)) &&
           same_content(file, sample->file);
}

SpreadSampleFile *spread_sample_for(GFile *file)
{
    g_autoptr(GPtrArray) samples = spread_samples_load();
    for (guint k = 0; k < samples->len; k++) {
        if (is_copy_of(file, samples->pdata[k]))
            return g_ptr_array_steal_index(samples, k);
    }
    return NULL;
}

void spread_sample_free(SpreadSampleFile *sample)
{
    g_object_unref(sample->file);
    g_free(sample->title);
    g_free(sample->description);
    spread_recipe_free(sample->recipe);
    g_free(sample);
}

/* Creating, parsing and validating recipes. */
#include "recipe/recipe.h"

#include "core/error.h"

#include <glib/gi18n.h>

SpreadRecipe *spread_recipe_new(void)
{
    SpreadRecipe *recipe = g_new0(SpreadRecipe, 1);
    recipe->values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    recipe->seed = SPREAD_DEFAULT_SEED;
    return recipe;
}

SpreadRecipe *spread_recipe_copy(const SpreadRecipe *recipe)
{
    SpreadRecipe *copy = spread_recipe_new();
    GHashTable *values = copy->values;
    *copy = *recipe;
    copy->values = values;

    GHashTableIter iter;
    gpointer name;
    gpointer text;
    for (g_hash_table_iter_init(&iter, recipe->values);
         g_hash_table_iter_next(&iter, &name, &text);)
        spread_recipe_set(copy, name, text);
    return copy;
}

void spread_recipe_free(SpreadRecipe *recipe)
{
    if (recipe)
        g_hash_table_unref(recipe->values);
    g_free(recipe);
}

gboolean spread_recipe_parse_corrections(SpreadRecipe *recipe, const char *text, GError **error)
{
    g_auto(GStrv) names = g_strsplit_set(text, ",+", 0);
    recipe->n_corrections = 0;
    if (!names[0])
        return spread_method_find(SPREAD_METHOD_CORRECTION, text, error) != NULL;
    for (char **name = names; *name; name++) {
        if (g_str_equal(*name, "none"))
            continue;
        const SpreadMethod *method = spread_method_find(SPREAD_METHOD_CORRECTION, *name, error);
        if (!method)
            return FALSE;
        if (recipe->n_corrections == SPREAD_MAX_CORRECTIONS)
            return spread_fail(error, SPREAD_ERROR_USAGE, _("Give at most %d corrections"),
                               SPREAD_MAX_CORRECTIONS);
        recipe->corrections[recipe->n_corrections++] = method;
    }
    return TRUE;
}

gboolean spread_recipe_parse(SpreadRecipe *recipe, const char *text, GError **error)
{
    const char *plus = strchrnul(text, '+');
    g_autofree char *first = g_strndup(text, plus - text);
    const SpreadMethod *layout = spread_method_find(SPREAD_METHOD_ORDERING, first, NULL);
    if (!g_str_equal(first, "auto") && (!layout || *plus)) {
        layout = spread_method_find(SPREAD_METHOD_LAYOUT, first, error);
        if (!layout)
            return FALSE;
    }
    recipe->layout = layout;
    return spread_recipe_parse_corrections(recipe, *plus ? plus + 1 : "none", error);
}

void spread_recipe_set(SpreadRecipe *recipe, const char *name, const char *text)
{
    if (text)
        g_hash_table_insert(recipe->values, g_strdup(name), g_strdup(text));
    else
        g_hash_table_remove(recipe->values, name);
}

gboolean spread_recipe_check(const SpreadRecipe *recipe, GError **error)
{
    for (int k = 0; k < recipe->n_corrections; k++) {
        if (!spread_method_check_values(recipe->corrections[k], recipe->values, error))
            return FALSE;
    }
    return !recipe->layout || spread_method_check_values(recipe->layout, recipe->values, error);
}

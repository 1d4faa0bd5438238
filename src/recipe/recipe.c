/* Making and checking recipes. */
#include "recipe/recipe.h"

#include <string.h>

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

    GHashTableIter each;
    gpointer name;
    gpointer text;
    for (g_hash_table_iter_init(&each, recipe->values);
         g_hash_table_iter_next(&each, &name, &text);)
        spread_recipe_set(copy, name, text);
    return copy;
}

void spread_recipe_free(SpreadRecipe *recipe)
{
    if (recipe)
        g_hash_table_unref(recipe->values);
    g_free(recipe);
}

gboolean spread_recipe_parse(SpreadRecipe *recipe, const char *text, GError **error)
{
    const char *plus = strchrnul(text, '+');
    g_autofree char *first = g_strndup(text, plus - text);
    const SpreadMethod *layout = spread_method_find(SPREAD_METHOD_ORDERING, first, NULL);
    const SpreadMethod *correction = NULL;
    if (!g_str_equal(first, "auto") && (!layout || *plus)) {
        layout = spread_method_find(SPREAD_METHOD_LAYOUT, first, error);
        if (!layout)
            return FALSE;
    }
    if (*plus && !g_str_equal(plus + 1, "none")) {
        correction = spread_method_find(SPREAD_METHOD_CORRECTION, plus + 1, error);
        if (!correction)
            return FALSE;
    }
    recipe->layout = layout;
    recipe->correction = correction;
    return TRUE;
}

void spread_recipe_set(SpreadRecipe *recipe, const char *name, const char *text)
{
    if (text)
        g_hash_table_insert(recipe->values, g_strdup(name), g_strdup(text));
    else
        g_hash_table_remove(recipe->values, name);
}

static gboolean check_values(const SpreadMethod *method, GHashTable *values, GError **error)
{
    for (const SpreadParameter *p = method ? method->parameters : NULL; p && p->name; p++) {
        const char *text = g_hash_table_lookup(values, p->name);
        if (text && !spread_parameter_check(p, text, error))
            return FALSE;
    }
    return TRUE;
}

gboolean spread_recipe_check(const SpreadRecipe *recipe, GError **error)
{
    return check_values(recipe->layout, recipe->values, error) &&
           check_values(recipe->correction, recipe->values, error);
}

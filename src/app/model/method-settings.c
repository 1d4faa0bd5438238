#include "app/model/method-settings.h"

#include "app/model/signal.h"

#include <glib/gi18n.h>

const SpreadParameter spread_seed_parameter = {
    .name = "seed",
    .label = N_("Seed"),
    .help = N_("The random seed; the same seed gives the same result"),
    .type = SPREAD_PARAMETER_INTEGER,
    .default_value = G_STRINGIFY(SPREAD_DEFAULT_SEED),
    .max = G_MAXINT,
};

struct _SpreadMethodSettings {
    GObject parent_instance;
    const SpreadMethod *method;
    GHashTable *recipes; /* by method */
};

G_DEFINE_FINAL_TYPE(SpreadMethodSettings, spread_method_settings, G_TYPE_OBJECT)

static SpreadRecipe *recipe_of(SpreadMethodSettings *self, const SpreadMethod *method)
{
    SpreadRecipe *recipe = g_hash_table_lookup(self->recipes, method);
    if (!recipe) {
        recipe = spread_recipe_new();
        if (method->kind == SPREAD_METHOD_CORRECTION)
            recipe->corrections[recipe->n_corrections++] = method;
        else
            recipe->layout = method;
        g_hash_table_insert(self->recipes, (gpointer)method, recipe);
    }
    return recipe;
}

const SpreadMethod *spread_method_settings_get_method(SpreadMethodSettings *self)
{
    return self->method;
}

void spread_method_settings_set_method(SpreadMethodSettings *self, const SpreadMethod *method)
{
    if (self->method == method)
        return;
    self->method = method;
    g_signal_emit_by_name(self, "changed");
}

const char *spread_method_settings_get_value(SpreadMethodSettings *self,
                                             const SpreadParameter *parameter)
{
    const char *text = g_hash_table_lookup(recipe_of(self, self->method)->values, parameter->name);
    return text ? text : parameter->default_value;
}

void spread_method_settings_set_value(SpreadMethodSettings *self, const SpreadParameter *parameter,
                                      const char *text)
{
    SpreadRecipe *recipe = recipe_of(self, self->method);
    /* Defaults are not stored, so recipes in the history list only what the user changed. */
    if (!text || g_strcmp0(text, parameter->default_value) == 0)
        g_hash_table_remove(recipe->values, parameter->name);
    else
        spread_recipe_set(recipe, parameter->name, text);
}

void spread_method_settings_reset(SpreadMethodSettings *self, const SpreadMethod *method,
                                  GHashTable *values)
{
    self->method = method;
    g_hash_table_remove(self->recipes, method);
    for (const SpreadParameter *p = method->parameters; values && p && p->name; p++)
        spread_method_settings_set_value(self, p, g_hash_table_lookup(values, p->name));
    g_signal_emit_by_name(self, "changed");
}

SpreadRecipe *spread_method_settings_recipe(SpreadMethodSettings *self, const SpreadMethod *method)
{
    SpreadRecipe *recipe = spread_recipe_copy(recipe_of(self, method));
    const char *seed = g_hash_table_lookup(recipe->values, spread_seed_parameter.name);
    recipe->seed = g_ascii_strtoull(seed ? seed : spread_seed_parameter.default_value, NULL, 10);
    g_hash_table_remove(recipe->values, spread_seed_parameter.name);
    return recipe;
}

static void spread_method_settings_finalize(GObject *object)
{
    g_hash_table_unref(SPREAD_METHOD_SETTINGS(object)->recipes);
    G_OBJECT_CLASS(spread_method_settings_parent_class)->finalize(object);
}

static void spread_method_settings_class_init(SpreadMethodSettingsClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_method_settings_finalize;
    spread_signal_new(klass, "changed", G_TYPE_NONE);
}

static void spread_method_settings_init(SpreadMethodSettings *self)
{
    self->recipes = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)spread_recipe_free);
}

SpreadMethodSettings *spread_method_settings_new(const SpreadMethod *method)
{
    SpreadMethodSettings *self = g_object_new(SPREAD_TYPE_METHOD_SETTINGS, NULL);
    self->method = method;
    return self;
}

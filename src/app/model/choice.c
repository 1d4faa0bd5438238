#include "app/model/choice.h"

#include "app/model/signal.h"

#include <glib/gi18n.h>

const SpreadParameter spread_seed_parameter = {
    .name = "seed",
    .label = N_("Seed"),
    .help = N_("The same seed gives the same result, and another seed may give another"),
    .type = SPREAD_PARAMETER_INTEGER,
    .default_value = G_STRINGIFY(SPREAD_DEFAULT_SEED),
    .max = G_MAXINT,
};

struct _SpreadChoice {
    GObject parent_instance;
    const SpreadMethod *method;
    GHashTable *recipes; /* by method */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(SpreadChoice, spread_choice, G_TYPE_OBJECT)

static SpreadRecipe *recipe_of(SpreadChoice *self, const SpreadMethod *method)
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

const SpreadMethod *spread_choice_get_method(SpreadChoice *self)
{
    return self->method;
}

void spread_choice_set_method(SpreadChoice *self, const SpreadMethod *method)
{
    if (self->method == method)
        return;
    self->method = method;
    g_signal_emit(self, changed_signal, 0);
}

const char *spread_choice_get_value(SpreadChoice *self, const SpreadParameter *parameter)
{
    const char *text = g_hash_table_lookup(recipe_of(self, self->method)->values, parameter->name);
    return text ? text : parameter->default_value;
}

void spread_choice_set_value(SpreadChoice *self, const SpreadParameter *parameter, const char *text)
{
    SpreadRecipe *recipe = recipe_of(self, self->method);
    /* A recipe in the history then names only what the user changed. */
    if (!text || g_strcmp0(text, parameter->default_value) == 0)
        g_hash_table_remove(recipe->values, parameter->name);
    else
        spread_recipe_set(recipe, parameter->name, text);
}

void spread_choice_reset(SpreadChoice *self, const SpreadMethod *method, GHashTable *values)
{
    self->method = method;
    g_hash_table_remove(self->recipes, method);
    for (const SpreadParameter *p = method->parameters; values && p && p->name; p++)
        spread_choice_set_value(self, p, g_hash_table_lookup(values, p->name));
    g_signal_emit(self, changed_signal, 0);
}

SpreadRecipe *spread_choice_recipe(SpreadChoice *self, const SpreadMethod *method)
{
    SpreadRecipe *recipe = spread_recipe_copy(recipe_of(self, method));
    const char *seed = g_hash_table_lookup(recipe->values, spread_seed_parameter.name);
    recipe->seed = g_ascii_strtoull(seed ? seed : spread_seed_parameter.default_value, NULL, 10);
    g_hash_table_remove(recipe->values, spread_seed_parameter.name);
    return recipe;
}

static void spread_choice_finalize(GObject *object)
{
    g_hash_table_unref(SPREAD_CHOICE(object)->recipes);
    G_OBJECT_CLASS(spread_choice_parent_class)->finalize(object);
}

static void spread_choice_class_init(SpreadChoiceClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_choice_finalize;
    changed_signal = spread_signal_new(klass, "changed", G_TYPE_NONE);
}

static void spread_choice_init(SpreadChoice *self)
{
    self->recipes = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)spread_recipe_free);
}

SpreadChoice *spread_choice_new(const SpreadMethod *method)
{
    SpreadChoice *self = g_object_new(SPREAD_TYPE_CHOICE, NULL);
    self->method = method;
    return self;
}

/* The selected method of one kind, and the user's parameter values for each method of that kind.
 *
 * Signals:
 *   changed ()   another method was selected, or the values were reset */
#pragma once

#include "recipe/recipe.h"

#define SPREAD_TYPE_METHOD_SETTINGS (spread_method_settings_get_type())
G_DECLARE_FINAL_TYPE(SpreadMethodSettings, spread_method_settings, SPREAD, METHOD_SETTINGS, GObject)

/* `method` is the initial selection, and determines the kind. */
SpreadMethodSettings *spread_method_settings_new(const SpreadMethod *method);

const SpreadMethod *spread_method_settings_get_method(SpreadMethodSettings *self);
void spread_method_settings_set_method(SpreadMethodSettings *self, const SpreadMethod *method);

/* Treated like any other parameter, although no method declares it. */
extern const SpreadParameter spread_seed_parameter;

/* Values of the selected method. NULL stands for a default that the method computes. */
const char *spread_method_settings_get_value(SpreadMethodSettings *self,
                                             const SpreadParameter *parameter);
void spread_method_settings_set_value(SpreadMethodSettings *self, const SpreadParameter *parameter,
                                      const char *text);

/* Selects `method` and replaces its values by `values`, a table by name, which may be NULL. */
void spread_method_settings_reset(SpreadMethodSettings *self, const SpreadMethod *method,
                                  GHashTable *values);

/* A new recipe that runs `method`, selected or not, with the user's values. */
SpreadRecipe *spread_method_settings_recipe(SpreadMethodSettings *self, const SpreadMethod *method);

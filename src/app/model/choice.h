/* Which method of one kind the user has chosen, and their settings for each method of that kind.
 *
 * Signals:
 *   changed ()   another method, or settings that no control has shown yet */
#pragma once

#include "recipe/recipe.h"

#define SPREAD_TYPE_CHOICE (spread_choice_get_type())
G_DECLARE_FINAL_TYPE(SpreadChoice, spread_choice, SPREAD, CHOICE, GObject)

/* Starts with `method`, which also gives the kind. */
SpreadChoice *spread_choice_new(const SpreadMethod *method);

const SpreadMethod *spread_choice_get_method(SpreadChoice *self);
void spread_choice_set_method(SpreadChoice *self, const SpreadMethod *method);

/* Set like any parameter, though no method declares it. */
extern const SpreadParameter spread_seed_parameter;

/* Of the chosen method. NULL stands for a default that the method works out. */
const char *spread_choice_get_value(SpreadChoice *self, const SpreadParameter *parameter);
void spread_choice_set_value(SpreadChoice *self, const SpreadParameter *parameter,
                             const char *text);

/* Chooses `method` with these settings alone, by name; `values` may be NULL. */
void spread_choice_reset(SpreadChoice *self, const SpreadMethod *method, GHashTable *values);

/* A recipe that runs `method`, which need not be the chosen one, with the user's settings. */
SpreadRecipe *spread_choice_recipe(SpreadChoice *self, const SpreadMethod *method);

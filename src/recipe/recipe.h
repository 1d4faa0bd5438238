/* A recipe is a layout and a list of corrections, with their settings. */
#pragma once

#include "core/method.h"

#define SPREAD_DEFAULT_SEED 1
#define SPREAD_MAX_CORRECTIONS 16

/* Every method, in the order of menus and help; ends with NULL. */
const SpreadMethod *const *spread_methods(void);

/* Fails with SPREAD_ERROR_USAGE and the names that exist. */
const SpreadMethod *spread_method_find(SpreadMethodKind kind, const char *name, GError **error);

/* What the layout `auto` resolves to on this graph. */
const SpreadMethod *spread_auto_layout(const SpreadGraph *graph);

/* The same. Where the user may wonder at the choice, it sets `notice`, which the caller frees. */
const SpreadMethod *spread_choose_layout(const SpreadGraph *graph, char **notice);

/* What `auto` resolves to without Graphviz's engines and the file's positions. */
const SpreadMethod *spread_builtin_layout(const SpreadGraph *graph);

typedef struct {
    const SpreadMethod *layout;                              /* or an ordering; NULL is `auto` */
    const SpreadMethod *corrections[SPREAD_MAX_CORRECTIONS]; /* run in this order */
    int n_corrections;
    GHashTable *values; /* parameter texts by name */
    guint64 seed;
    SpreadBackend backend;
    int threads; /* 0 for one per core */
} SpreadRecipe;

/* `auto`, no correction, the default seed. */
SpreadRecipe *spread_recipe_new(void);
SpreadRecipe *spread_recipe_copy(const SpreadRecipe *recipe);
void spread_recipe_free(SpreadRecipe *recipe);

/* Sets the methods from "OBJECTIVE", or from "LAYOUT" followed by any number of "+CORRECTION". */
gboolean spread_recipe_parse(SpreadRecipe *recipe, const char *text, GError **error);

/* Sets the corrections from their names, which are separated by commas or plus signs. */
gboolean spread_recipe_parse_corrections(SpreadRecipe *recipe, const char *text, GError **error);

/* Values are checked when the recipe runs, by the methods that have such a parameter.
 * NULL restores the default. */
void spread_recipe_set(SpreadRecipe *recipe, const char *name, const char *text);

/* Fails with SPREAD_ERROR_USAGE if one of the recipe's methods would reject a value. */
gboolean spread_recipe_check(const SpreadRecipe *recipe, GError **error);

typedef struct {
    SpreadDrawing *before;      /* the layout, or the given start */
    SpreadDrawing *after;       /* the result; `before` again where there is no correction */
    const SpreadMethod *layout; /* NULL where a start was given */
    GPtrArray *corrections;     /* the SpreadMethod of each that ran */
    double layout_seconds, correction_seconds;
    char *renderer;                         /* NULL where all ran on the CPU */
    GPtrArray *notices;                     /* sentences for the user */
    GPtrArray *summaries;                   /* what the corrections did, in plain words */
    gboolean unchanged;                     /* the corrections found nothing to do */
    double statistics[SPREAD_N_STATISTICS]; /* the methods' final values; NAN where there is none */
} SpreadRecipeResult;

/* Blocks until done, so the window calls it on a worker thread. With a `start` only the corrections
 * run. `start`, `observer` and `cancellable` may be NULL. */
SpreadRecipeResult *spread_recipe_run(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                      const SpreadDrawing *start, const SpreadObserver *observer,
                                      GCancellable *cancellable, GError **error);
void spread_recipe_result_free(SpreadRecipeResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRecipe, spread_recipe_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRecipeResult, spread_recipe_result_free)

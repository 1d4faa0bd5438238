/* The sample graphs, which samples.ini lists. */
#pragma once

#include "recipe/recipe.h"

typedef struct {
    GFile *file;
    char *title, *description; /* translated */
    SpreadRecipe *recipe;      /* its layout, and the correction that Unclutter should offer */
} SpreadSample;

/* An array of SpreadSample pointers. */
GPtrArray *spread_samples_load(void);

/* NULL if `file` is not a sample. */
SpreadSample *spread_sample_for(GFile *file);
void spread_sample_free(SpreadSample *sample);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSample, spread_sample_free)

/* The sample graphs, which samples.ini lists. */
#pragma once

#include "recipe/recipe.h"

typedef struct {
    GFile *file;
    char *title, *description; /* translated */
    SpreadRecipe *recipe;      /* its layout, and the correction that Unclutter should offer */
} SpreadSampleFile;

/* An array of SpreadSampleFile pointers. */
GPtrArray *spread_samples_load(void);

/* NULL if `file` is not a sample. */
SpreadSampleFile *spread_sample_for(GFile *file);
void spread_sample_free(SpreadSampleFile *sample);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSampleFile, spread_sample_free)

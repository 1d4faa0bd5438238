/* The graphs that come with the program, as samples.ini describes them. */
#pragma once

#include "recipe/recipe.h"

typedef struct {
    GFile *file;
    char *title, *description; /* translated */
    SpreadRecipe *recipe;      /* its layout, and the correction that Unclutter should offer */
} SpreadSample;

/* An array of SpreadSample pointers. */
GPtrArray *spread_samples_load(void);

/* NULL where `file` is no sample. */
SpreadSample *spread_sample_for(GFile *file);
void spread_sample_free(SpreadSample *sample);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSample, spread_sample_free)

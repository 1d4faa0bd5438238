/* Sifting whole paths. */
#pragma once

#include "core/random.h"
#include "layout/layered/ordering/order.h"

/* How many positions, nearest to its current one, each vertex of a path tries. */
#define SPREAD_SIFTING_POSITIONS 32

typedef struct SpreadSifter SpreadSifter;

SpreadSifter *spread_sifter_new(const SpreadLayering *layering, SpreadRandom random);
void spread_sifter_free(SpreadSifter *sifter);

/* Adds random noise with a mean of `temperature` crossings to each position's cost, so that the
 * search can leave a local minimum. At the initial 0, sifting never adds crossings. */
void spread_sifter_set_temperature(SpreadSifter *sifter, double temperature);

/* Moves the n vertices of `path`, which descends layer by layer, to their jointly optimal
 * positions. All other vertices keep their order. */
void spread_sift_path(SpreadSifter *sifter, SpreadLayerOrder *order, const int *path, int n);

/* Sifts random paths with about `work` vertices in all; one of high degree counts as several. */
void spread_sift(SpreadSifter *sifter, SpreadLayerOrder *order, gint64 work);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSifter, spread_sifter_free)

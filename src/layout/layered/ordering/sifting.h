/* Sifting whole paths. */
#pragma once

#include "core/random.h"
#include "layout/layered/ordering/order.h"

/* The places that one vertex of a path chooses from: those nearest to where it is. */
#define SPREAD_SIFTING_PLACES 32

typedef struct SpreadSifter SpreadSifter;

SpreadSifter *spread_sifter_new(const SpreadLayering *layering, SpreadRandom random);
void spread_sifter_free(SpreadSifter *sifter);

/* Each place is made to seem dearer by a random amount whose mean is `heat` crossings, so that the
 * search can climb out of a local minimum. At first there is none, and sifting never loses. */
void spread_sifter_set_heat(SpreadSifter *sifter, double heat);

/* Moves the n vertices of `path`, each linked to the one before it in the layer above, to the best
 * places that they can take together while all other vertices keep their order. */
void spread_sift_path(SpreadSifter *sifter, SpreadLayerOrder *order, const int *path, int n);

/* Sifts random paths until about `work` vertices have had their turn; a hub counts as several. */
void spread_sift(SpreadSifter *sifter, SpreadLayerOrder *order, gint64 work);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSifter, spread_sifter_free)

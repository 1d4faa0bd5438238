/* The frames of a watched search. Each needs coordinates and routes of its own, so the larger the
 * graph, the fewer there are. If the job is not watched, nothing is done. */
#pragma once

#include "layout/layered/ordering/search.h"

SpreadFilm *spread_film_new(SpreadJob *job);
void spread_film_free(SpreadFilm *film);

/* The best order after a round, `done` of the way through all the rounds. */
void spread_film_round(SpreadFilm *film, const SpreadLayerOrder *order, const char *stage,
                       double done);

/* The order after a window was solved. */
void spread_film_window(SpreadFilm *film, const SpreadLayerOrder *order,
                        const SpreadLayerWindow *window, gboolean gained);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadFilm, spread_film_free)

/* The whole search for an order with few crossings. */
#pragma once

#include "core/method.h"
#include "layout/layered/ordering/window.h"

/* How much of the search to run. */
typedef enum {
    SPREAD_SEARCH_BARYCENTER,
    SPREAD_SEARCH_SWITCH,  /* barycenter, with greedy switch after each sweep */
    SPREAD_SEARCH_WINDOWS, /* that, and then windows */
    SPREAD_SEARCH_FULL,
} SpreadSearchExtent;

typedef struct SpreadFilm SpreadFilm;

typedef struct {
    SpreadJob *job;
    SpreadEffort effort;
    SpreadSearchExtent extent;
    SpreadFilm *film;
} SpreadLayerSearch;

/* Never raises the crossings. These fail only if the job is cancelled. */
gboolean spread_search_order(const SpreadLayerSearch *search, SpreadLayerOrder *order,
                             GError **error);

/* The last stage alone; it reports progress from `done` on. */
gboolean spread_slide_windows(const SpreadLayerSearch *search, SpreadLayerOrder *order, double done,
                              GError **error);

/* The share of a job's progress that is over when the search is. */
#define SPREAD_SEARCH_DONE 0.9

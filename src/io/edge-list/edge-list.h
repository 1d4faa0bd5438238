/* Plain lists of edges, as programs and spreadsheets write them. */
#pragma once

#include "io/read.h"

/* Recognises anything, so it is tried last. */
extern const SpreadReader spread_edge_list_reader;

/* Formats that are lines of words. Each is read in O(length of the file + nodes). */
#pragma once

#include "io/read.h"

extern const SpreadReader spread_metis_reader;
extern const SpreadReader spread_dimacs_reader;
extern const SpreadReader spread_konect_reader;
extern const SpreadReader spread_sif_reader;
extern const SpreadReader spread_adjacency_list_reader;
extern const SpreadReader spread_arrow_list_reader;

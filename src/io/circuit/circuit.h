/* Circuits as graphs. */
#pragma once

#include "io/read.h"

extern const SpreadReader spread_bench_reader;  /* ISCAS */
extern const SpreadReader spread_blif_reader;   /* Berkeley logic interchange format */
extern const SpreadReader spread_hmetis_reader; /* hypergraphs */

/* The flags that choose the part of the graph to work on. */
#pragma once

#include "cli/flags.h"
#include "recipe/query.h"

/* The steps are --around, --from and --to, each --where, and --collapse, in that order. Fails with
 * SPREAD_ERROR_USAGE. */
SpreadQuery *spread_cli_read_query(const SpreadCliFlags *flags, GError **error);

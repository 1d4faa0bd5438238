/* Graphviz's font names. */
#pragma once

#include "core/primitive.h"

/* The family that Graphviz would use for a PostScript or Pango name; `flags` gets its style. */
char *spread_font_family(const char *name, SpreadTextFlags *flags);

/* A colour or size mapping as the state of an action: "degree", or "attribute:NAME" for any
 * other column. */
#pragma once

#include "scene/options.h"

char *spread_mapping_to_text(SpreadMapping mapping);

/* Unknown text gives the default. */
SpreadMapping spread_mapping_from_text(const char *text);

/* Translated, or the attribute's name. */
const char *spread_mapping_label(SpreadMapping mapping);

/* A drawing as data, in any format that is not a picture. */
#pragma once

#include "core/drawing.h"
#include "io/output.h"

GBytes *spread_drawing_encode(const SpreadDrawing *drawing, SpreadOutputFormat format,
                              GError **error);

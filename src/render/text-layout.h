/* What a caller needs in order to measure text and draw it through a back end. */
#pragma once

#include "render/backend.h"
#include "scene/text-layout.h"

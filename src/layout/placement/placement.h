#pragma once

#include "core/method.h"

extern const SpreadMethod spread_placement_method;

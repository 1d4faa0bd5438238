/* Formats that are not read, but would otherwise be misread as edge lists. */
#pragma once

#include "io/input.h"

/* Fails, naming the format, if the text is in one of them. */
gboolean spread_check_unread_formats(const SpreadInput *input, GError **error);

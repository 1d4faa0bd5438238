#pragma once

#include <glib.h>

/* Appends UTF-8 text as a JSON string, with its quotes. */
void spread_append_json_string(GString *out, const char *text);

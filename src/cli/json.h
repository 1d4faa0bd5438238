/* Writing one JSON object. In each call, `key` is NULL inside an array. */
#pragma once

#include <glib.h>

typedef struct {
    GString *text;
    GString *closers; /* of the objects and arrays that are open */
} SpreadJson;

SpreadJson spread_json_begin(void);

/* Closes whatever is open, and returns the text. */
char *spread_json_finish(SpreadJson *json);

void spread_json_open_object(SpreadJson *json, const char *key);
void spread_json_open_array(SpreadJson *json, const char *key);
void spread_json_close(SpreadJson *json);

/* NULL, and a number that is not finite, are written as null. */
void spread_json_text(SpreadJson *json, const char *key, const char *value);
void spread_json_number(SpreadJson *json, const char *key, double value);
void spread_json_flag(SpreadJson *json, const char *key, gboolean value);

/* A JSON text as JSON-GLib's tree, with a limit on nesting and the position of each object.
 * Python's NaN and Infinity are accepted. */
#pragma once

#include "io/input.h"

#include <json-glib/json-glib.h>

typedef struct {
    JsonParser *parser;
    GArray *starts;     /* of the objects in the text, in the order in which they end */
    GPtrArray *objects; /* in the same order */
} SpreadJsonDocument;

gboolean spread_json_document_parse(SpreadJsonDocument *document, const SpreadInput *input,
                                    GError **error);
void spread_json_document_clear(SpreadJsonDocument *document);

/* Where the object starts in the input's text. O(objects): for messages. */
const char *spread_json_document_position(const SpreadJsonDocument *document, JsonObject *object);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadJsonDocument, spread_json_document_clear)

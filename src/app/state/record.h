/* Records: GVariant dictionaries of type a{sv}, of which a saved workspace is made. A reader
 * ignores keys that it does not know, and takes a value of the wrong type as absent. */
#pragma once

#include "core/graph.h"

/* The GVariant type and the size of an array's elements, as two arguments. */
#define SPREAD_BYTES "y", sizeof(guint8)
#define SPREAD_INTS "i", sizeof(int)
#define SPREAD_POINTS "(dd)", sizeof(SpreadPoint)

/* These three set nothing if the value is NULL. */
void spread_record_set_text(GVariantDict *record, const char *key, const char *text);
void spread_record_set_array(GVariantDict *record, const char *key, const char *type, gsize size,
                             gconstpointer elements, gsize n);
void spread_record_set_names(GVariantDict *record, const char *key, const GString *names);

/* All getters return copies, or NULL. */
char *spread_record_get_text(GVariant *record, const char *key);
gpointer spread_record_get_array(GVariant *record, const char *key, const char *type, gsize size,
                                 gsize *n);
/* An array of any other length counts as absent. */
gpointer spread_record_get_exactly(GVariant *record, const char *key, const char *type, gsize size,
                                   gsize n);
int spread_record_get_int(GVariant *record, const char *key, int default_value);
double spread_record_get_double(GVariant *record, const char *key, double default_value);
gboolean spread_record_get_flag(GVariant *record, const char *key);

/* Larger than any drawing, and small enough to be squared in single precision. */
#define SPREAD_MAX_STORED_COORDINATE 1e18

static inline gboolean spread_record_point_is_valid(SpreadPoint point)
{
    return fabs(point.x) <= SPREAD_MAX_STORED_COORDINATE &&
           fabs(point.y) <= SPREAD_MAX_STORED_COORDINATE;
}

/* Names are stored one after another, each ending with a NUL. `nodes` may be NULL for the first
 * `n`. */
GString *spread_names_pack(const SpreadGraph *graph, const int *nodes, int n);

/* A NULL-terminated list, perhaps empty, in one block that g_free() releases. */
const char **spread_record_get_names(GVariant *record, const char *key, int *n);

/* Sets SPREAD_ERROR_INPUT, for a record that is not valid. Returns NULL. */
gpointer spread_record_fail(GError **error, const char *key);

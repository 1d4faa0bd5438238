#include "app/state/record.h"

#include "core/error.h"

#include <glib/gi18n.h>

void spread_record_set_text(GVariantDict *record, const char *key, const char *text)
{
    if (text)
        g_variant_dict_insert_value(record, key,
                                    g_variant_new_take_string(g_utf8_make_valid(text, -1)));
}

void spread_record_set_array(GVariantDict *record, const char *key, const char *type, gsize size,
                             gconstpointer elements, gsize n)
{
    if (elements)
        g_variant_dict_insert_value(
            record, key, g_variant_new_fixed_array(G_VARIANT_TYPE(type), elements, n, size));
}

void spread_record_set_names(GVariantDict *record, const char *key, const GString *names)
{
    if (names)
        spread_record_set_array(record, key, SPREAD_BYTES, names->str, names->len);
}

char *spread_record_get_text(GVariant *record, const char *key)
{
    char *text = NULL;
    g_variant_lookup(record, key, "s", &text);
    return text;
}

gpointer spread_record_get_array(GVariant *record, const char *key, const char *type, gsize size,
                                 gsize *n)
{
    g_autoptr(GVariantType) array_type = g_variant_type_new_array(G_VARIANT_TYPE(type));
    g_autoptr(GVariant) array = g_variant_lookup_value(record, key, array_type);
    *n = 0;
    gconstpointer elements = array ? g_variant_get_fixed_array(array, n, size) : NULL;
    return g_memdup2(elements, *n * size);
}

gpointer spread_record_get_exactly(GVariant *record, const char *key, const char *type, gsize size,
                                   gsize n)
{
    gsize length;
    g_autofree gpointer elements = spread_record_get_array(record, key, type, size, &length);
    return length == n ? g_steal_pointer(&elements) : NULL;
}

int spread_record_get_int(GVariant *record, const char *key, int default_value)
{
    g_variant_lookup(record, key, "i", &default_value);
    return default_value;
}

double spread_record_get_double(GVariant *record, const char *key, double default_value)
{
    g_variant_lookup(record, key, "d", &default_value);
    return default_value;
}

gboolean spread_record_get_flag(GVariant *record, const char *key)
{
    gboolean flag = FALSE;
    g_variant_lookup(record, key, "b", &flag);
    return flag;
}

GString *spread_names_pack(const SpreadGraph *graph, const int *nodes, int n)
{
    GString *names = g_string_new(NULL);
    for (int k = 0; k < n; k++) {
        SpreadNameBuffer buffer;
        g_string_append(names, spread_graph_node_name(graph, nodes ? nodes[k] : k, &buffer));
        g_string_append_c(names, '\0');
    }
    return names;
}

const char **spread_record_get_names(GVariant *record, const char *key, int *n)
{
    gsize length;
    g_autofree char *packed = spread_record_get_array(record, key, SPREAD_BYTES, &length);
    *n = 0;
    for (gsize k = 0; k < length && *n < SPREAD_MAX_NODES; k++)
        *n += packed[k] == '\0';

    const char **names = g_malloc((*n + 1) * sizeof *names + length);
    char *text = (char *)(names + *n + 1);
    if (length > 0)
        memcpy(text, packed, length);
    for (int k = 0; k < *n; k++, text += strlen(text) + 1)
        names[k] = text;
    names[*n] = NULL;
    return names;
}

gpointer spread_record_fail(GError **error, const char *key)
{
    spread_fail(error, SPREAD_ERROR_INPUT, _("it is damaged: “%s” is not valid"), key);
    return NULL;
}

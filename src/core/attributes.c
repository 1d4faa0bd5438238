#include "core/attributes.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *name;
    const char **values;
    SpreadValueType type;
    guint8 *value_types; /* NULL while every value has the column's type */
} Column;

struct SpreadAttributes {
    int n_items;
    GPtrArray *columns;
    GHashTable *by_name;
    GStringChunk *strings;
};

static void column_free(gpointer data)
{
    Column *column = data;
    g_free(column->values);
    g_free(column->value_types);
    g_free(column);
}

SpreadAttributes *spread_attributes_new(int n_items)
{
    SpreadAttributes *table = g_new(SpreadAttributes, 1);
    table->n_items = n_items;
    table->columns = g_ptr_array_new_with_free_func(column_free);
    table->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    table->strings = g_string_chunk_new(256);
    return table;
}

void spread_attributes_free(SpreadAttributes *table)
{
    if (!table)
        return;
    g_ptr_array_unref(table->columns);
    g_hash_table_unref(table->by_name);
    g_string_chunk_free(table->strings);
    g_free(table);
}

static Column *find_column(const SpreadAttributes *table, const char *name)
{
    return table ? g_hash_table_lookup(table->by_name, name) : NULL;
}

static Column *add_column(SpreadAttributes *table, const char *name, SpreadValueType type)
{
    Column *column = g_new0(Column, 1);
    char *key = g_string_chunk_insert(table->strings, name);
    column->name = key;
    column->type = type;
    column->values = g_new0(const char *, table->n_items);
    g_ptr_array_add(table->columns, column);
    g_hash_table_insert(table->by_name, key, column);
    return column;
}

static gboolean is_numeric(SpreadValueType type)
{
    return type == SPREAD_VALUE_INTEGER || type == SPREAD_VALUE_REAL;
}

static SpreadValueType type_at(const Column *column, int item)
{
    return column->value_types ? column->value_types[item] : column->type;
}

static void set_value(SpreadAttributes *table, Column *column, int item, const char *value,
                      SpreadValueType type)
{
    column->values[item] = g_string_chunk_insert_const(table->strings, value);
    if (type != column->type) {
        if (!column->value_types)
            column->value_types = memset(g_malloc(table->n_items), column->type, table->n_items);
        column->type =
            is_numeric(type) && is_numeric(column->type) ? SPREAD_VALUE_REAL : SPREAD_VALUE_TEXT;
    }
    if (column->value_types)
        column->value_types[item] = type;
}

void spread_attributes_set(SpreadAttributes *table, int item, const char *name, const char *value,
                           SpreadValueType type)
{
    Column *column = find_column(table, name);
    set_value(table, column ? column : add_column(table, name, type), item, value, type);
}

SpreadAttributes *spread_attributes_select(const SpreadAttributes *table, const int *items, int n)
{
    if (!table)
        return NULL;
    SpreadAttributes *selected = spread_attributes_new(n);
    for (guint c = 0; c < table->columns->len; c++) {
        const Column *from = g_ptr_array_index(table->columns, c);
        Column *to = add_column(selected, from->name, from->type);
        for (int k = 0; k < n; k++) {
            if (items[k] >= 0 && from->values[items[k]])
                set_value(selected, to, k, from->values[items[k]], type_at(from, items[k]));
        }
    }
    return selected;
}

const char *spread_attributes_get(const SpreadAttributes *table, int item, const char *name)
{
    const Column *column = find_column(table, name);
    return column ? column->values[item] : NULL;
}

SpreadValueType spread_attributes_type(const SpreadAttributes *table, int item, const char *name)
{
    const Column *column = find_column(table, name);
    return column && column->values[item] ? type_at(column, item) : SPREAD_VALUE_TEXT;
}

int spread_attributes_n_columns(const SpreadAttributes *table)
{
    return table ? (int)table->columns->len : 0;
}

const char *spread_attributes_column_name(const SpreadAttributes *table, int column)
{
    const Column *found = g_ptr_array_index(table->columns, column);
    return found->name;
}

gboolean spread_attributes_has_column(const SpreadAttributes *table, const char *name)
{
    return find_column(table, name) != NULL;
}

SpreadValueType spread_attributes_column_type(const SpreadAttributes *table, const char *name)
{
    const Column *column = find_column(table, name);
    return column ? column->type : SPREAD_VALUE_TEXT;
}

const char *spread_attributes_text(const SpreadAttributes *table, int item, const char *name)
{
    const char *value = spread_attributes_get(table, item, name);
    return value && *value ? value : NULL;
}

double spread_attributes_number(const SpreadAttributes *table, int item, const char *name,
                                double default_value)
{
    const char *value = spread_attributes_text(table, item, name);
    if (!value)
        return default_value;
    char *end;
    double number = g_ascii_strtod(value, &end);
    return end > value && isfinite(number) ? number : default_value;
}

gboolean spread_attributes_equal(const SpreadAttributes *table, int item, const char *name,
                                 const char *value)
{
    const char *found = spread_attributes_text(table, item, name);
    return found && g_ascii_strcasecmp(found, value) == 0;
}

gboolean spread_attributes_flag(const SpreadAttributes *table, int item, const char *name,
                                gboolean default_value)
{
    if (!spread_attributes_text(table, item, name))
        return default_value;
    if (spread_attributes_equal(table, item, name, "true") ||
        spread_attributes_equal(table, item, name, "yes"))
        return TRUE;
    if (spread_attributes_equal(table, item, name, "false") ||
        spread_attributes_equal(table, item, name, "no"))
        return FALSE;
    return spread_attributes_number(table, item, name, default_value) != 0;
}

/* No style's name is part of another's, except for "invis" and its synonym "invisible". */
gboolean spread_attributes_has_style(const SpreadAttributes *table, int item, const char *style)
{
    const char *styles = spread_attributes_text(table, item, "style");
    return styles && strstr(styles, style);
}

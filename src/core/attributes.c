#include "core/attributes.h"

typedef struct {
    const char *name;
    const char **values;
    guint8 *html; /* NULL until one value is HTML */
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
    g_free(column->html);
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

static Column *add_column(SpreadAttributes *table, const char *name)
{
    Column *column = g_new0(Column, 1);
    char *key = g_string_chunk_insert(table->strings, name);
    column->name = key;
    column->values = g_new0(const char *, table->n_items);
    g_ptr_array_add(table->columns, column);
    g_hash_table_insert(table->by_name, key, column);
    return column;
}

void spread_attributes_set(SpreadAttributes *table, int item, const char *name, const char *value,
                           gboolean html)
{
    Column *column = find_column(table, name);
    if (!column)
        column = add_column(table, name);
    column->values[item] = g_string_chunk_insert_const(table->strings, value);
    if (html && !column->html)
        column->html = g_new0(guint8, table->n_items);
    if (column->html)
        column->html[item] = html != 0;
}

const char *spread_attributes_get(const SpreadAttributes *table, int item, const char *name)
{
    const Column *column = find_column(table, name);
    return column ? column->values[item] : NULL;
}

gboolean spread_attributes_is_html(const SpreadAttributes *table, int item, const char *name)
{
    const Column *column = find_column(table, name);
    return column && column->html && column->html[item];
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

#include "io/name-table.h"

SpreadNameTable spread_name_table_new(void)
{
    return (SpreadNameTable){g_ptr_array_new(), g_hash_table_new(g_str_hash, g_str_equal),
                             g_string_chunk_new(1 << 16)};
}

void spread_name_table_clear(SpreadNameTable *table)
{
    g_ptr_array_unref(table->names);
    g_hash_table_unref(table->numbers);
    g_clear_pointer(&table->strings, g_string_chunk_free);
}

int spread_name_table_intern(SpreadNameTable *table, const char *name)
{
    gpointer number;
    if (g_hash_table_lookup_extended(table->numbers, name, NULL, &number))
        return GPOINTER_TO_INT(number);
    char *copy = g_string_chunk_insert(table->strings, name);
    g_hash_table_insert(table->numbers, copy, GINT_TO_POINTER((int)table->names->len));
    g_ptr_array_add(table->names, copy);
    return (int)table->names->len - 1;
}

void spread_name_table_move_to_graph(SpreadNameTable *table, SpreadGraph *graph)
{
    graph->node_names = (char **)g_ptr_array_steal(table->names, NULL);
    g_string_chunk_free(graph->strings);
    graph->strings = g_steal_pointer(&table->strings);
}

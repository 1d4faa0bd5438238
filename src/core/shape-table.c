#include "core/shape-table.h"

SpreadShapeTable *spread_shape_table_new(void)
{
    SpreadShapeTable *table = g_atomic_rc_box_new0(SpreadShapeTable);
    table->shapes = g_array_new(FALSE, FALSE, sizeof(SpreadShape));
    table->primitives = g_array_new(FALSE, FALSE, sizeof(SpreadPrimitive));
    table->points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    table->strands = g_array_new(FALSE, FALSE, sizeof(SpreadStrand));
    table->strings = g_string_chunk_new(4096);
    SpreadShape blank = {.field = SPREAD_BOX_EMPTY};
    g_array_append_val(table->shapes, blank);
    return table;
}

SpreadShapeTable *spread_shape_table_ref(SpreadShapeTable *table)
{
    return g_atomic_rc_box_acquire(table);
}

static void clear_table(gpointer data)
{
    SpreadShapeTable *table = data;
    g_array_unref(table->shapes);
    g_array_unref(table->primitives);
    g_array_unref(table->points);
    g_array_unref(table->strands);
    g_string_chunk_free(table->strings);
}

void spread_shape_table_unref(SpreadShapeTable *table)
{
    g_atomic_rc_box_release_full(table, clear_table);
}

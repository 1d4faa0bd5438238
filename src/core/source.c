#include "core/source.h"

SpreadSource *spread_source_new(void)
{
    SpreadSource *source = g_new0(SpreadSource, 1);
    source->n_graphs = 1;
    source->notices = g_ptr_array_new_with_free_func(g_free);
    return source;
}

void spread_source_free(SpreadSource *source)
{
    if (source->reader_data_free)
        source->reader_data_free(source->reader_data);
    g_ptr_array_unref(source->notices);
    g_free(source->position);
    g_clear_pointer(&source->routes, spread_routes_unref);
    g_free(source->pinned);
    g_free(source->implied);
    g_clear_pointer(&source->communities, spread_partition_unref);
    g_clear_pointer(&source->text, g_bytes_unref);
    g_free(source);
}

#include "io/dot/source.h"

static void native_free(gpointer data)
{
    SpreadDotSource *native = data;
    spread_attributes_free(native->node_defaults);
    spread_attributes_free(native->edge_defaults);
    spread_attributes_free(native->places.nodes);
    spread_attributes_free(native->places.edges);
    spread_attributes_free(native->places.graphs);
    g_free(native);
}

SpreadDotSource *spread_dot_source_ensure(SpreadGraph *graph)
{
    if (graph->source->reader_data_free != native_free) {
        g_assert(!graph->source->reader_data);
        graph->source->reader_data = g_new0(SpreadDotSource, 1);
        graph->source->reader_data_free = native_free;
    }
    return graph->source->reader_data;
}

const SpreadDotSource *spread_dot_source(const SpreadGraph *graph)
{
    static const SpreadDotSource empty;
    return graph->source->format == SPREAD_SOURCE_DOT ? graph->source->reader_data : &empty;
}

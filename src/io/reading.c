#include "io/reading.h"

SpreadReading *spread_reading_new(void)
{
    return g_new0(SpreadReading, 1);
}

void spread_reading_free(SpreadReading *reading)
{
    if (!reading)
        return;
    g_free(reading->summary);
    g_clear_pointer(&reading->json_values, g_hash_table_unref);
    g_free(reading);
}

void spread_reading_attach(SpreadReading *reading, SpreadGraph *graph)
{
    graph->source->reader_data = reading;
    graph->source->reader_data_free = (GDestroyNotify)spread_reading_free;
}

const SpreadReading *spread_graph_reading(const SpreadGraph *graph)
{
    static const SpreadReading defaults[] = {
        [SPREAD_SOURCE_DOT] = {"dot"},
        [SPREAD_SOURCE_MATRIX] = {"matrix-market"},
        [SPREAD_SOURCE_EDGE_LIST] = {"edge-list"},
        [SPREAD_SOURCE_CIRCUIT] = {"circuit"},
        [SPREAD_SOURCE_NETWORK] = {NULL},
    };
    const SpreadSource *source = graph->source;
    return source->format != SPREAD_SOURCE_DOT && source->reader_data ? source->reader_data
                                                                      : &defaults[source->format];
}

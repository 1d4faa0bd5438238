#include "io/interpretation.h"

SpreadInterpretation *spread_interpretation_new(void)
{
    return g_new0(SpreadInterpretation, 1);
}

void spread_interpretation_free(SpreadInterpretation *interpretation)
{
    if (!interpretation)
        return;
    g_free(interpretation->summary);
    g_clear_pointer(&interpretation->json_values, g_hash_table_unref);
    g_free(interpretation);
}

void spread_interpretation_attach(SpreadInterpretation *interpretation, SpreadGraph *graph)
{
    graph->source->reader_data = interpretation;
    graph->source->reader_data_free = (GDestroyNotify)spread_interpretation_free;
}

const SpreadInterpretation *spread_graph_interpretation(const SpreadGraph *graph)
{
    static const SpreadInterpretation defaults[] = {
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

/* How a file was understood: what the user is told, and what a writer needs to restore its values.
 * It is the `reader_data` of every source but DOT. */
#pragma once

#include "core/graph.h"

typedef struct {
    const char *format; /* as --input-format names it */
    char *summary;      /* one line, for a file whose layout had to be inferred; otherwise NULL */
    gboolean is_announced; /* the summary is among the notices too */
    gboolean ambiguous;    /* another reading is plausible; a notice says how to choose it */

    gboolean integer_names;  /* the file's node ids were numbers, not text */
    gboolean derived_labels; /* the nodes' `label` is a copy of their `name` */
    GHashTable *json_values; /* the text values that were arrays or objects */
} SpreadInterpretation;

SpreadInterpretation *spread_interpretation_new(void);
void spread_interpretation_free(SpreadInterpretation *interpretation);

/* Gives a new graph its interpretation, and takes ownership of it. */
void spread_interpretation_attach(SpreadInterpretation *interpretation, SpreadGraph *graph);

/* Never NULL. A subgraph view has its parent's. */
const SpreadInterpretation *spread_graph_interpretation(const SpreadGraph *graph);

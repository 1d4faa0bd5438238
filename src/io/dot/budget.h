/* What reading a DOT graph would take, reckoned before cgraph allocates any of it. A file's size
 * is no guide: "{…} -- {…}" makes a million edges out of ten kilobytes. */
#pragma once

#include "io/input.h"

/* cgraph's parser has room for a little over 1,200 levels of a script. */
#define SPREAD_DOT_MAX_NESTING 1000

typedef enum {
    SPREAD_DOT_GRAPHS,
    SPREAD_DOT_NODES,
    SPREAD_DOT_EDGES,
    SPREAD_DOT_N_KINDS,
} SpreadDotKind;

/* Upper bounds, as doubles so that products cannot overflow. */
typedef struct {
    double items[SPREAD_DOT_N_KINDS];
    GHashTable *attribute_names[SPREAD_DOT_N_KINDS];
    double plain_edges;
    double memberships; /* of a node or an edge in a subgraph */
    double assignments; /* of a value to a node or an edge */
    double granted;     /* bytes that the system was last seen to have */
} SpreadBudget;

void spread_budget_init(SpreadBudget *budget);
void spread_budget_clear(SpreadBudget *budget);
void spread_budget_name_attribute(SpreadBudget *budget, SpreadDotKind kind, const char *name);

/* Fails, naming the line of `place`, if the graph so far is over a limit. Takes O(1) time. */
gboolean spread_budget_check(SpreadBudget *budget, const SpreadInput *input, const char *place,
                             GError **error);

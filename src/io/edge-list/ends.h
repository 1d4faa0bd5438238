/* Finds the node that a cell names, in either of the two columns of an edge's ends. */
#pragma once

#include "io/edge-list/columns.h"
#include "io/network/builder.h"

typedef struct {
    SpreadNetwork *network;
    int column[2];          /* the source's and the target's */
    int interaction;        /* as in SpreadEdgeColumns */
    gboolean are_numbers;   /* so a word such as "NULL" is no node */
    gboolean has_float_ids; /* some whole numbers were written as reals */
    char *id_space[2];      /* set if the columns number different kinds of node */
    GHashTable *spellings;  /* the node for each normalised name that is not ASCII */
    /* The first row of each kind, for the notices. */
    const char *first_row, *respelt, *null_name;
} SpreadEdgeEnds;

/* `rows` is before the first edge, and stays there. */
SpreadEdgeEnds spread_edge_ends_new(SpreadNetwork *network, SpreadRowReader *rows,
                                    const SpreadEdgeColumns *columns);
void spread_edge_ends_clear(SpreadEdgeEnds *ends);

/* The current row's source (0) or target (1), which is added if it is new. -1 if there is none. */
int spread_edge_ends_find(SpreadEdgeEnds *ends, const SpreadRowReader *rows, int end);

/* FALSE if the row should have a cell such as "a (pp) b", and does not. */
gboolean spread_edge_ends_can_split(const SpreadEdgeEnds *ends, const SpreadRowReader *rows);

/* Says which names were merged, separated or taken literally. */
void spread_edge_ends_add_notices(const SpreadEdgeEnds *ends);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadEdgeEnds, spread_edge_ends_clear)

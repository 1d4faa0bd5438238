/* Laying out a graph one connected component at a time, and packing the results. */
#pragma once

#include "core/method.h"

#define SPREAD_EDGE_LENGTH 54.0 /* between dots, in points: about what Graphviz gives them */

typedef struct SpreadAssembly SpreadAssembly;

typedef struct {
    const SpreadCsr *graph; /* connected; its rows are those of the whole, entry for entry */
    const int *nodes;       /* the numbers of its nodes in the whole, in rising order */
    SpreadPoint *position;  /* to be filled in, in points */
    gboolean stays;         /* set this if the packing may not shift the part */

    SpreadAssembly *assembly;
    double done, share;   /* of the whole job */
    gboolean in_parallel; /* with other small parts, on any thread */
} SpreadPart;

typedef struct {
    /* The job's adjacency, or a graph that begins with the job's nodes and has more of its own. */
    const SpreadCsr *graph;
    const SpreadPoint *size; /* of those nodes, or NULL; it is read after the parts are laid out */
    gboolean (*lay_out)(SpreadPart *part, gpointer data, GError **error);
    gpointer data;
} SpreadPartwise;

/* Calls `lay_out` for every component, even of one node, and packs them. The largest comes last.
 * Returns NULL with `error` set if any call fails. */
SpreadDrawing *spread_lay_out_parts(SpreadJob *job, const SpreadPartwise *partwise, GError **error);

/* spread_job_progress(), for the share of this part that is done. */
gboolean spread_part_advance(const SpreadPart *part, double fraction, GError **error);

/* True only for the largest part, which is seen forming among the finished others. */
gboolean spread_part_is_watched(const SpreadPart *part);

/* Shows the part's present `position` in a frame of the whole graph. */
void spread_part_show(const SpreadPart *part, const char *stage);

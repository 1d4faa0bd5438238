/* Laying out a graph one connected component at a time, and packing the results. */
#pragma once

#include "core/method.h"

#define SPREAD_EDGE_LENGTH 54.0 /* between dots, in points: about what Graphviz gives them */

typedef struct SpreadComponentSet SpreadComponentSet;

typedef struct {
    const SpreadCsr *graph; /* connected; rows match the whole graph's entry for entry */
    const int *nodes;       /* indices in the whole graph, ascending */
    SpreadPoint *position;  /* output, in points */
    gboolean fixed;         /* output: packing must not move the component */

    SpreadJob *job;
    SpreadComponentSet *set;
    double done, fraction; /* of the whole job */
    gboolean in_parallel;  /* with other small components, on any thread */
} SpreadComponent;

typedef struct {
    /* The job's adjacency, or a graph that extends it with further nodes. */
    const SpreadCsr *graph;
    const SpreadPoint *size; /* of each node, or NULL; read after the components are laid out */
    gboolean (*lay_out)(SpreadComponent *comp, gpointer data, GError **error);
    gpointer data;
} SpreadComponentLayout;

/* Calls `lay_out` for every component, even of one node, and packs them. The largest comes last.
 * Returns NULL with `error` set if any call fails. */
SpreadDrawing *spread_lay_out_components(SpreadJob *job, const SpreadComponentLayout *layout,
                                         GError **error);

/* spread_job_progress(), given the progress within this component. */
gboolean spread_component_progress(const SpreadComponent *comp, double progress, GError **error);

/* True only for the largest component, which is animated among the finished others. */
gboolean spread_component_is_observed(const SpreadComponent *comp);

/* Emits a frame of the whole graph with the component's current `position`. */
void spread_component_emit_frame(const SpreadComponent *comp, const char *stage);

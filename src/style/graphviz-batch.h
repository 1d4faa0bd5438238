/* Has Graphviz draw shape requests, in batches, in the child process graphspread-shapes. */
#pragma once

#include "core/child-process.h"
#include "core/geometry.h"

#include <gio/gio.h>

/* In points: the largest change that Graphviz's rounding makes to a size. */
#define SPREAD_SIZE_ROUNDING 1.5

typedef enum {
    SPREAD_SHAPE_NODE,
    SPREAD_SHAPE_SIZED_NODE,  /* whose width and height are as drawn, not minima */
    SPREAD_SHAPE_ROUTED_NODE, /* the same, and routes depend on them, so it may not grow */
    SPREAD_SHAPE_LABEL,
    SPREAD_SHAPE_ARROW,
    SPREAD_SHAPE_COLOUR,
} SpreadShapeKind;

typedef struct {
    SpreadShapeKind kind;
    int shape;
    GPtrArray *attributes;      /* name, value, name, value … where a later value wins */
    gboolean html;              /* whether the label is HTML-like */
    char *label;                /* as the graph has it, or NULL */
    char *image;                /* the file that a node shows, or NULL */
    GHashTable *ports;          /* shape numbers by port name, or NULL */
    SpreadPoint size;           /* as first requested */
    gboolean literal, unstyled; /* its label, or all of it, was made plain after a failure */
    GVariant *reply;            /* see style/shape-protocol.h; NULL if Graphviz crashed or hung */
} SpreadShapeRequest;

typedef struct {
    const char *rankdir;
    SpreadChild *child; /* started when it is needed */
    char *failure;      /* why the last child ended */
} SpreadShapeClient;

void spread_shape_client_clear(SpreadShapeClient *client);

/* Sets the reply to each request; its fields are in the order in which `ports` iterates. Fails only
 * if it is cancelled, or if Graphviz can draw nothing at all. */
gboolean spread_shape_client_run(SpreadShapeClient *client, const GPtrArray *requests,
                                 GCancellable *cancellable, GError **error);

/* Reports the last failure as an error. Returns FALSE. */
gboolean spread_shape_client_fail(const SpreadShapeClient *client, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadShapeClient, spread_shape_client_clear)

/* Everything drawn for one frame in one style, independent of the view and the renderer. It is
 * immutable once its line density is measured, so threads can share it. */
#pragma once

#include "scene/layer.h"

typedef enum {
    SPREAD_KEY_RAMP,
    SPREAD_KEY_SWATCHES,
    SPREAD_KEY_SIZES,
} SpreadLegendKeyKind;

/* One card of the legend. */
typedef struct {
    SpreadLegendKeyKind kind;
    SpreadLayerStack *owner; /* of the strings */
    char *title;
    const SpreadRamp *ramp;
    int n_entries;
    struct {
        char *text;
        guint32 colour; /* of a swatch */
        double value;   /* a position on the ramp from 0 to 1, or a dot's size */
    } entries[SPREAD_N_CATEGORIES + 1];
} SpreadLegendKey;

/* The highest-degree nodes of a large graph, which have a minimum radius. */
typedef struct {
    int n;
    const int *nodes;
    const float *radii; /* in pixels */
} SpreadHubs;

typedef struct {
    SpreadFrame *frame;
    SpreadSceneOptions options;
    const SpreadPalette *palette; /* dark or light to suit `background` */
    guint32 background;

    /* Painted in this order, with the view's labels between them. */
    SpreadLayerStack *graph, *overlays;
    const SpreadDisplayList *display_list; /* in `graph` if the nodes are boxes, or else NULL */
    GArray *keys;                          /* SpreadLegendKey */

    SpreadBox bounds;      /* of the graph; always has a positive area */
    SpreadBox full_bounds; /* with the overlays */

    /* The nodes as this picture shows them. */
    const SpreadPoint *positions;
    double dot_diameter;    /* in a matrix, the side of a cell */
    const guint32 *colours; /* these two may be NULL */
    const float *sizes;
    const int *rank;   /* in a matrix or an arc diagram: each node's index along its axis */
    const int *ranked; /* the inverse; a rectangular matrix lists its rows, then its columns */
    SpreadBox matrix;
    SpreadHubs hubs;
} SpreadScene;

/* `origin` may be NULL. O(n + m). */
SpreadScene *spread_scene_new(const SpreadFrame *frame, const SpreadSceneOptions *options,
                              const SpreadDrawing *origin);

SpreadScene *spread_scene_ref(const SpreadScene *scene);
void spread_scene_unref(SpreadScene *scene);

/* The node at `pixel`, or else the nearest within `tolerance` pixels, or else -1. In a matrix it is
 * the node of the row, and above the matrix that of the column. */
int spread_scene_pick(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint pixel,
                      double tolerance);

static inline const SpreadGraph *spread_scene_graph(const SpreadScene *scene)
{
    return scene->frame->drawing->graph;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadScene, spread_scene_unref)

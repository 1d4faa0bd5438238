/* Everything drawn for one frame in one style, independent of the view and the renderer. It is
 * immutable once its line density is measured, so threads can share it. */
#pragma once

#include "scene/layer.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_KEY_RAMP,
    SPREAD_KEY_SWATCHES,
    SPREAD_KEY_SIZES,
    SPREAD_KEY_NOTE, /* only a title, and a sample line if it has an entry */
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

/* Primitives first … end - 1 of a display list. */
typedef struct {
    int first, end;
} SpreadPrimitiveRange;

typedef struct {
    SpreadFrame *frame;
    SpreadSceneOptions options;
    const SpreadPalette *palette; /* dark or light to suit `background` */
    guint32 background;

    /* Painted in this order, with the view's labels between them. */
    SpreadLayerStack *graph, *overlays;
    const SpreadDisplayList *display_list; /* in `graph` if the nodes are boxes, or else NULL */
    const SpreadPrimitiveRange *node_primitives, *edge_primitives; /* in `display_list` */
    double font_size; /* the mean in the boxes, in points */
    GArray *keys;     /* SpreadLegendKey */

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
    SpreadPartition *communities; /* whose representatives are named; may be NULL */
    gboolean coloured_by_community;

    struct SpreadCoarseBox *edge_boxes; /* private to spread_scene_pick_edge() */
} SpreadScene;

/* `origin` may be NULL. O(n + m). */
SpreadScene *spread_scene_new(const SpreadFrame *frame, const SpreadSceneOptions *options,
                              const SpreadDrawing *origin);

/* Computes the columns that the options map, which can take seconds. spread_scene_new() does so
 * too, but cannot be cancelled. Returns FALSE if cancelled. */
gboolean spread_scene_prepare(const SpreadDrawing *drawing, const SpreadSceneOptions *options,
                              GCancellable *cancellable);

SpreadScene *spread_scene_ref(const SpreadScene *scene);
void spread_scene_unref(SpreadScene *scene);

/* The node at `pixel`, or else the nearest within `tolerance` pixels, or else -1. In a matrix it is
 * the node of the row, and above the matrix that of the column. */
int spread_scene_pick(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint pixel,
                      double tolerance);

/* The nearest drawn edge within `tolerance` pixels, or else -1. In a matrix it is the edge of the
 * entry at `pixel`. */
int spread_scene_pick_edge(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint pixel,
                           double tolerance);

/* Builds the index for that, which its first call would otherwise do. O(m). Safe on any thread. */
void spread_scene_index_edges(const SpreadScene *scene);

typedef struct {
    int row, column; /* nodes */
    int edge;        /* the first that joins them, or -1 if the cell is empty */
} SpreadMatrixEntry;

/* Finds the cell at `pixel`. Returns FALSE outside the matrix, and in other pictures. */
gboolean spread_scene_pick_entry(const SpreadScene *scene, const SpreadViewport *view,
                                 SpreadPoint pixel, SpreadMatrixEntry *entry);

/* The nodes (int) whose centres are in `box`, which is in points of the drawing. In a matrix, those
 * whose rows and columns it meets. */
GArray *spread_scene_nodes_within(const SpreadScene *scene, SpreadBox box);

/* In pixels, at `scale` pixels per point. */
static inline double spread_scene_dot_radius(const SpreadScene *scene, int node, double scale)
{
    return spread_dot_radius(scene->dot_diameter, scale) * (scene->sizes ? scene->sizes[node] : 1);
}

static inline gboolean spread_scene_hides_edge(const SpreadScene *scene, int edge)
{
    return scene->options.view == SPREAD_VIEW_GRAPH && !scene->options.show_implied &&
           spread_drawing_hides_edge(scene->frame->drawing, edge);
}

/* The position of the matrix entry in the row of one node and the column of another. */
static inline SpreadPoint spread_scene_matrix_entry(const SpreadScene *scene, int row, int column)
{
    return (SpreadPoint){scene->positions[column].x, scene->positions[row].y};
}

static inline const SpreadGraph *spread_scene_graph(const SpreadScene *scene)
{
    return scene->frame->drawing->graph;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadScene, spread_scene_unref)

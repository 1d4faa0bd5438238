/* All that is drawn for one frame in one style, whatever the view and whichever the renderer.
 * Once weighed it never changes, so threads can share it. */
#pragma once

#include "scene/display-list/display-list.h"
#include "scene/layer.h"

typedef enum {
    SPREAD_KEY_RAMP,
    SPREAD_KEY_SWATCHES,
    SPREAD_KEY_SIZES,
} SpreadKeyKind;

/* One part of the legend. */
typedef struct {
    SpreadKeyKind kind;
    char *title;
    const SpreadRamp *ramp;
    int n_entries;
    struct {
        char *text;
        guint32 colour; /* of a swatch */
        double value;   /* a place along the ramp from 0 to 1, or a dot's size */
    } entries[SPREAD_N_CATEGORIES + 1];
} SpreadKey;

/* The best connected nodes of a large graph, which are never drawn smaller than their radii. */
typedef struct {
    int n;
    const int *nodes;
    const float *radii; /* in pixels */
} SpreadHubs;

/* In pixels. */
typedef struct {
    double left, right, top, bottom;
} SpreadMargins;

typedef struct {
    SpreadFrame *frame;
    SpreadStyle style;
    const SpreadPalette *palette; /* dark or light to suit `background` */
    guint32 background;

    /* From the bottom up. Labels come between the ink and the overlays. */
    SpreadStack *graph;
    SpreadDisplayList *ink; /* NULL unless the nodes are boxes */
    SpreadStack *ink_edges; /* never drawn: straight lines that tell how crowded its edges are */
    SpreadStack *overlays;
    GArray *keys; /* SpreadKey */

    SpreadBox bounds;      /* of the graph; never empty or flat */
    SpreadBox full_bounds; /* with the overlays */

    /* The nodes as this picture shows them. */
    const SpreadPoint *places;
    double dot_diameter;    /* in a matrix, the side of a cell */
    const guint32 *colours; /* these two may be NULL */
    const float *sizes;
    const int *rank;   /* in a matrix or an arc diagram: the place of each node along its axis */
    const int *ranked; /* the inverse; a rectangular matrix lists its rows, then its columns */
    SpreadBox matrix;
    SpreadHubs hubs;
} SpreadScene;

/* `origin` may be NULL. O(n + m). */
SpreadScene *spread_scene_new(const SpreadFrame *frame, const SpreadStyle *style,
                              const SpreadDrawing *origin);

/* The costlier half of the work, which drawing needs and measuring does not. */
void spread_scene_weigh(SpreadScene *scene);

SpreadScene *spread_scene_ref(const SpreadScene *scene);
void spread_scene_unref(SpreadScene *scene);

static inline const SpreadGraph *spread_scene_graph(const SpreadScene *scene)
{
    return scene->frame->drawing->graph;
}

/* The view of this size that shows all of `bounds`, with margins round it. */
SpreadView spread_view_fit(SpreadBox bounds, double width, double height, SpreadMargins margins);

/* The part of the drawing that a view shows. */
SpreadBox spread_view_box(const SpreadView *view);

/* A box of the drawing in pixels, with y0 at the top. */
SpreadBox spread_view_box_to_pixels(const SpreadView *view, SpreadBox box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadScene, spread_scene_unref)

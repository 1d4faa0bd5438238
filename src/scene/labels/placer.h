/* Places labels round their nodes at a rising sequence of scales, so that two labels that are apart
 * when placed stay apart however far the view zooms in. */
#pragma once

#include "geometry/grid.h"
#include "scene/scene.h"

/* The ratio of one scale to the last. */
#define SPREAD_LEVEL_RATIO 1.26

typedef struct {
    int node;
    char *text;
    SpreadPrimitive primitive; /* borrows `text` */
    SpreadPoint size;          /* in pixels */
    gboolean is_title;         /* of a community or a selected node; it ignores dots */
    gboolean is_placed;
    gboolean
        is_reserved; /* a title that is not shown yet, but whose room other labels leave free */
    int side;
} SpreadLabel;

typedef struct {
    const SpreadScene *scene;
    SpreadMargins margins;
    GHashTable *measured; /* from node to SpreadLabel; owns them */
    GPtrArray *placed;

    /* The present level. Pixels are those of `view`. */
    SpreadViewport view;
    SpreadGrid *reaches; /* of the placed labels: all that each could cover, on any side */
    SpreadGrid *dots;    /* that labels avoid; may be NULL */
} SpreadLabelPlacer;

void spread_label_placer_init(SpreadLabelPlacer *placer, const SpreadScene *scene);
void spread_label_placer_clear(SpreadLabelPlacer *placer);

/* Starts a level, whose scale is above the last. Labels outside the view are forgotten, and those
 * that cover one of `dots` move to a free side if they have one. `dots` (int) may be NULL. */
void spread_label_placer_zoom(SpreadLabelPlacer *placer, const SpreadViewport *view,
                              const GArray *dots);

/* The distance in pixels to the nearest labelled node, or `limit` if that is less. */
double spread_label_placer_clearance(const SpreadLabelPlacer *placer, int node, double limit);

/* Does nothing if the node has a label, or if there is no room for one. */
void spread_label_placer_add(SpreadLabelPlacer *placer, int node, gboolean may_cover_dots);

/* Reserves the room for a larger label. With `show`, shows it unless another label is in the way.
 */
void spread_label_placer_add_title(SpreadLabelPlacer *placer, int node, double font_size,
                                   gboolean show);

/* The label's box in the pixels of a view whose scale is at least that of the present level. */
SpreadBox spread_label_box(const SpreadScene *scene, const SpreadLabel *label,
                           const SpreadViewport *view);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadLabelPlacer, spread_label_placer_clear)

/* Text whose size does not follow the zoom: labels of dots, the legend and captions. */
#pragma once

#include "render/backend.h"

/* Labels as many of the view's dots as there is room for, the best connected first. No label
 * covers a dot or another label, or crosses the edge of the view. Their nodes are appended to
 * `labelled`, if it is given. */
void spread_plot_labels(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadView *view,
                        GArray *labelled);

/* Whether the view shows some nodes, and few enough to label. O(n). */
gboolean spread_view_has_label_room(const SpreadScene *scene, const SpreadView *view);

static inline gboolean spread_view_has_labels(const SpreadScene *scene, const SpreadView *view)
{
    return !scene->ink && !scene->style.hide_labels && spread_view_has_label_room(scene, view);
}

/* What to leave round the whole graph for things that do not scale with it: dots and labels. */
SpreadMargins spread_scene_margins(const SpreadScene *scene);

/* The size in pixels of the legend, when it may be `room` wide; zero if there is none. */
SpreadPoint spread_legend_size(const SpreadScene *scene, double room);
void spread_plot_legend(SpreadPlotter *plotter, const SpreadScene *scene, SpreadPoint top_left,
                        double room);

/* One line in the plain font. */
static inline SpreadPrimitive spread_text_mark(const char *text, double size, double anchor,
                                               guint32 colour)
{
    return (SpreadPrimitive){.shape = SPREAD_PRIMITIVE_TEXT,
                             .n_points = 1,
                             .fill = colour,
                             .text = text,
                             .font_size = size,
                             .anchor = anchor};
}

/* Plots a text mark, cut short with an ellipsis if it is wider than `room`. */
void spread_plot_text(SpreadPlotter *plotter, SpreadPrimitive mark, SpreadPoint at, double room);

/* What a dot is labelled with: its `label`, or else its name, on one line of modest length. */
char *spread_node_label(const SpreadGraph *graph, int node);

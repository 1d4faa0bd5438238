/* The visual properties of yEd, Gephi and Pajek, as the Graphviz attributes that style/ resolves.
 */
#pragma once

#include "io/network/builder.h"

/* "#rrggbb" or "#rrggbbaa" from channels of 0 to 255 and an opacity of 0 to 1, which may be NULL.
 * NULL if a channel is missing or out of range. */
char *spread_visual_colour(const char *red, const char *green, const char *blue,
                           const char *opacity);

/* Graphviz's name for a line style such as "dashed_dotted", or NULL for a plain line. */
const char *spread_visual_line_style(const char *name);

/* A node or an edge of a diagram, in yEd's words, which its GraphML and its GML share. The strings
 * may be NULL, and are not owned. */
typedef struct {
    const char *x, *y, *width, *height;
    gboolean from_corner; /* (x, y) is the top left corner, not the centre */
    const char *shape, *fill;
    const char *line_colour, *line_style, *line_width;
    const char *source_arrow, *target_arrow;
    const char *label, *font_size, *font_colour;
} SpreadVisual;

/* A node with a size or a shape makes the network a diagram. */
void spread_visual_apply(const SpreadVisual *visual, SpreadNetwork *network, SpreadElement element);

/* A drawing primitive: the element of both a graph's shape table and a display list. */
#pragma once

#include "core/geometry.h"

typedef enum {
    SPREAD_PRIMITIVE_POLYLINE,
    SPREAD_PRIMITIVE_CURVE,   /* 3k + 1 control points of cubic Béziers */
    SPREAD_PRIMITIVE_ELLIPSE, /* two points: the centre, and the radii */
    SPREAD_PRIMITIVE_TEXT,    /* one line; its one point is the anchor, on the baseline */
    SPREAD_PRIMITIVE_IMAGE,   /* two points: opposite corners */
} SpreadPrimitiveKind;

typedef enum {
    SPREAD_ITEM_GRAPH,
    SPREAD_ITEM_CLUSTER,
    SPREAD_ITEM_EDGE,
    SPREAD_ITEM_NODE,
} SpreadItemKind;

typedef enum {
    SPREAD_DASH_SOLID,
    SPREAD_DASH_DASHED,
    SPREAD_DASH_DOTTED,
} SpreadDash;

typedef enum {
    SPREAD_TEXT_BOLD = 1 << 0,
    SPREAD_TEXT_ITALIC = 1 << 1,
    SPREAD_TEXT_UNDERLINE = 1 << 2,
    SPREAD_TEXT_SUPERSCRIPT = 1 << 3,
    SPREAD_TEXT_SUBSCRIPT = 1 << 4,
    SPREAD_TEXT_STRIKE = 1 << 5,
    SPREAD_TEXT_OVERLINE = 1 << 6,
    SPREAD_TEXT_FITTED = 1 << 7, /* `text_width` is the room that Graphviz has left for it */
} SpreadTextFlags;

/* A fill that runs from the primitive's `fill` at `from` to `colour` at `to`. */
typedef struct {
    guint32 colour;  /* 0 for a plain fill */
    gboolean radial; /* then `from` is the centre and `to` is on the rim */
    SpreadPoint from, to;
    double step; /* if positive, the colours meet sharply at this fraction of the distance */
} SpreadGradient;

/* Colours are 0xRRGGBBAA, where an alpha of 0 paints nothing. */
typedef struct {
    SpreadPrimitiveKind kind;
    SpreadItemKind owner;
    int index;                 /* of the node, edge or subgraph */
    int first_point, n_points; /* in the `points` of the table or list */
    SpreadBox bounds;
    gboolean closed;
    guint32 stroke, fill; /* text has the colour of its fill */
    SpreadGradient gradient;
    double pen_width;
    SpreadDash dash;

    const char *text;   /* plain UTF-8 */
    const char *family; /* a font family that Pango and CSS know */
    double font_size;   /* in points of the drawing */
    double text_width;
    double anchor; /* 0 left, 0.5 middle, 1 right */
    SpreadTextFlags text_flags;

    const char *image_file; /* as the graph names it */
    gpointer image;         /* a Cairo surface, once a scene has loaded it; else a placeholder */
} SpreadPrimitive;

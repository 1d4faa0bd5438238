/* How a frame is shown, and which part of it. */
#pragma once

#include "core/frame.h"

typedef enum {
    SPREAD_OVERLAY_DENSITY = 1 << 0, /* computed from the positions if the frame has none */
    SPREAD_OVERLAY_SMOOTHED = 1 << 1,
    SPREAD_OVERLAY_TARGET = 1 << 2,
    SPREAD_OVERLAY_RAYS = 1 << 3,
    SPREAD_OVERLAY_WARP = 1 << 4, /* as a deformed grid */
    SPREAD_OVERLAY_ARROWS = 1 << 5,
    SPREAD_OVERLAY_CONSTRAINTS = 1 << 6,
} SpreadOverlays;

typedef struct {
    SpreadOverlays overlay;
    const char *name;  /* for --overlay and for actions */
    const char *label; /* marked with N_() */
    SpreadFieldKind field;
} SpreadOverlayInfo;

/* Ends with a nameless entry. */
const SpreadOverlayInfo *spread_overlays(void);

typedef enum {
    SPREAD_PICTURE_GRAPH,
    SPREAD_PICTURE_MATRIX, /* these two use the drawing's order, or else the file's */
    SPREAD_PICTURE_ARCS,
} SpreadPicture;

typedef enum {
    SPREAD_BY_FILE, /* as the file says, else plain */
    SPREAD_BY_DEGREE,
    SPREAD_BY_COMPONENT,
    SPREAD_BY_ATTRIBUTE,
    SPREAD_BY_MOVEMENT,
} SpreadMappingKind;

typedef struct {
    SpreadMappingKind kind;
    const char *attribute; /* from g_intern_string() */
} SpreadMapping;

/* A plain value, whose zero is the default. */
typedef struct {
    SpreadPicture picture;
    gboolean dark;
    SpreadOverlays overlays;
    SpreadMapping colour, size;
    gboolean hide_labels; /* of dots, which are otherwise labelled as room allows */
} SpreadStyle;

/* The point of the drawing in the middle, and the magnification. */
typedef struct {
    SpreadPoint centre;
    double scale;         /* pixels a point */
    double width, height; /* in pixels */
} SpreadView;

static inline SpreadPoint spread_view_to_pixel(const SpreadView *view, SpreadPoint p)
{
    return (SpreadPoint){view->width / 2 + (p.x - view->centre.x) * view->scale,
                         view->height / 2 - (p.y - view->centre.y) * view->scale};
}

static inline SpreadPoint spread_view_to_drawing(const SpreadView *view, SpreadPoint pixel)
{
    return (SpreadPoint){view->centre.x + (pixel.x - view->width / 2) / view->scale,
                         view->centre.y - (pixel.y - view->height / 2) / view->scale};
}

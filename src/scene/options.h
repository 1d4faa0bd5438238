/* The style in which a frame is shown, and the view transformation. */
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
    SPREAD_OVERLAY_EDGE_DENSITY = 1 << 7,
} SpreadOverlays;

typedef struct {
    SpreadOverlays overlay;
    const char *name;  /* for --overlay and for actions */
    const char *label; /* marked with N_() */
    SpreadFieldKind field;
} SpreadOverlayInfo;

/* Terminated by an entry whose name is NULL. */
const SpreadOverlayInfo *spread_overlays(void);

typedef enum {
    SPREAD_VIEW_GRAPH,
    SPREAD_VIEW_MATRIX, /* these two use the drawing's order, or else the file's */
    SPREAD_VIEW_ARCS,
} SpreadViewKind;

typedef enum {
    SPREAD_BY_FILE, /* the file's colours, or else the drawing's communities' */
    SPREAD_BY_DEGREE,
    SPREAD_BY_COMPONENT,
    SPREAD_BY_ATTRIBUTE,
    SPREAD_BY_MOVEMENT,
} SpreadMappingKind;

typedef struct {
    SpreadMappingKind kind;
    const char *attribute; /* any column, from g_intern_string() */
} SpreadMapping;

/* A plain value, whose zero is the default. */
typedef struct {
    SpreadViewKind view;
    gboolean dark;
    SpreadOverlays overlays;
    SpreadMapping colour, size;
    gboolean hide_labels;  /* of dots, and of boxes too small to read */
    gboolean show_implied; /* draws the edges that the drawing hides */
    gboolean allow_images; /* opens the local image files that the graph names */
} SpreadSceneOptions;

gboolean spread_scene_options_equal(const SpreadSceneOptions *a, const SpreadSceneOptions *b);

static inline gboolean spread_scene_options_have_heat_map(const SpreadSceneOptions *options)
{
    return options->view == SPREAD_VIEW_GRAPH &&
           options->overlays & (SPREAD_OVERLAY_DENSITY | SPREAD_OVERLAY_SMOOTHED |
                                SPREAD_OVERLAY_TARGET | SPREAD_OVERLAY_EDGE_DENSITY);
}

/* The point of the drawing at the centre of the viewport, and the zoom. */
typedef struct {
    SpreadPoint centre;
    double scale;         /* pixels per point */
    double width, height; /* in pixels */
} SpreadViewport;

/* In pixels. */
typedef struct {
    double left, right, top, bottom;
} SpreadMargins;

/* The view of this size that shows all of `bounds`, with margins round it. */
SpreadViewport spread_viewport_fit(SpreadBox bounds, double width, double height,
                                   SpreadMargins margins);

/* The part of the drawing that a view shows. */
SpreadBox spread_viewport_box(const SpreadViewport *view);

/* A box of the drawing in pixels, with y0 at the top. */
SpreadBox spread_viewport_box_to_pixels(const SpreadViewport *view, SpreadBox box);

static inline SpreadPoint spread_viewport_to_pixel(const SpreadViewport *view, SpreadPoint p)
{
    return (SpreadPoint){view->width / 2 + (p.x - view->centre.x) * view->scale,
                         view->height / 2 - (p.y - view->centre.y) * view->scale};
}

static inline SpreadPoint spread_viewport_to_drawing(const SpreadViewport *view, SpreadPoint pixel)
{
    return (SpreadPoint){view->centre.x + (pixel.x - view->width / 2) / view->scale,
                         view->centre.y - (pixel.y - view->height / 2) / view->scale};
}

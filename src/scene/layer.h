/* Layers: many items of one simple kind, which every renderer draws in bulk. Places are in the
 * drawing's points; how thick and how strong an item is at a given zoom is decided once, by
 * spread_layer_pen(), so that all renderers agree. */
#pragma once

#include "core/csr.h"
#include "scene/colour.h"
#include "scene/style.h"

#include <cairo.h>

#define SPREAD_CROWDING_LEVELS 128
#define SPREAD_LEVELS_PER_OCTAVE 6
/* An arrowhead's half width, and the length of line that it needs, in lengths of the head. */
#define SPREAD_HEAD_SPREAD 0.36
#define SPREAD_HEAD_ROOM 1.5

/* shaders/scene/item.glsl has the same numbers. */
typedef enum {
    SPREAD_LAYER_LINES,  /* from tail to head */
    SPREAD_LAYER_ARCS,   /* the same, as half circles that bulge upwards */
    SPREAD_LAYER_CURVES, /* cubic Béziers over the four points from tail to head */
    SPREAD_LAYER_HEADS,  /* arrowheads that come from the tail and stop at the head's dot */
    SPREAD_LAYER_DOTS,   /* one at each point */
    SPREAD_LAYER_CELLS,  /* a rectangle round each point */
    SPREAD_LAYER_IMAGE,
} SpreadLayerKind;

typedef struct {
    SpreadLayerKind kind;
    int n, n_points;
    const SpreadPoint *points;
    const SpreadEdge *ends; /* indices of points, for the first four kinds */
    guint32 colour;
    const guint32 *colours; /* of each item, or NULL for `colour` */
    gboolean are_nodes;     /* item i stands for node i */

    double dot_diameter; /* which sizes dots, lines and arrowheads alike */
    const float *sizes;  /* of the dot at each point, as a multiple of the usual; may be NULL */
    double
        pixels;  /* if positive: a line's width, a head's length, or a dot's or cell's least size */
    double halo; /* pixels added to the radius of each dot */
    guint32 rim; /* the colour round dots that are large enough to have one, or 0 */
    gboolean bold_rim;

    SpreadPoint cell; /* the size of each cell */
    double coverage;  /* if positive, cells shade by density: the share of the area they fill */
    cairo_surface_t *image; /* owned */
    SpreadBox box;          /* that the image fills */

    /* From spread_stack_weigh(). Around a line of level k, a unit of area holds
     * crowding_unit × 2^(k / SPREAD_LEVELS_PER_OCTAVE) of line. */
    gboolean fades;
    const guint8 *crowding;
    double crowding_unit;
    double total_length, longest;
} SpreadLayer;

/* Layers from the bottom up, with the memory that they point into. */
typedef struct {
    GArray *layers;
    GPtrArray *blocks;
    SpreadFrame *frame;
} SpreadStack;

/* Keeps `frame` alive, so that layers may point into its drawing and its graph. */
SpreadStack *spread_stack_new(const SpreadFrame *frame);
SpreadStack *spread_stack_ref(const SpreadStack *stack);
void spread_stack_unref(SpreadStack *stack);

/* Takes memory from g_malloc(), and returns it. */
gpointer spread_stack_keep(SpreadStack *stack, gpointer block);
#define spread_stack_array(stack, type, n) ((type *)spread_stack_keep(stack, g_new(type, n)))

/* Passes over a layer with no items. */
void spread_stack_add(SpreadStack *stack, SpreadLayer layer);

/* Adds the outline of a box. */
void spread_stack_add_outline(SpreadStack *stack, SpreadBox box, guint32 colour, double pixels);

static inline SpreadLayer *spread_stack_layer(const SpreadStack *stack, guint i)
{
    return &g_array_index(stack->layers, SpreadLayer, i);
}

static inline gboolean spread_layer_is_stroked(const SpreadLayer *layer)
{
    return layer->kind <= SPREAD_LAYER_CURVES;
}

static inline guint32 spread_layer_colour(const SpreadLayer *layer, int i)
{
    return layer->colours ? layer->colours[i] : layer->colour;
}

static inline int spread_layer_level(const SpreadLayer *layer, int i)
{
    return layer->crowding ? layer->crowding[i] : 0;
}

/* The two ends of a line, or the four control points of an arc or a curve. Returns how many. */
static inline int spread_layer_path(const SpreadLayer *layer, int i, SpreadPoint path[4])
{
    SpreadPoint a = layer->points[layer->ends[i].tail];
    SpreadPoint b = layer->points[layer->ends[i].head];
    path[0] = a;
    if (layer->kind == SPREAD_LAYER_ARCS) {
        double rise = fabs(b.x - a.x) * 2 / 3;
        path[1] = (SpreadPoint){a.x, a.y + rise};
        path[2] = (SpreadPoint){b.x, b.y + rise};
    } else if (layer->kind == SPREAD_LAYER_CURVES) {
        path[1] = layer->points[layer->ends[i].tail + 1];
        path[2] = layer->points[layer->ends[i].tail + 2];
    } else {
        path[1] = b;
        return 2;
    }
    path[3] = b;
    return 4;
}

static inline SpreadPoint spread_path_at(const SpreadPoint *path, int n_points, double t)
{
    return n_points == 2 ? spread_lerp(path[0], path[1], t) : spread_bezier_at(path, t);
}

/* Measures each stroked layer and, if it fades, finds how crowded each of its lines is. O(n). */
void spread_stack_weigh(SpreadStack *stack, SpreadBox bounds);

/* How a layer is drawn at one zoom, in pixels. */
typedef struct {
    double width;        /* of lines */
    double radius, halo; /* a dot's radius is its size × radius + halo */
    double rim;          /* the width of the rim, outside that radius */
    double head;         /* the length of arrowheads; 0 where there is no room for them */
    SpreadPoint half_cell;
    float opacity[SPREAD_CROWDING_LEVELS];
    float kept[SPREAD_CROWDING_LEVELS]; /* the share of the lines that are drawn */
} SpreadPen;

/* For vector formats. `scale` is in pixels a point. */
void spread_layer_pen(const SpreadLayer *layer, double scale, SpreadPen *pen);

/* For a raster of `ratio` device pixels a pixel. Lines too thin for it become fainter instead, and
 * of lines too faint for eight bits a sample is drawn more strongly, which leaves the same ink. */
void spread_layer_device_pen(const SpreadLayer *layer, double scale, double ratio, SpreadPen *pen);

/* The radius in pixels at which a dot of the usual size is shown. */
double spread_dot_radius(double dot_diameter, double scale);

static inline double spread_pen_radius(const SpreadPen *pen, const SpreadLayer *layer, int point)
{
    return pen->radius * (layer->sizes ? layer->sizes[point] : 1) + pen->halo;
}

/* A number in [0, 1) for each item, to compare with `kept`. shaders/scene/item.glsl has its twin.
 */
static inline float spread_item_lot(guint32 i)
{
    i *= 0x9e3779b1;
    i = (i ^ i >> 15) * 0x85ebca6b;
    return (float)((i ^ i >> 13) * 0xc2b2ae35 >> 8) * 0x1p-24F;
}

/* The tip and the two barbs of arrowhead i in pixels. Returns FALSE if its line is too short. */
gboolean spread_layer_head(const SpreadLayer *layer, int i, const SpreadPen *pen,
                           const SpreadView *view, SpreadPoint corners[3]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadStack, spread_stack_unref)

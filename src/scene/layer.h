/* The model of everything that is drawn: a stack of layers, painted from the bottom up. The graph,
 * its labels, the overlays, the highlights and the legend are all stacks.
 *
 * A layer is a display list, an image, or a bulk layer: many items of one simple kind. Bulk layers
 * exist because they point into the drawing's arrays: an edge costs 1 byte, against 216 as a
 * primitive with its points. spread_layer_pen() sets their widths and opacities at each zoom, so
 * all renderers agree. */
#pragma once

#include "core/csr.h"
#include "scene/colour.h"
#include "scene/display-list/display-list.h"
#include "scene/options.h"

#include <cairo.h>
#include <string.h>

#define SPREAD_LINE_DENSITY_LEVELS 128
#define SPREAD_LEVELS_PER_OCTAVE 6
/* An arrowhead's half width, and the shortest line that has one, relative to its length. */
#define SPREAD_ARROWHEAD_HALF_WIDTH 0.36
#define SPREAD_ARROWHEAD_MIN_LINE 1.5

/* shaders/scene/item.glsl has the same numbers. */
typedef enum {
    SPREAD_LAYER_LINES,      /* from tail to head */
    SPREAD_LAYER_ARCS,       /* the same, as semicircles above the axis */
    SPREAD_LAYER_CURVES,     /* chains of cubic Béziers over the points from tail to head */
    SPREAD_LAYER_ARROWHEADS, /* directed from the tail, ending at the head's dot */
    SPREAD_LAYER_DOTS,       /* one at each point */
    SPREAD_LAYER_CELLS,      /* a rectangle round each point */
    SPREAD_LAYER_IMAGE,
    SPREAD_LAYER_PRIMITIVES, /* a display list; its items, if any, give its edges their density */
} SpreadLayerKind;

typedef struct {
    SpreadLayerKind kind;
    int n, n_points;
    const SpreadPoint *points;
    const SpreadEdge *ends; /* indices of points, for the first four kinds */
    guint32 colour;
    const guint32 *colours; /* of each item, or NULL for `colour` */
    gboolean are_nodes;     /* item i represents node i */

    double dot_diameter;   /* scales dots, lines and arrowheads */
    const float *sizes;    /* the relative size of the dot at each point; may be NULL */
    double min_edge_width; /* in a display list, in pixels */
    /* If positive: a line's width, an arrowhead's length, or a dot's or cell's minimum size. */
    double pixels;
    double padding;  /* pixels added to the radius of each dot, also under an arrowhead */
    guint32 outline; /* the outline colour of sufficiently large dots, or 0 */
    gboolean bold_outline;

    SpreadPoint cell;       /* the size of each cell */
    double coverage;        /* if positive, the fraction of cells that are filled, for shading */
    cairo_surface_t *image; /* owned */
    SpreadBox box;          /* that the image fills */
    SpreadDisplayList *display_list; /* owned */

    /* From spread_layer_stack_measure_density(). Around a line of level k, the length of line per
     * unit area is density_unit × 2^(k / SPREAD_LEVELS_PER_OCTAVE). */
    gboolean fades;
    const guint8 *density_levels;
    double density_unit;
    double total_length, longest; /* the longest of the pieces */
    int max_pieces;
} SpreadLayer;

/* Layers from the bottom up, with the memory that they point into. */
typedef struct {
    GArray *layers;
    GPtrArray *blocks;
    SpreadFrame *frame;
    /* Coordinates are pixels, y downwards, instead of points of the drawing. Such a stack has no
     * bulk layers. */
    gboolean in_pixels;

    /* Of highlights: the nodes (int) to name on top, for each view, or NULL. The selected come
     * first. */
    GArray *named;
    int n_selected;
} SpreadLayerStack;

/* Keeps `frame` alive, so that layers may point into its drawing and its graph. */
SpreadLayerStack *spread_layer_stack_new(const SpreadFrame *frame);
SpreadLayerStack *spread_layer_stack_new_in_pixels(const SpreadFrame *frame);
SpreadLayerStack *spread_layer_stack_ref(const SpreadLayerStack *stack);
void spread_layer_stack_unref(SpreadLayerStack *stack);

/* Takes ownership of memory from g_malloc(), and returns it. */
gpointer spread_layer_stack_take(SpreadLayerStack *stack, gpointer block);
#define spread_layer_stack_array(stack, type, n)                                                   \
    ((type *)spread_layer_stack_take(stack, g_new(type, n)))

/* Skips an empty layer. */
void spread_layer_stack_add(SpreadLayerStack *stack, SpreadLayer layer);

/* The top layer if that is a display list, or else a new one. */
SpreadDisplayList *spread_layer_stack_top_list(SpreadLayerStack *stack);

/* Appends to that list. Copies the text. */
void spread_layer_stack_add_primitive(SpreadLayerStack *stack, SpreadPrimitive primitive,
                                      const SpreadPoint *points);

/* Collects the items of a stroked layer. */
typedef struct {
    GArray *points, *ends;
} SpreadPaths;

SpreadPaths spread_paths_new(void);
void spread_paths_clear(SpreadPaths *paths);

/* Appends a chain of lines (`degree` 1) or cubic Béziers (`degree` 3), one item each. */
void spread_paths_add(SpreadPaths *paths, const SpreadPoint *points, int n_points, int degree);

/* Takes `paths`, and adds them as the items of `layer`. Returns the completed layer. */
SpreadLayer spread_layer_stack_add_paths(SpreadLayerStack *stack, SpreadLayer layer,
                                         SpreadPaths paths);

void spread_layer_stack_add_outline(SpreadLayerStack *stack, SpreadBox box, guint32 colour,
                                    double pixels);

static inline SpreadLayer *spread_layer_stack_layer(const SpreadLayerStack *stack, guint i)
{
    return &g_array_index(stack->layers, SpreadLayer, i);
}

static inline gboolean spread_primitive_is_closed(const SpreadPrimitive *primitive)
{
    return primitive->closed || primitive->kind == SPREAD_PRIMITIVE_ELLIPSE;
}

static inline gboolean spread_layer_is_stroked(const SpreadLayer *layer)
{
    return layer->kind <= SPREAD_LAYER_CURVES;
}

static inline gboolean spread_layer_is_curved(const SpreadLayer *layer)
{
    return layer->kind == SPREAD_LAYER_ARCS || layer->kind == SPREAD_LAYER_CURVES;
}

static inline guint32 spread_layer_colour(const SpreadLayer *layer, int i)
{
    return layer->colours ? layer->colours[i] : layer->colour;
}

static inline int spread_layer_density_level(const SpreadLayer *layer, int i)
{
    return layer->density_levels ? layer->density_levels[i] : 0;
}

static inline int spread_layer_n_pieces(const SpreadLayer *layer, int i)
{
    return layer->kind == SPREAD_LAYER_CURVES ? (layer->ends[i].head - layer->ends[i].tail) / 3 : 1;
}

/* The two ends of a line, or the four control points of an arc or of one piece of a curve. Returns
 * how many. */
static inline int spread_layer_path(const SpreadLayer *layer, int i, int piece, SpreadPoint path[4])
{
    if (layer->kind == SPREAD_LAYER_CURVES) {
        memcpy(path, layer->points + layer->ends[i].tail + 3 * piece, 4 * sizeof(SpreadPoint));
        return 4;
    }
    SpreadPoint a = layer->points[layer->ends[i].tail];
    SpreadPoint b = layer->points[layer->ends[i].head];
    path[0] = a;
    if (layer->kind != SPREAD_LAYER_ARCS) {
        path[1] = b;
        return 2;
    }
    double rise = fabs(b.x - a.x) * 2 / 3;
    path[1] = (SpreadPoint){a.x, a.y + rise};
    path[2] = (SpreadPoint){b.x, b.y + rise};
    path[3] = b;
    return 4;
}

/* Measures line lengths and, in layers that fade, the density around each line. Needed for
 * drawing, but not for sizing a picture. O(n). */
void spread_layer_stack_measure_density(SpreadLayerStack *stack, SpreadBox bounds);

/* How a layer is drawn at one zoom, in pixels. */
typedef struct {
    double width;           /* of lines */
    double radius, padding; /* a dot's radius is its size × radius + padding */
    double outline;         /* the width of the outline, outside that radius */
    double head;            /* the length of arrowheads, or 0 if dots are too small for them */
    SpreadPoint half_cell;
    float opacity[SPREAD_LINE_DENSITY_LEVELS];
    float sample_rate[SPREAD_LINE_DENSITY_LEVELS]; /* the fraction of the lines that are drawn */
} SpreadPen;

/* For vector formats. `scale` is in pixels per point. */
void spread_layer_pen(const SpreadLayer *layer, double scale, SpreadPen *pen);

/* For a raster with `ratio` device pixels per pixel. Lines thinner than a device pixel fade
 * instead. Lines too faint for eight bits are sampled and drawn more opaque, which preserves the
 * mean coverage. */
void spread_layer_device_pen(const SpreadLayer *layer, double scale, double ratio, SpreadPen *pen);

/* The radius in pixels of a dot of relative size 1. */
double spread_dot_radius(double dot_diameter, double scale);

static inline double spread_pen_radius(const SpreadPen *pen, const SpreadLayer *layer, int point)
{
    return pen->radius * (layer->sizes ? layer->sizes[point] : 1) + pen->padding;
}

/* A hash of the item's index in [0, 1), for sampling. shaders/scene/item.glsl has the same one. */
static inline float spread_item_hash(guint32 i)
{
    i *= 0x9e3779b1;
    i = (i ^ i >> 15) * 0x85ebca6b;
    return (float)((i ^ i >> 13) * 0xc2b2ae35 >> 8) * 0x1p-24F;
}

/* The tip and the two barbs of arrowhead i in pixels. Returns FALSE if its line is too short. */
gboolean spread_layer_arrowhead(const SpreadLayer *layer, int i, const SpreadPen *pen,
                                const SpreadViewport *view, SpreadPoint corners[3]);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadPaths, spread_paths_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayerStack, spread_layer_stack_unref)

/* A pale tint of each community's colour beneath its dots, so that it reads as one region. The
 * nodes' colours are accumulated on a grid and blurred; the tint ends where their density falls
 * below a part of that of a single node. Isolated nodes have none. O(n). The constants were chosen
 * by eye. */
#include "numeric/scalar-grid.h"
#include "scene/build/build.h"

/* The grid has this many cells for each node along the longer side, within these limits. */
#define CELLS_PER_NODE 3.6
#define MIN_CELLS 48
#define MAX_CELLS 320
/* Each pass of the blur adds a variance of half a square cell. The border holds what it spreads. */
#define BLUR_PASSES 8
#define BORDER BLUR_PASSES
#define PEAK_OF_ONE_NODE (1 / (G_PI * BLUR_PASSES))
/* The tint fades in between these densities, as multiples of that peak. */
#define FAINTEST_DENSITY 0.35
#define FULL_DENSITY 1.1
#define LIGHT_OPACITY 0.13
#define DARK_OPACITY 0.11
#define PIXELS_PER_CELL 2

enum {
    RED,
    GREEN,
    BLUE,
    DENSITY,
    N_CHANNELS
};

static void accumulate(SpreadScalarGrid *grid, const SpreadScene *scene, SpreadBox box, int channel)
{
    double cell = spread_box_width(box) / grid->width;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++) {
        if (spread_csr_degree(spread_scene_graph(scene)->adjacency, i) == 0)
            continue;
        int x = (int)CLAMP((scene->positions[i].x - box.x0) / cell, 0, grid->width - 1);
        int y = (int)CLAMP((box.y1 - scene->positions[i].y) / cell, 0, grid->height - 1);
        spread_scalar_grid_row(grid, y)[x] +=
            (float)spread_colour_channel(scene->colours[i], channel);
    }
}

/* One pass of the kernel (1 2 1) / 4, between cells `step` apart. */
static void smooth(const SpreadScalarGrid *from, SpreadScalarGrid *to, int step)
{
    for (int y = 0; y < from->height; y++) {
        const float *in = spread_scalar_grid_row(from, y);
        float *out = spread_scalar_grid_row(to, y);
#pragma omp simd
        for (int x = 0; x < from->width; x++)
            out[x] = (in[x - step] + 2 * in[x] + in[x + step]) / 4;
    }
}

static void blur(SpreadScalarGrid *grid)
{
    g_autoptr(SpreadScalarGrid) scratch = spread_scalar_grid_new(grid->width, grid->height);
    for (int pass = 0; pass < BLUR_PASSES; pass++) {
        smooth(grid, scratch, 1);
        smooth(scratch, grid, grid->stride);
    }
}

/* As premultiplied ARGB. */
static guint32 shade(SpreadScalarGrid *const *grids, float x, float y, double opacity)
{
    double density = spread_scalar_grid_sample(grids[DENSITY], x, y);
    double t =
        MIN((density / PEAK_OF_ONE_NODE - FAINTEST_DENSITY) / (FULL_DENSITY - FAINTEST_DENSITY), 1);
    if (t <= 0)
        return 0;
    double alpha = round(255 * opacity * t * t * (3 - 2 * t));
    guint32 pixel = (guint32)alpha;
    for (int channel = RED; channel <= BLUE; channel++)
        pixel = pixel << 8 |
                (guint32)(alpha * spread_scalar_grid_sample(grids[channel], x, y) / density + 0.5);
    return pixel;
}

static cairo_surface_t *paint(SpreadScalarGrid *const *grids, double opacity)
{
    int width = PIXELS_PER_CELL * grids[0]->width, height = PIXELS_PER_CELL * grids[0]->height;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    guint32 *pixel = (guint32 *)cairo_image_surface_get_data(image);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            *pixel++ = shade(grids, (x + 0.5F) / PIXELS_PER_CELL - 0.5F,
                             (y + 0.5F) / PIXELS_PER_CELL - 0.5F, opacity);
    cairo_surface_mark_dirty(image);
    return image;
}

void spread_scene_add_community_tint(SpreadScene *scene)
{
    SpreadBox extent = scene->frame->drawing->extent;
    double cell =
        spread_box_longer_side(extent) /
        CLAMP(CELLS_PER_NODE * sqrt(spread_scene_graph(scene)->n_nodes), MIN_CELLS, MAX_CELLS);
    if (!isnormal(cell))
        return;
    int width = (int)(spread_box_width(extent) / cell) + 2 * BORDER + 1;
    int height = (int)(spread_box_height(extent) / cell) + 2 * BORDER + 1;
    SpreadBox box =
        spread_box_around(spread_box_centre(extent), (SpreadPoint){width * cell, height * cell});
    if (!(spread_box_width(box) > 0))
        return;

    /* The colours are opaque, so their alpha counts the nodes. */
    SpreadScalarGrid *grids[N_CHANNELS];
    for (int channel = 0; channel < N_CHANNELS; channel++) {
        grids[channel] = spread_scalar_grid_new(width, height);
        accumulate(grids[channel], scene, box, channel);
        blur(grids[channel]);
    }
    cairo_surface_t *image = paint(grids, scene->options.dark ? DARK_OPACITY : LIGHT_OPACITY);
    spread_layer_stack_add(scene->graph,
                           (SpreadLayer){SPREAD_LAYER_IMAGE, .image = image, .box = box});
    /* The margins of a large graph's picture are narrower than the blur. */
    scene->bounds = spread_box_union(
        scene->bounds,
        spread_box_padded(extent, BORDER * spread_box_longer_side(extent) / MAX_CELLS));
    for (int channel = 0; channel < N_CHANNELS; channel++)
        spread_scalar_grid_free(grids[channel]);
}

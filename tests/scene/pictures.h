/* Helpers for the tests of pictures. */
#pragma once

#include "core/random.h"
#include "render/export.h"
#include "support/support.h"

#include <cairo.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

/* Takes the reference to `graph`. */
static inline SpreadFrame *frame_at(SpreadGraph *graph, const SpreadPoint *position)
{
    SpreadFrame *frame = spread_frame_new(spread_drawing_new(graph, position), "test");
    spread_graph_unref(graph);
    return frame;
}

static inline SpreadFrame *random_frame(int n_nodes, int n_edges, guint64 seed)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(n_nodes, n_edges, seed);
    return spread_frame_new(test_random_drawing(graph, 500, seed), "test");
}

/* A DOT graph whose nodes have positions. */
static inline SpreadFrame *dot_frame(const char *text)
{
    g_autoptr(GError) error = NULL;
    SpreadGraph *graph = test_read_text(text, &error);
    g_assert_no_error(error);
    return frame_at(graph, graph->source->position);
}

/* Gives each edge but every fifth a wavy route of one to three pieces. */
static inline void add_bundles(SpreadFrame *frame)
{
    SpreadDrawing *drawing = frame->drawing;
    drawing->routes = spread_routes_new(SPREAD_ROUTES_FROM_BUNDLING, drawing->graph->n_edges, 0);
    for (int e = 0; e < drawing->graph->n_edges; e++) {
        SpreadEdge ends = drawing->graph->edges[e];
        SpreadPoint points[10];
        SpreadRoute route = SPREAD_NO_ROUTE;
        route.points = points;
        route.n_points = 3 * (1 + e % 3) + 1;
        for (int k = 0; k < route.n_points; k++) {
            points[k] = spread_lerp(drawing->position[ends.tail], drawing->position[ends.head],
                                    k / (route.n_points - 1.0));
            points[k].y += 20 * sin(G_PI * k / 3);
        }
        if (e % 5 != 0)
            spread_routes_set(drawing->routes, e, &route);
    }
}

/* Square communities of 100 nodes on a grid, each a star, with `n_links` random edges besides. The
 * centre of each star is its community's first node. */
static inline SpreadFrame *community_frame(int side, int n_links, guint64 seed)
{
    int n = 100 * side * side, m = 0;
    SpreadRandom random = spread_random_new(seed, 0);
    g_autofree int *place = spread_random_permutation(&random, side * side);
    g_autofree int *label = g_new(int, n);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    SpreadEdge *edges = g_new(SpreadEdge, n + n_links);
    for (int i = 0; i < n; i++) {
        int k = (i + 55) % 100;
        label[i] = i / 100;
        int x = 12 * (place[label[i]] % side) + k % 10, y = 12 * (place[label[i]] / side) + k / 10;
        position[i] = (SpreadPoint){x, y};
        if (i % 100 > 0)
            edges[m++] = (SpreadEdge){i - i % 100, i};
    }
    for (int k = 0; k < n_links; k++)
        edges[m++] = (SpreadEdge){spread_random_below(&random, n), spread_random_below(&random, n)};
    SpreadFrame *frame = frame_at(spread_graph_new(n, edges, NULL, m, FALSE), position);
    frame->drawing->communities = spread_partition_new(label, n);
    return frame;
}

/* Gives the frame one field of each kind, all smooth and all different. */
static inline void add_fields(SpreadFrame *frame)
{
    SpreadBox box = spread_box_padded(frame->drawing->extent, 10);
    for (int kind = 0; kind < SPREAD_N_FIELDS; kind++) {
        int channels = kind == SPREAD_FIELD_RAYS || kind == SPREAD_FIELD_WARP ? 2 : 1;
        SpreadField *field = frame->fields[kind] = spread_field_new(16, 12, channels, box);
        float *value = field->values;
        for (int y = 0; y < 12; y++) {
            for (int x = 0; x < 16; x++) {
                float angle = 0.4F * (float)x + 0.2F * (float)(y + kind);
                float strength = kind == SPREAD_FIELD_WARP ? 15 : 1;
                *value++ = channels == 1 ? 1 + cosf(angle) : strength * cosf(angle);
                if (channels == 2)
                    *value++ = strength * sinf(angle);
            }
        }
    }
    frame->focus = spread_box_padded(box, -spread_box_height(box) / 3);
}

static inline cairo_status_t read_from_stream(void *stream, unsigned char *data, unsigned length)
{
    return g_input_stream_read(stream, data, length, NULL, NULL) == length
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_READ_ERROR;
}

/* Exports a PNG, and has libpng read it. */
static inline cairo_surface_t *export_image(const SpreadPanel *panels, int n_panels,
                                            SpreadExportOptions options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) png =
        spread_export(panels, n_panels, SPREAD_FORMAT_PNG, &options, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_from_stream, stream);
    g_assert_cmpint(cairo_surface_status(image), ==, CAIRO_STATUS_SUCCESS);
    return image;
}

/* As 0xRRGGBBAA, premultiplied. */
static inline guint32 pixel_at(cairo_surface_t *image, SpreadPoint p)
{
    int width = cairo_image_surface_get_width(image);
    g_assert_true(p.x >= 0 && p.x < width && p.y >= 0 &&
                  p.y < cairo_image_surface_get_height(image));
    guint32 argb =
        ((const guint32 *)cairo_image_surface_get_data(image))[(int)p.y * width + (int)p.x];
    return argb << 8 | argb >> 24;
}

/* The summed difference between two images, relative to the content of the first: its summed
 * difference from its top left pixel. */
static inline double image_difference(cairo_surface_t *a, cairo_surface_t *b)
{
    int width = cairo_image_surface_get_width(a), height = cairo_image_surface_get_height(a);
    g_assert_cmpint(cairo_image_surface_get_width(b), ==, width);
    g_assert_cmpint(cairo_image_surface_get_height(b), ==, height);
    const guint8 *p = cairo_image_surface_get_data(a), *q = cairo_image_surface_get_data(b);
    gint64 difference = 0, content = 1;
    for (int k = 0; k < 4 * width * height; k++) {
        difference += abs(p[k] - q[k]);
        content += abs(p[k] - p[k % 4]);
    }
    return (double)difference / (double)content;
}

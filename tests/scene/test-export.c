#include "core/error.h"
#include "pictures.h"
#include "render/png.h"
#include "scene/colour.h"

static const SpreadOutputFormat formats[] = {SPREAD_FORMAT_PNG, SPREAD_FORMAT_SVG,
                                             SPREAD_FORMAT_PDF};

static void assert_size(const SpreadPanel *panels, int n_panels, SpreadExportOptions options,
                        int width, int height)
{
    int promised_width, promised_height;
    g_assert_true(spread_export_size(panels, n_panels, SPREAD_FORMAT_PNG, &options, &promised_width,
                                     &promised_height, NULL));
    g_assert_cmpint(promised_width, ==, width);
    g_assert_cmpint(promised_height, ==, height);
    g_autoptr(cairo_surface_t) image = export_image(panels, n_panels, options);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, width);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, height);
}

static void test_sizes(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(20, 30, 1);
    SpreadViewport view = {{250, 250}, 0.4, 300, 200};
    SpreadPanel panel = {frame, .view = &view};
    SpreadPanel panels[] = {panel, panel, panel, panel};
    assert_size(panels, 1, (SpreadExportOptions){0}, 300, 200);
    assert_size(panels, 1, (SpreadExportOptions){.dpi = 192}, 600, 400);
    assert_size(panels, 1, (SpreadExportOptions){.width = 150}, 150, 100);
    assert_size(panels, 1, (SpreadExportOptions){.height = 300}, 450, 300);
    assert_size(panels, 1, (SpreadExportOptions){.width = 1, .height = 1}, 1, 1);
    assert_size(panels, 3, (SpreadExportOptions){0}, 900, 200);
    assert_size(panels, 4, (SpreadExportOptions){0}, 600, 400);
    panels[0] = (SpreadPanel){frame, .caption = "A", .subcaption = "b"};
    assert_size(panels, 2, (SpreadExportOptions){.width = 33, .height = 700}, 33, 700);
}

static void test_impossible_sizes(void)
{
    static const SpreadExportOptions impossible[] = {{.width = G_MAXINT}, {.width = -5},
                                                     {.dpi = 1e300},      {.dpi = 1e-3},
                                                     {.dpi = -96},        {.dpi = NAN}};
    g_autoptr(SpreadFrame) frame = random_frame(20, 30, 1);
    for (gsize k = 0; k < G_N_ELEMENTS(impossible); k++) {
        for (gsize f = 0; f < G_N_ELEMENTS(formats); f++) {
            g_autoptr(GError) error = NULL;
            g_assert_null(
                spread_export(&(SpreadPanel){frame}, 1, formats[f], &impossible[k], NULL, &error));
            g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE);
        }
    }
    g_autoptr(GError) error = NULL;
    SpreadExportOptions huge = {.width = 30000, .height = 30000};
    g_assert_null(spread_export(&(SpreadPanel){frame}, 1, SPREAD_FORMAT_PNG, &huge, NULL, &error));
    g_assert_nonnull(strstr(error->message, "30000 × 30000"));
}

static void test_view_and_background(void)
{
    g_autoptr(SpreadFrame) frame = frame_at(test_path(2), (SpreadPoint[]){{0, 0}, {100, 50}});
    SpreadViewport view = {{100, 0}, 2, 300, 300};
    for (int dark = 0; dark < 2; dark++) {
        SpreadPanel panel = {frame, {.dark = dark}, .view = &view};
        g_autoptr(cairo_surface_t) opaque = export_image(&panel, 1, (SpreadExportOptions){0});
        g_autoptr(cairo_surface_t) clear =
            export_image(&panel, 1, (SpreadExportOptions){.dpi = 192, .transparent = TRUE});
        g_assert_cmphex(pixel_at(opaque, (SpreadPoint){150, 50}), ==, spread_palette(dark)->node);
        g_assert_cmphex(pixel_at(opaque, (SpreadPoint){150, 250}), ==,
                        spread_palette(dark)->background);
        g_assert_cmphex(pixel_at(clear, (SpreadPoint){300, 100}), ==, spread_palette(dark)->node);
        g_assert_cmphex(pixel_at(clear, (SpreadPoint){300, 500}), ==, 0);
    }
}

static void test_cancelled(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(20, 30, 1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    for (gsize f = 0; f < G_N_ELEMENTS(formats); f++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(
            spread_export(&(SpreadPanel){frame}, 1, formats[f], NULL, cancellable, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

static void test_png_reports_failure(void)
{
    g_autoptr(cairo_surface_t) invalid = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, -1, 1);
    g_autoptr(GError) error = NULL;
    g_assert_null(spread_png_encode(invalid, TRUE, 0, &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_FAILED);
}

static void test_large_pdf_is_rasterised(void)
{
    for (int n = 250; n <= 250000; n *= 1000) {
        g_autoptr(SpreadGraph) graph = test_path(n);
        g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
        for (int i = 0; i < n; i++)
            position[i] = (SpreadPoint){i, 0};
        g_autoptr(SpreadFrame) frame = frame_at(g_steal_pointer(&graph), position);
        g_autoptr(GBytes) pdf =
            spread_export(&(SpreadPanel){frame}, 1, SPREAD_FORMAT_PDF, NULL, NULL, NULL);
        gboolean has_image =
            memmem(g_bytes_get_data(pdf, NULL), g_bytes_get_size(pdf), "/Image", 6) != NULL;
        g_assert_cmpint(has_image, ==, n > 250);
    }
}

static void export_every_way(const SpreadFrame *frame)
{
    for (SpreadViewKind picture = 0; picture <= SPREAD_VIEW_ARCS; picture++) {
        SpreadPanel panel = {frame,
                             {picture, .overlays = 0x7f, .colour = {SPREAD_BY_MOVEMENT},
                              .size = {SPREAD_BY_COMPONENT}},
                             frame->drawing};
        SpreadExportOptions options = {.width = 200};
        for (gsize f = 0; f < G_N_ELEMENTS(formats); f++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(GBytes) bytes = spread_export(&panel, 1, formats[f], &options, NULL, &error);
            g_assert_no_error(error);
            if (formats[f] != SPREAD_FORMAT_SVG)
                continue;
            /* A number that is not finite would stand after a quote, a space, a sign or a command.
             */
            g_assert_false(
                g_regex_match_simple("[\" MC-](nan|inf)", g_bytes_get_data(bytes, NULL), 0, 0));
        }
    }
}

static void test_degenerate_drawings(void)
{
    static const SpreadPoint layouts[][3] = {
        {{5, 5}, {5, 5}, {5, 5}},
        {{0, 0}, {0, 1}, {0, 2}},
        {{0, 0}, {1e-30, 0}, {0, 1e-30}},
        {{-1e30, 0}, {1e30, 1}, {0, 2}},
        {{1e15, 1e15}, {1e15 + 1, 1e15}, {1e15, 1e15}},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(layouts); k++) {
        g_autoptr(SpreadFrame) frame =
            frame_at(test_graph(3, (int[]){0, 1, 1, 1, 1, 2}, 3), layouts[k]);
        frame->drawing->graph->directed = TRUE;
        export_every_way(frame);
    }
    for (int n = 0; n < 2; n++) {
        g_autoptr(SpreadFrame) frame = frame_at(test_graph(n, NULL, 0), layouts[0]);
        export_every_way(frame);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/sizes", test_sizes);
    g_test_add_func("/export/impossible-sizes", test_impossible_sizes);
    g_test_add_func("/export/view-and-background", test_view_and_background);
    g_test_add_func("/export/cancelled", test_cancelled);
    g_test_add_func("/export/png-reports-failure", test_png_reports_failure);
    g_test_add_func("/export/large-pdf-is-rasterised", test_large_pdf_is_rasterised);
    g_test_add_func("/export/degenerate-drawings", test_degenerate_drawings);
    return g_test_run();
}

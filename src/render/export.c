/* Lays the panels out on a page, and draws it through a back end. */
#include "render/export.h"

#include "core/error.h"
#include "core/memory-needs.h"
#include "core/memory.h"
#include "render/backend.h"
#include "render/png.h"
#include "scene/labels.h"
#include "scene/text-layout.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#define NATURAL_DPI 96.0
/* The natural side of a drawing of n dots is this many pixels × √n, within the limits below. */
#define PIXELS_PER_NODE 18.0
#define MIN_DOTS_SIDE 720.0
#define MAX_DOTS_SIDE 2000.0
/* Boxes are drawn at their true size up to this. */
#define MAX_BOXES_SIDE 6000.0
#define MIN_SIDE 64.0
/* Several panels together are no wider than this, unless a size is asked for. */
#define MAX_ROW_WIDTH 3600.0
/* A panel with a caption or a legend is at least this wide. */
#define MIN_ANNOTATED_WIDTH 360.0
#define CAPTION_HEIGHT 32.0
#define SUBCAPTION_HEIGHT 20.0
#define INSET 12.0

/* Cairo's limit on an image's side; a gigabyte of pixels; PDF's limit of 200 inches. */
#define MAX_PNG_SIDE 32767
#define MAX_PNG_PIXELS (1 << 28)
#define MAX_PDF_SIDE 19200
#define MAX_SVG_SIDE 1000000
/* Cairo keeps a kilobyte per shape of a PDF, and viewers are slow to draw them. A graph with
 * more dots and lines than this is embedded as an image of this many pixels. */
#define MAX_PDF_ITEMS 200000
#define EMBEDDED_SIDE 3600.0
/* The image, and two copies of it compressed to an eighth, as a dense drawing is. */
#define PNG_BYTES_PER_PIXEL 5.0

typedef struct {
    const SpreadPanel *panels;
    SpreadOutputFormat format;
    GPtrArray *scenes;
    GCancellable *cancellable;
    SpreadExportOptions options;
    int columns, rows;
    double caption_height; /* the height reserved for captions in each panel */
    int width, height;
    double ratio; /* output pixels per page pixel; font sizes are in page pixels */
} Page;

static double legend_height(const SpreadScene *scene, double width)
{
    double height = spread_legend_size(scene, width - 2 * INSET).y;
    return height > 0 ? height + INSET : 0;
}

static SpreadPoint natural_size(const Page *page, int i)
{
    const SpreadScene *scene = page->scenes->pdata[i];
    if (page->panels[i].view)
        return (SpreadPoint){page->panels[i].view->width, page->panels[i].view->height};

    SpreadMargins margins = spread_scene_margins(scene);
    SpreadPoint border = {margins.left + margins.right, margins.top + margins.bottom};
    double extent = spread_box_longer_side(scene->full_bounds);
    double side =
        scene->display_list
            ? MIN(extent * NATURAL_DPI / SPREAD_POINTS_PER_INCH, MAX_BOXES_SIDE - border.x)
            : CLAMP(PIXELS_PER_NODE * sqrt(spread_scene_graph(scene)->n_nodes), MIN_DOTS_SIDE,
                    MAX_DOTS_SIDE - border.x);
    if (page->columns > 1)
        side = MIN(side, MAX(MAX_ROW_WIDTH / page->columns - border.x, MIN_ANNOTATED_WIDTH));
    double min_width =
        page->caption_height > 0 || scene->keys->len > 0 ? MIN_ANNOTATED_WIDTH : MIN_SIDE;
    double width = MAX(spread_box_width(scene->full_bounds) / extent * side + border.x, min_width);
    double height = MAX(spread_box_height(scene->full_bounds) / extent * side + border.y, MIN_SIDE);
    return (SpreadPoint){width, height + legend_height(scene, width)};
}

static gboolean check_size(SpreadOutputFormat format, double width, double height, GError **error)
{
    int max_side = format == SPREAD_FORMAT_PNG   ? MAX_PNG_SIDE
                   : format == SPREAD_FORMAT_PDF ? MAX_PDF_SIDE
                                                 : MAX_SVG_SIDE;
    if (!(width >= 1 && height >= 1))
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("A picture must be at least one pixel wide and high"));
    if (width > max_side || height > max_side)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("A picture of %.0f × %.0f pixels is too large: in this format a side "
                             "can be at most %d"),
                           width, height, max_side);
    if (format == SPREAD_FORMAT_PNG && width * height > MAX_PNG_PIXELS)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("A picture of %.0f × %.0f pixels is too large: a PNG can have at most "
                             "%d million pixels; try SVG or PDF"),
                           width, height, MAX_PNG_PIXELS / 1000000);
    return TRUE;
}

static gboolean size_page(Page *page, GError **error)
{
    const SpreadExportOptions *options = &page->options;
    SpreadPoint cell = {0, 0};
    for (guint i = 0; i < page->scenes->len; i++) {
        SpreadPoint size = natural_size(page, (int)i);
        cell = (SpreadPoint){MAX(cell.x, round(size.x)), MAX(cell.y, round(size.y))};
    }
    SpreadPoint natural = {cell.x * page->columns, (cell.y + page->caption_height) * page->rows};

    gboolean sized = options->width != 0 || options->height != 0;
    double scale_x = options->width != 0 ? options->width / natural.x : INFINITY;
    double scale_y = options->height != 0 ? options->height / natural.y : INFINITY;
    double ratio = sized               ? MIN(scale_x, scale_y)
                   : options->dpi != 0 ? options->dpi / NATURAL_DPI
                                       : 1;
    double width = options->width != 0 ? options->width : round(natural.x * ratio);
    double height = options->height != 0 ? options->height : round(natural.y * ratio);
    if (!check_size(page->format, width, height, error))
        return FALSE;

    /* A smaller size shrinks the drawing but, while it fits, not the text. */
    if (sized && ratio < 1 && !page->panels[0].view) {
        double available =
            MIN(width / page->columns, 2 * height / page->rows) / MIN_ANNOTATED_WIDTH;
        ratio = MAX(ratio, MIN(available, 1));
    }
    page->width = (int)width;
    page->height = (int)height;
    page->ratio = ratio;
    return TRUE;
}

static gboolean check_memory(const Page *page, const SpreadGraph *graph, GError **error)
{
    SpreadNeed need = spread_graph_has_boxes(graph)       ? SPREAD_NEED_BOXES
                      : page->format == SPREAD_FORMAT_PNG ? SPREAD_NEED_SCENE
                      : page->format == SPREAD_FORMAT_PDF ? SPREAD_NEED_PDF
                                                          : SPREAD_NEED_SVG;
    return spread_need_check(need, graph->n_nodes, graph->n_edges, _("The picture"), error);
}

/* Builds the panels' scenes in `page->scenes`, and sizes the page. */
static gboolean lay_out_page(Page *page, int n_panels, const SpreadExportOptions *options,
                             GError **error)
{
    if (!spread_format_is_image(page->format) || n_panels < 1)
        return spread_fail(error, SPREAD_ERROR_USAGE, _("A picture can be SVG, PNG or PDF"));

    page->options = options ? *options : (SpreadExportOptions){0};
    page->columns = n_panels <= 3 ? n_panels : (int)ceil(sqrt(n_panels));
    page->rows = (n_panels + page->columns - 1) / page->columns;
    for (const SpreadPanel *panel = page->panels; panel < page->panels + n_panels; panel++) {
        if (!check_memory(page, panel->frame->drawing->graph, error))
            return FALSE;
        if (!spread_scene_prepare(panel->frame->drawing, &panel->style, page->cancellable))
            return !g_cancellable_set_error_if_cancelled(page->cancellable, error);
        g_ptr_array_add(page->scenes, spread_scene_new(panel->frame, &panel->style, panel->origin));
        double height = CAPTION_HEIGHT + (panel->subcaption ? SUBCAPTION_HEIGHT : 0);
        if (panel->caption || panel->subcaption)
            page->caption_height = MAX(page->caption_height, height);
    }
    return size_page(page, error);
}

static SpreadViewport choose_view(const SpreadPanel *panel, const SpreadScene *scene, double width,
                                  double height)
{
    if (panel->view) {
        double growth = MIN(width / panel->view->width, height / panel->view->height);
        return (SpreadViewport){panel->view->centre, panel->view->scale * growth, width, height};
    }
    return spread_legend_fit(scene, scene->full_bounds, width, height, spread_scene_margins(scene));
}

static void draw_captions(SpreadRenderBackend *backend, const SpreadPanel *panel,
                          const SpreadPalette *palette, SpreadBox cell)
{
    g_autoptr(SpreadLayerStack) captions = spread_layer_stack_new_in_pixels(panel->frame);
    SpreadPoint at = {spread_box_centre(cell).x, cell.y0 + CAPTION_HEIGHT - 6};
    double available = spread_box_width(cell) - 2 * INSET;
    if (panel->caption) {
        SpreadPrimitive primitive = spread_text_primitive(panel->caption, 16, 0.5, palette->text);
        primitive.text_flags = SPREAD_TEXT_BOLD;
        spread_layer_stack_add_text(captions, primitive, at, available);
    }
    at.y += SUBCAPTION_HEIGHT;
    if (panel->subcaption)
        spread_layer_stack_add_text(
            captions, spread_text_primitive(panel->subcaption, 12, 0.5, palette->faint_text), at,
            available);
    spread_render_stack(backend, captions, NULL);
}

static gboolean is_too_large_for_pdf(const SpreadLayerStack *stack)
{
    gint64 n_items = 0;
    for (guint i = 0; i < stack->layers->len; i++)
        n_items += spread_layer_stack_layer(stack, i)->n;
    return n_items > MAX_PDF_ITEMS;
}

static void draw_as_image(SpreadRenderBackend *backend, const SpreadLayerStack *stack,
                          const SpreadViewport *view)
{
    double ratio = EMBEDDED_SIDE / MAX(view->width, view->height);
    int width = (int)ceil(view->width * ratio), height = (int)ceil(view->height * ratio);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(image);
    cairo_scale(cr, ratio, ratio);
    g_autoptr(SpreadRenderBackend) raster_backend = spread_cairo_backend_new(cr);
    raster_backend->cancellable = backend->cancellable;
    spread_render_stack(raster_backend, stack, view);
    backend->draw_image(backend, image, (SpreadBox){0, 0, width / ratio, height / ratio});
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}

static void draw_panel(SpreadRenderBackend *backend, const Page *page, int i, SpreadBox box)
{
    const SpreadPanel *panel = &page->panels[i];
    SpreadScene *scene = page->scenes->pdata[i];
    SpreadViewport view = choose_view(panel, scene, spread_box_width(box), spread_box_height(box));
    spread_layer_stack_measure_density(scene->graph, scene->bounds);
    g_autoptr(SpreadLayerStack) labels = spread_label_layers(scene, &view);
    backend->push_viewport(backend, box);
    if (page->format == SPREAD_FORMAT_PDF && !scene->display_list &&
        is_too_large_for_pdf(scene->graph))
        draw_as_image(backend, scene->graph, &view);
    else
        spread_render_stack(backend, scene->graph, &view);
    spread_render_stack(backend, labels, &view);
    spread_render_stack(backend, scene->overlays, &view);
    g_autoptr(SpreadLayerStack) legend = spread_legend_for_view(scene, &view);
    spread_render_stack(backend, legend, &view);
    backend->pop_viewport(backend);
}

static void draw_page(SpreadRenderBackend *backend, const Page *page)
{
    backend->cancellable = page->cancellable;
    SpreadPoint whole = {page->width / page->ratio, page->height / page->ratio};
    SpreadPoint size = {whole.x / page->columns, whole.y / page->rows};
    const SpreadScene *first = page->scenes->pdata[0];
    if (!page->options.transparent)
        spread_render_box(backend, (SpreadBox){-1, -1, whole.x + 1, whole.y + 1}, 0,
                          first->background, 0);

    for (int i = 0; i < (int)page->scenes->len; i++) {
        SpreadScene *scene = page->scenes->pdata[i];
        int column = i % page->columns, row = i / page->columns;
        SpreadBox cell = {column * size.x, row * size.y, (column + 1) * size.x, (row + 1) * size.y};
        if (!page->options.transparent && scene->background != first->background)
            spread_render_box(backend, cell, 0, scene->background, 0);
        draw_captions(backend, &page->panels[i], scene->palette, cell);
        draw_panel(backend, page, i,
                   (SpreadBox){cell.x0, cell.y0 + MIN(page->caption_height, size.y / 2), cell.x1,
                               cell.y1});

        double x = round(cell.x0), y = round(cell.y0);
        guint32 rule = scene->palette->rule;
        if (column > 0)
            spread_render_box(backend, (SpreadBox){x, cell.y0, x + 1, cell.y1}, 0, rule, 0);
        if (row > 0)
            spread_render_box(backend, (SpreadBox){cell.x0, y, cell.x1, y + 1}, 0, rule, 0);
    }
}

static gboolean check_status(cairo_status_t status, const Page *page, GError **error)
{
    return status == CAIRO_STATUS_SUCCESS ||
           spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                       _("A picture of %d × %d pixels could not be made: %s"), page->width,
                       page->height, cairo_status_to_string(status));
}

static gboolean paint_page(cairo_surface_t *surface, double scale, const Page *page, GError **error)
{
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
        g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
        draw_page(backend, page);
    }
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return check_status(status, page, error) &&
           !g_cancellable_set_error_if_cancelled(page->cancellable, error);
}

static GBytes *export_png(const Page *page, GError **error)
{
    if (!spread_memory_check(PNG_BYTES_PER_PIXEL * page->width * page->height, _("The picture"),
                             error))
        return NULL;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, page->width, page->height);
    GBytes *png = NULL;
    if (paint_page(image, page->ratio, page, error))
        png =
            spread_png_encode(image, page->options.transparent, MIN(page->options.dpi, 1e6), error);
    cairo_surface_destroy(image);
    return png;
}

static cairo_status_t append_bytes(void *out, const unsigned char *data, unsigned int length)
{
    g_string_append_len(out, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static GBytes *export_pdf(const Page *page, GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    double points = SPREAD_POINTS_PER_INCH / NATURAL_DPI;
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        append_bytes, out, page->width * points, page->height * points);
    gboolean painted = paint_page(surface, page->ratio * points, page, error);
    cairo_surface_finish(surface); /* which writes the page, and can fail too */
    painted = painted && check_status(cairo_surface_status(surface), page, error);
    cairo_surface_destroy(surface);
    return painted ? g_string_free_to_bytes(g_steal_pointer(&out)) : NULL;
}

static GBytes *export_svg(const Page *page, GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    GError *failure = NULL;
    SpreadRenderBackend *backend = spread_svg_backend_new(
        out, page->width / page->ratio, page->height / page->ratio, page->ratio, &failure);
    draw_page(backend, page);
    spread_render_backend_free(backend);
    if (failure || g_cancellable_set_error_if_cancelled(page->cancellable, &failure)) {
        g_propagate_error(error, failure);
        return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&out));
}

gboolean spread_export_size(const SpreadPanel *panels, int n_panels, SpreadOutputFormat format,
                            const SpreadExportOptions *options, int *width, int *height,
                            GError **error)
{
    g_autoptr(GPtrArray) scenes =
        g_ptr_array_new_with_free_func((GDestroyNotify)spread_scene_unref);
    Page page = {panels, format, scenes};
    if (!lay_out_page(&page, n_panels, options, error))
        return FALSE;
    *width = page.width;
    *height = page.height;
    return TRUE;
}

GBytes *spread_export(const SpreadPanel *panels, int n_panels, SpreadOutputFormat format,
                      const SpreadExportOptions *options, GCancellable *cancellable, GError **error)
{
    g_autoptr(GPtrArray) scenes =
        g_ptr_array_new_with_free_func((GDestroyNotify)spread_scene_unref);
    Page page = {panels, format, scenes, cancellable};
    if (!lay_out_page(&page, n_panels, options, error))
        return NULL;
    if (format == SPREAD_FORMAT_PNG)
        return export_png(&page, error);
    return format == SPREAD_FORMAT_PDF ? export_pdf(&page, error) : export_svg(&page, error);
}

#include "scene/display-list/images.h"

#include "core/error.h"
#include "core/subgraph-view.h"
#include "io/dot/dot.h"
#include "scene/display-list/image-file.h"

#include <glib/gi18n.h>

/* The decoded images of one graph together. */
#define MAX_TOTAL_BYTES (256 << 20)
/* As in Graphviz, for a file that states no resolution. */
#define POINTS_PER_PIXEL 0.75

typedef struct {
    const SpreadGraph *graph;
    GHashTable *surfaces; /* by the name in the graph; NULL for a file that cannot be shown */
    gsize total_bytes;
} Loader;

static GHashTable *surface_table_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, NULL,
                                 (GDestroyNotify)cairo_surface_destroy);
}

/* Looks in `imagepath`, then beside the graph's file, and then in the working directory. */
static char *find_file(const SpreadGraph *graph, const char *name)
{
    const SpreadSource *source = spread_graph_root(graph)->source;
    const char *folder = source->format == SPREAD_SOURCE_DOT
                             ? ((const SpreadDotSource *)source->reader_data)->folder
                             : NULL;
    const char *search_path = spread_attributes_text(graph->attributes, 0, "imagepath");
    g_autofree char *list = g_strjoin(":", search_path ? search_path : ".", ".", NULL);
    g_auto(GStrv) entries = g_strsplit(list, ":", 0);
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *base = g_canonicalize_filename(*entry, folder);
        g_autofree char *path = g_canonicalize_filename(name, base);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    return g_canonicalize_filename(name, NULL);
}

/* Sets `error` only the first time that a name fails. */
static cairo_surface_t *load(Loader *loader, const char *name, GError **error)
{
    gpointer surface = NULL;
    if (g_hash_table_lookup_extended(loader->surfaces, name, NULL, &surface))
        return surface;
    if (strstr(name, "://")) {
        spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("it is not a local file"));
    } else if (loader->total_bytes > MAX_TOTAL_BYTES) {
        spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("the graph has too many images"));
    } else {
        g_autofree char *path = find_file(loader->graph, name);
        surface = spread_image_file_load(path, error);
    }
    if (surface)
        loader->total_bytes += (gsize)cairo_image_surface_get_stride(surface) *
                               cairo_image_surface_get_height(surface);
    g_hash_table_insert(loader->surfaces, (gpointer)name, surface);
    return surface;
}

GPtrArray *spread_images_prepare(const SpreadGraph *graph, GCancellable *cancellable)
{
    GPtrArray *notices = g_ptr_array_new_with_free_func(g_free);
    const SpreadShapeTable *shapes = graph->appearance->shapes;
    g_autoptr(GHashTable) surfaces = surface_table_new();
    Loader loader = {graph, surfaces};
    for (guint k = 0; shapes && k < shapes->primitives->len; k++) {
        const char *name = g_array_index(shapes->primitives, SpreadPrimitive, k).image_file;
        g_autoptr(GError) error = NULL;
        if (name && !g_cancellable_is_cancelled(cancellable) && !load(&loader, name, &error) &&
            error)
            g_ptr_array_add(notices, g_strdup_printf(_("The image “%s” is not shown: %s"), name,
                                                     error->message));
    }
    return notices;
}

/* An image is enlarged only if its node asks for that by `imagescale`. */
static void fit_image(SpreadDisplayList *list, const SpreadPrimitive *primitive)
{
    const SpreadAttributes *table =
        primitive->owner == SPREAD_ITEM_NODE ? list->graph->node_attributes : NULL;
    if (spread_attributes_equal(table, primitive->index, "imagescale", "both"))
        return;
    SpreadPoint *corners = spread_display_list_points(list, primitive);
    SpreadBox room = spread_box_of(corners, 2);
    double width = cairo_image_surface_get_width(primitive->image);
    double height = cairo_image_surface_get_height(primitive->image);
    double scale = MIN(spread_box_width(room) / width, spread_box_height(room) / height);
    if (!spread_attributes_text(table, primitive->index, "imagescale") ||
        !spread_attributes_flag(table, primitive->index, "imagescale", TRUE))
        scale = MIN(scale, POINTS_PER_PIXEL);
    SpreadBox box =
        spread_box_around(spread_box_centre(room), (SpreadPoint){width * scale, height * scale});
    corners[0] = (SpreadPoint){box.x0, box.y0};
    corners[1] = (SpreadPoint){box.x1, box.y1};
}

void spread_display_list_load_images(SpreadDisplayList *list)
{
    Loader loader = {list->graph, list->images = surface_table_new()};
    for (guint k = 0; k < list->primitives->len; k++) {
        SpreadPrimitive *primitive = spread_display_list_get(list, k);
        if (primitive->image_file)
            primitive->image = load(&loader, primitive->image_file, NULL);
        if (primitive->image)
            fit_image(list, primitive);
    }
}

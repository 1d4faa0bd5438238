#include "scene/display-list/image-file.h"

#include "core/error.h"

#include <errno.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n.h>
#include <math.h>
#include <sys/stat.h>

#define MAX_FILE_BYTES (32 << 20)
#define MAX_PIXELS 40e6
/* A larger image is reduced to this as it is decoded: 15 inches of a drawing. */
#define MAX_SIDE 1440.0
/* The cache is emptied when it has this much. It is more than one graph may use. */
#define MAX_CACHE_BYTES (320 << 20)

typedef struct {
    int width, height;
    guint32 *pixels; /* as Cairo's ARGB32 */
    GError *error;   /* instead of the others */
} Image;

static void clear_image(gpointer data)
{
    Image *image = data;
    g_free(image->pixels);
    g_clear_error(&image->error);
}

static void image_unref(gpointer image)
{
    g_atomic_rc_box_release_full(image, clear_image);
}

/* A size of zero makes the loader give up. */
static void limit_size(GdkPixbufLoader *loader, int width, int height, gboolean *too_large)
{
    *too_large = (double)width * height > MAX_PIXELS;
    double scale = *too_large ? 0 : MAX_SIDE / MAX(MAX(width, height), 1);
    if (scale < 1)
        gdk_pixbuf_loader_set_size(loader, (int)ceil(width * scale), (int)ceil(height * scale));
}

static void copy_pixels(Image *image, const GdkPixbuf *pixbuf)
{
    image->width = gdk_pixbuf_get_width(pixbuf);
    image->height = gdk_pixbuf_get_height(pixbuf);
    guint32 *out = image->pixels = g_new(guint32, (gsize)image->width * image->height);
    int n_channels = gdk_pixbuf_get_n_channels(pixbuf);
    for (int y = 0; y < image->height; y++) {
        const guint8 *in =
            gdk_pixbuf_read_pixels(pixbuf) + (gsize)y * gdk_pixbuf_get_rowstride(pixbuf);
        for (int x = 0; x < image->width; x++, in += n_channels) {
            guint32 alpha = n_channels == 4 ? in[3] : 255;
            *out++ = alpha << 24 | in[0] * alpha / 255 << 16 | in[1] * alpha / 255 << 8 |
                     in[2] * alpha / 255;
        }
    }
}

/* The decoder is given bytes and no address, so an SVG cannot refer to other files. */
static Image *decode(const char *path)
{
    Image *image = g_atomic_rc_box_new0(Image);
    g_autofree char *bytes = NULL;
    gsize length;
    if (!g_file_get_contents(path, &bytes, &length, &image->error))
        return image;
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new();
    gboolean too_large = FALSE;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(limit_size), &too_large);
    gboolean decoded = gdk_pixbuf_loader_write(loader, (const guchar *)bytes, length, NULL) &&
                       gdk_pixbuf_loader_close(loader, NULL);
    if (too_large)
        spread_fail(&image->error, SPREAD_ERROR_UNSUITABLE, _("it has over %.0f million pixels"),
                    MAX_PIXELS / 1e6);
    else if (!decoded || !gdk_pixbuf_loader_get_pixbuf(loader))
        spread_fail(&image->error, SPREAD_ERROR_UNSUITABLE,
                    _("it is damaged, or not in a known image format"));
    else
        copy_pixels(image, gdk_pixbuf_loader_get_pixbuf(loader));
    return image;
}

static Image *decode_once(const char *path, const struct stat *file)
{
    static GMutex mutex;
    static GHashTable *cache;
    static gsize n_bytes;
    g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&mutex);
    if (!cache)
        cache = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, image_unref);
    g_autofree char *key = g_strdup_printf("%lld.%ld %s", (long long)file->st_ctim.tv_sec,
                                           (long)file->st_ctim.tv_nsec, path);
    Image *image = g_hash_table_lookup(cache, key);
    if (!image) {
        if (n_bytes > MAX_CACHE_BYTES) {
            g_hash_table_remove_all(cache);
            n_bytes = 0;
        }
        image = decode(path);
        n_bytes += sizeof(guint32) * image->width * image->height;
        g_hash_table_insert(cache, g_steal_pointer(&key), image);
    }
    return g_atomic_rc_box_acquire(image);
}

/* The files of /proc, which may never end, are regular but have no size. */
static gboolean check_file(const char *path, struct stat *file, GError **error)
{
    if (stat(path, file) != 0)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE, "%s", g_strerror(errno));
    if (!S_ISREG(file->st_mode))
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("it is not a regular file"));
    if (file->st_size == 0)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("it is empty"));
    return file->st_size <= MAX_FILE_BYTES ||
           spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("it is larger than %d MB"),
                       MAX_FILE_BYTES >> 20);
}

cairo_surface_t *spread_image_file_load(const char *path, GError **error)
{
    static const cairo_user_data_key_t owner;
    struct stat file;
    if (!check_file(path, &file, error))
        return NULL;
    Image *image = decode_once(path, &file);
    if (image->error) {
        g_propagate_error(error, g_error_copy(image->error));
        image_unref(image);
        return NULL;
    }
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((guchar *)image->pixels, CAIRO_FORMAT_ARGB32,
                                            image->width, image->height, 4 * image->width);
    cairo_surface_set_user_data(surface, &owner, image, image_unref);
    return surface;
}

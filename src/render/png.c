#include "render/png.h"

#include "core/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <zlib.h>

/* Strips of about this many bytes are compressed independently, in parallel, and concatenated. */
#define STRIP_BYTES (1 << 19)
/* On line drawings, higher levels take three times as long and save a tenth. */
#define LEVEL 2

typedef struct {
    guint8 *compressed;
    gsize n_compressed, n_raw;
    guint32 checksum;
    int status; /* Z_OK, or a zlib error */
} Strip;

static void append_word(GByteArray *out, guint32 word)
{
    guint32 big = GUINT32_TO_BE(word);
    g_byte_array_append(out, (const guint8 *)&big, 4);
}

static void append_chunk(GByteArray *out, const char *type, gconstpointer data, gsize size)
{
    append_word(out, size);
    guint start = out->len;
    g_byte_array_append(out, (const guint8 *)type, 4);
    g_byte_array_append(out, data, size);
    append_word(out, crc32(0, out->data + start, out->len - start));
}

static guint8 *write_row(guint8 *out, const guint32 *pixels, int width, gboolean alpha)
{
    *out++ = 0; /* no filter */
    for (int x = 0; x < width; x++) {
        guint32 opacity = pixels[x] >> 24;
        gboolean partial = alpha && opacity > 0 && opacity < 255;
        for (int shift = 16; shift >= 0; shift -= 8) {
            guint32 value = pixels[x] >> shift & 0xff;
            *out++ = partial ? MIN((value * 255 + opacity / 2) / opacity, 255) : value;
        }
        if (alpha)
            *out++ = opacity;
    }
    return out;
}

static Strip compress_strip(cairo_surface_t *image, int first, int end, gboolean alpha)
{
    int width = cairo_image_surface_get_width(image);
    gsize stride = cairo_image_surface_get_stride(image);
    const guint8 *data = cairo_image_surface_get_data(image);
    Strip strip = {.n_raw = (gsize)(end - first) * (1 + (alpha ? 4 : 3) * width)};
    g_autofree guint8 *raw = g_malloc(strip.n_raw);
    guint8 *next = raw;
    for (int y = first; y < end; y++)
        next = write_row(next, (const guint32 *)(data + y * stride), width, alpha);
    strip.checksum = adler32(1, raw, strip.n_raw);

    z_stream stream = {.next_in = raw, .avail_in = strip.n_raw};
    strip.status = deflateInit2(&stream, LEVEL, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
    if (strip.status != Z_OK)
        return strip;
    stream.avail_out = deflateBound(&stream, strip.n_raw) + 16;
    stream.next_out = strip.compressed = g_malloc(stream.avail_out);
    gboolean last = end == cairo_image_surface_get_height(image);
    int result = deflate(&stream, last ? Z_FINISH : Z_SYNC_FLUSH);
    if (last ? result != Z_STREAM_END : result != Z_OK || stream.avail_out == 0)
        strip.status = result < 0 ? result : Z_BUF_ERROR;
    strip.n_compressed = stream.total_out;
    strip.compressed = g_realloc(strip.compressed, strip.n_compressed);
    deflateEnd(&stream); /* reports only that the stream is unfinished, as all but the last are */
    return strip;
}

static void append_header(GByteArray *out, int width, int height, gboolean alpha, double dpi)
{
    g_byte_array_append(out, (const guint8 *)"\x89PNG\r\n\x1a\n", 8);
    guint32 header[4] = {GUINT32_TO_BE(width), GUINT32_TO_BE(height),
                         GUINT32_TO_BE(8U << 24 | (alpha ? 6U : 2U) << 16)};
    append_chunk(out, "IHDR", header, 13);
    if (dpi > 0) {
        guint32 per_metre = GUINT32_TO_BE((guint32)lround(dpi / 0.0254));
        guint32 resolution[3] = {per_metre, per_metre, GUINT32_TO_BE(1U << 24)};
        append_chunk(out, "pHYs", resolution, 9);
    }
}

static GBytes *fail(GError **error, const char *reason)
{
    spread_fail(error, SPREAD_ERROR_FAILED, _("The PNG image could not be encoded: %s"), reason);
    return NULL;
}

GBytes *spread_png_encode(cairo_surface_t *image, gboolean alpha, double dpi, GError **error)
{
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS)
        return fail(error, cairo_status_to_string(cairo_surface_status(image)));
    cairo_surface_flush(image);
    int width = cairo_image_surface_get_width(image);
    int height = cairo_image_surface_get_height(image);
    int rows = MAX(1, STRIP_BYTES / (4 * width));
    int n_strips = (height + rows - 1) / rows;
    g_autofree Strip *strips = g_new(Strip, n_strips);
#pragma omp parallel for schedule(dynamic) if (n_strips > 2)
    for (int k = 0; k < n_strips; k++)
        strips[k] = compress_strip(image, k * rows, MIN((k + 1) * rows, height), alpha);

    g_autoptr(GByteArray) out = g_byte_array_new();
    append_header(out, width, height, alpha, dpi);
    append_chunk(out, "IDAT", "\x78\x5e", 2);
    guint32 checksum = 1;
    int status = Z_OK;
    for (int k = 0; k < n_strips; k++) {
        status = MIN(status, strips[k].status);
        append_chunk(out, "IDAT", strips[k].compressed, strips[k].n_compressed);
        checksum = adler32_combine(checksum, strips[k].checksum, (z_off_t)strips[k].n_raw);
        g_free(strips[k].compressed);
    }
    if (status != Z_OK)
        return fail(error, zError(status));
    checksum = GUINT32_TO_BE(checksum);
    append_chunk(out, "IDAT", &checksum, 4);
    append_chunk(out, "IEND", "", 0);
    return g_byte_array_free_to_bytes(g_steal_pointer(&out));
}

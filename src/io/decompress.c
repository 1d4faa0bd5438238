/* Detects compressed data and archives. gzip and bzip2 are not left to libarchive, which does not
 * verify gzip's checksum, and ignores whatever follows the last stream that it recognises. */
#include "core/error.h"
#include "io/archive.h"

#include <bzlib.h>
#include <glib/gi18n.h>
#include <string.h>
#include <zlib.h>

/* Bytes of output between checks for cancellation. */
#define CHUNK ((gsize)1 << 20)
/* Enough for a compressed member of a compressed archive; an archive can contain itself. */
#define MAX_LAYERS 3
#define GZIP_WINDOW_BITS (MAX_WBITS + 16)

typedef enum {
    STATUS_MORE,
    STATUS_END,
    STATUS_CORRUPT
} Status;

typedef union {
    z_stream gzip;
    bz_stream bzip2;
} Stream;

typedef struct {
    char *next;
    unsigned left;
} Span;

typedef struct {
    const char *name, *magic;
    gboolean (*begin)(Stream *stream); /* NULL for a format that libarchive reads */
    Status (*step)(Stream *stream, Span *in, Span *out);
    void (*end)(Stream *stream);
} Codec;

static gboolean gzip_begin(Stream *stream)
{
    stream->gzip = (z_stream){0};
    return inflateInit2(&stream->gzip, GZIP_WINDOW_BITS) == Z_OK;
}

static Status gzip_step(Stream *stream, Span *in, Span *out)
{
    z_stream *z = &stream->gzip;
    z->next_in = (Bytef *)in->next;
    z->avail_in = in->left;
    z->next_out = (Bytef *)out->next;
    z->avail_out = out->left;
    int code = inflate(z, Z_NO_FLUSH);
    *in = (Span){(char *)z->next_in, z->avail_in};
    *out = (Span){(char *)z->next_out, z->avail_out};
    return code == Z_STREAM_END                  ? STATUS_END
           : code == Z_OK || code == Z_BUF_ERROR ? STATUS_MORE
                                                 : STATUS_CORRUPT;
}

static void gzip_end(Stream *stream)
{
    inflateEnd(&stream->gzip);
}

static gboolean bzip2_begin(Stream *stream)
{
    stream->bzip2 = (bz_stream){0};
    return BZ2_bzDecompressInit(&stream->bzip2, 0, 0) == BZ_OK;
}

static Status bzip2_step(Stream *stream, Span *in, Span *out)
{
    bz_stream *z = &stream->bzip2;
    z->next_in = in->next;
    z->avail_in = in->left;
    z->next_out = out->next;
    z->avail_out = out->left;
    int code = BZ2_bzDecompress(z);
    *in = (Span){z->next_in, z->avail_in};
    *out = (Span){z->next_out, z->avail_out};
    return code == BZ_STREAM_END ? STATUS_END : code == BZ_OK ? STATUS_MORE : STATUS_CORRUPT;
}

static void bzip2_end(Stream *stream)
{
    BZ2_bzDecompressEnd(&stream->bzip2);
}

/* In a magic number, '?' matches any byte. */
static const Codec codecs[] = {
    {"gzip", "\x1f\x8b", gzip_begin, gzip_step, gzip_end},
    {"bzip2", "BZh?1AY&SY", bzip2_begin, bzip2_step, bzip2_end},
    {"xz", "\3757zXZ"},
    {"Zstandard", "\x28\xb5\x2f\xfd"},
};

static gboolean starts_with(Span data, const char *magic)
{
    for (unsigned k = 0; magic[k]; k++) {
        if (k >= data.left || (magic[k] != '?' && magic[k] != data.next[k]))
            return FALSE;
    }
    return TRUE;
}

static gboolean decompress_member(const Codec *codec, Stream *stream, Span *in,
                                  SpreadBuffer *output, GCancellable *cancellable, GError **error)
{
    for (;;) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
            !spread_buffer_reserve(output, CHUNK, error))
            return FALSE;
        Span out = {output->data + output->length, CHUNK};
        Status status = codec->step(stream, in, &out);
        output->length += CHUNK - out.left;
        if (status == STATUS_END)
            return TRUE;
        if (status == STATUS_CORRUPT)
            return spread_fail_at(error, output->name, 0, _("the %s data is damaged"), codec->name);
        if (in->left == 0 && out.left > 0)
            return spread_fail_at(error, output->name, spread_buffer_line(output, output->length),
                                  _("the %s data is cut short"), codec->name);
    }
}

static gboolean decompress_all(const Codec *codec, SpreadBuffer *buffer, GCancellable *cancellable,
                               GError **error)
{
    g_auto(SpreadBuffer) output = {.name = buffer->name};
    Span in = {buffer->data, (unsigned)buffer->length};
    while (starts_with(in, codec->magic)) {
        Stream stream;
        if (!codec->begin(&stream))
            return spread_fail_at(error, output.name, 0,
                                  _("there is not enough memory to read it"));
        gboolean ok = decompress_member(codec, &stream, &in, &output, cancellable, error);
        codec->end(&stream);
        if (!ok)
            return FALSE;
    }
    /* Tape blocks are padded with zeros; anything else might be lost content. */
    for (unsigned k = 0; k < in.left; k++) {
        if (in.next[k])
            return spread_fail_at(error, output.name, 0, _("the %s data is damaged"), codec->name);
    }
    spread_buffer_replace(buffer, g_realloc(g_steal_pointer(&output.data), output.length + 1),
                          output.length);
    return TRUE;
}

static gboolean is_tar(const SpreadBuffer *buffer)
{
    const gsize magic_offset = 257;
    return buffer->length >= 512 && memcmp(buffer->data + magic_offset, "ustar", 5) == 0 &&
           memchr(buffer->data, '\0', magic_offset);
}

static gboolean remove_layer(SpreadBuffer *buffer, GCancellable *cancellable, GError **error)
{
    Span data = {buffer->data, (unsigned)buffer->length};
    for (const Codec *codec = codecs; codec < codecs + G_N_ELEMENTS(codecs); codec++) {
        if (starts_with(data, codec->magic))
            return codec->begin
                       ? decompress_all(codec, buffer, cancellable, error)
                       : spread_archive_decompress(buffer, codec->name, cancellable, error);
    }
    if (starts_with(data, "PK\x03\x04") || is_tar(buffer))
        return spread_archive_extract(buffer, is_tar(buffer) ? "tar" : "zip", cancellable, error);
    if (starts_with(data, "7z\xbc\xaf"))
        return spread_fail_at(error, buffer->name, 0,
                              _("this is a %s archive; unpack it and open the graph inside"), "7z");
    return !starts_with(data, "\xd0\xcf\x11\xe0") ||
           spread_fail_at(error, buffer->name, 0, "%s", _(SPREAD_SPREADSHEET_MESSAGE));
}

gboolean spread_decompress(SpreadBuffer *buffer, GCancellable *cancellable, GError **error)
{
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
        if (!remove_layer(buffer, cancellable, error))
            return FALSE;
    }
    return TRUE;
}

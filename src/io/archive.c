/* xz and Zstandard streams, and tar and zip archives, through libarchive. Everything stays in
 * memory: a member's path is only ever compared and shown. */
#include "io/archive.h"

#include "core/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>

/* Bytes of output between checks for cancellation. */
#define CHUNK ((gsize)1 << 20)

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

typedef struct {
    const SpreadBuffer *buffer;
    const char *kind;
    GCancellable *cancellable;
} Source;

#define SPREADSHEET_MEMBER "^(xl/workbook\\.|content\\.xml$)"
#define HIDDEN_MEMBER "(^|/)(\\.[^/.]|__MACOSX/)"

/* The first pattern that a member's path matches gives its rank; the lowest rank is read. */
static const char *const ranks[] = {
    "(^|/)([^/]+)/\\2\\.(mtx|rb)$", /* SuiteSparse's main matrix */
    "(^|/)out\\.[^/]*$",            /* KONECT's edges */
    "\\.(graphml|gexf|gml|net|paj|gv|dot|cyjs|sif|hgr|bench|blif)$",
    "(?<!_coord)\\.(mtx|rb|[rcp][surz]a|graph|metis|gr|col|edges|edgelist)$",
    "(edge|link)[^/]*$",
    "^(?!.*(readme|licen[cs]e|node)[^/]*$).*\\.(csv|tsv|txt|json|xml)$",
    "",
};

static gboolean fail_damaged(const Source *source, GError **error)
{
    return spread_fail_at(error, source->buffer->name, 0, _("the %s data is damaged or cut short"),
                          source->kind);
}

static gboolean read_data(const Source *source, Archive *archive, SpreadBuffer *output,
                          GError **error)
{
    for (;;) {
        if (g_cancellable_set_error_if_cancelled(source->cancellable, error) ||
            !spread_buffer_reserve(output, CHUNK, error))
            return FALSE;
        la_ssize_t count = archive_read_data(archive, output->data + output->length, CHUNK);
        if (count <= 0)
            return count == 0 || fail_damaged(source, error);
        output->length += count;
    }
}

static void move_content(SpreadBuffer *from, SpreadBuffer *to)
{
    spread_buffer_replace(to, g_realloc(g_steal_pointer(&from->data), from->length + 1),
                          from->length);
}

gboolean spread_archive_decompress(SpreadBuffer *buffer, const char *kind,
                                   GCancellable *cancellable, GError **error)
{
    Source source = {buffer, kind, cancellable};
    g_auto(SpreadBuffer) output = {.name = buffer->name};
    g_autoptr(Archive) archive = archive_read_new();
    struct archive_entry *entry;
    /* Any other status means that libarchive would run another program. */
    if ((g_str_equal(kind, "xz") ? archive_read_support_filter_xz(archive)
                                 : archive_read_support_filter_zstd(archive)) != ARCHIVE_OK)
        return spread_fail_at(error, buffer->name, 0,
                              _("this is a %s archive; unpack it and open the graph inside"), kind);
    archive_read_support_format_raw(archive);
    if (archive_read_open_memory(archive, buffer->data, buffer->length) != ARCHIVE_OK ||
        archive_read_next_header(archive, &entry) != ARCHIVE_OK ||
        archive_filter_count(archive) < 2)
        return fail_damaged(&source, error);
    if (!read_data(&source, archive, &output, error))
        return FALSE;
    move_content(&output, buffer);
    return TRUE;
}

static Archive *open_archive(const Source *source)
{
    g_autoptr(Archive) archive = archive_read_new();
    archive_read_support_format_tar(archive);
    archive_read_support_format_zip_seekable(archive);
    return archive_read_open_memory(archive, source->buffer->data, source->buffer->length) ==
                   ARCHIVE_OK
               ? g_steal_pointer(&archive)
               : NULL;
}

/* The members' paths in order, with an empty one for whatever is not a visible file. */
static GPtrArray *list_members(const Source *source, GError **error)
{
    g_autoptr(Archive) archive = open_archive(source);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GRegex) hidden = g_regex_new(HIDDEN_MEMBER, 0, 0, NULL);
    struct archive_entry *entry;
    int status = ARCHIVE_FATAL;
    while (archive && ((status = archive_read_next_header(archive, &entry)) == ARCHIVE_OK ||
                       status == ARCHIVE_WARN)) {
        const char *raw = archive_entry_pathname(entry);
        char *path = g_utf8_make_valid(raw ? raw : "?", -1);
        if (archive_entry_filetype(entry) != AE_IFREG || g_regex_match(hidden, path, 0, NULL))
            *path = '\0';
        g_ptr_array_add(paths, path);
    }
    if (status == ARCHIVE_EOF)
        return g_steal_pointer(&paths);
    fail_damaged(source, error);
    return NULL;
}

/* The first path that matches, or -1. */
static int find_member(const GPtrArray *paths, const char *pattern, int *n_matches)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    int first = -1;
    *n_matches = 0;
    for (int k = (int)paths->len - 1; k >= 0; k--) {
        if (*(const char *)paths->pdata[k] && g_regex_match(regex, paths->pdata[k], 0, NULL)) {
            first = k;
            ++*n_matches;
        }
    }
    return first;
}

static gboolean read_member(const Source *source, int index, SpreadBuffer *output, GError **error)
{
    g_autoptr(Archive) archive = open_archive(source);
    struct archive_entry *entry = NULL;
    for (int k = 0; k <= index; k++) {
        if (!archive || archive_read_next_header(archive, &entry) < ARCHIVE_WARN)
            return fail_damaged(source, error);
    }
    if (archive_entry_is_encrypted(entry))
        return spread_fail_at(error, output->name, 0, _("the archive is encrypted"));
    return read_data(source, archive, output, error);
}

/* SuiteSparse keeps those of NAME.mtx in NAME_coord.mtx. */
static gboolean read_coordinates(const Source *source, const GPtrArray *paths, const char *path,
                                 GBytes **coordinates, GError **error)
{
    const char *suffix = strrchr(path, '.');
    g_autofree char *wanted =
        g_strdup_printf("%.*s_coord.mtx", suffix ? (int)(suffix - path) : 0, path);
    g_auto(SpreadBuffer) output = {.name = source->buffer->name};
    guint index;
    if (*coordinates ||
        !g_ptr_array_find_with_equal_func((GPtrArray *)paths, wanted, g_str_equal, &index))
        return TRUE;
    if (!read_member(source, (int)index, &output, error))
        return FALSE;
    *coordinates = g_bytes_new_take(g_steal_pointer(&output.data), output.length);
    return TRUE;
}

gboolean spread_archive_extract(SpreadBuffer *buffer, const char *kind, GCancellable *cancellable,
                                GError **error)
{
    Source source = {buffer, kind, cancellable};
    g_autoptr(GPtrArray) paths = list_members(&source, error);
    int n_matches;
    if (!paths)
        return FALSE;
    if (find_member(paths, SPREADSHEET_MEMBER, &n_matches) >= 0)
        return spread_fail_at(error, buffer->name, 0, "%s", _(SPREAD_SPREADSHEET_MESSAGE));
    int index = -1;
    for (gsize rank = 0; index < 0 && rank < G_N_ELEMENTS(ranks); rank++)
        index = find_member(paths, ranks[rank], &n_matches);
    if (index < 0)
        return spread_fail_at(error, buffer->name, 0, _("the archive contains no file"));

    g_auto(SpreadBuffer) output = {.name = buffer->name};
    if (!read_member(&source, index, &output, error) ||
        !read_coordinates(&source, paths, paths->pdata[index], &buffer->coordinates, error))
        return FALSE;
    move_content(&output, buffer);
    g_free(buffer->member);
    buffer->member = g_strdup(paths->pdata[index]);
    find_member(paths, "", &n_matches);
    buffer->has_other_members |= n_matches > 1;
    return TRUE;
}

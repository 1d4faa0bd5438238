#include "io/input.h"

#include "core/error.h"
#include "io/buffer.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <unistd.h>

#define READ_CHUNK ((gsize)1 << 16)
#define DETECTION_BYTES 4096
#define DECLARES_LATIN1 "charset\"?\\s*=\\s*\"?" SPREAD_LATIN1_PATTERN

static void add_notice(SpreadInput *input, gint64 line, const char *message)
{
    g_autoptr(GError) located = NULL;
    spread_fail_at(&located, input->name, line, "%s", message);
    g_ptr_array_add(input->notices, g_strdup(located->message));
}

static SpreadInput *input_from_buffer(SpreadBuffer *buffer, const SpreadReadOptions *options,
                                      GCancellable *cancellable, GError **error)
{
    if (!spread_decompress(buffer, cancellable, error) || !spread_decode(buffer, error))
        return NULL;

    g_autofree char *name = g_strjoin("/", buffer->name, buffer->member, NULL);
    SpreadInput *input = g_new(SpreadInput, 1);
    *input = (SpreadInput){
        .name = g_utf8_make_valid(name, -1),
        .text = buffer->data,
        .length = buffer->length,
        .recoded = buffer->recoded,
        .coordinates = g_steal_pointer(&buffer->coordinates),
        .notices = g_ptr_array_new_with_free_func(g_free),
        .options = options ? *options : (SpreadReadOptions){0},
        .cancellable = cancellable,
    };
    input->bytes = g_bytes_new_take(g_steal_pointer(&buffer->data), buffer->length);
    if (buffer->has_other_members)
        add_notice(input, 0, _("this file was read, of several in the archive"));
    if (buffer->guessed_line > 0 &&
        !g_regex_match_simple(DECLARES_LATIN1, input->text, G_REGEX_CASELESS, 0))
        add_notice(input, buffer->guessed_line,
                   _("this is not UTF-8, so it was read as Latin-1 (Windows-1252)"));
    return input;
}

SpreadInput *spread_input_new(const char *name, gconstpointer data, gsize length,
                              const SpreadReadOptions *options, GError **error)
{
    g_auto(SpreadBuffer) buffer = {.name = name};
    if (!spread_buffer_reserve(&buffer, length, error))
        return NULL;
    if (length > 0)
        memcpy(buffer.data, data, length);
    buffer.length = length;
    return input_from_buffer(&buffer, options, NULL, error);
}

/* 0 if it is unknown. */
static gsize expected_size(GInputStream *stream)
{
    if (!G_IS_FILE_INPUT_STREAM(stream))
        return 0;
    g_autoptr(GFileInfo) info = g_file_input_stream_query_info(
        G_FILE_INPUT_STREAM(stream), G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, NULL);
    return info ? g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_STANDARD_SIZE) : 0;
}

static SpreadInput *load(const char *name, GInputStream *stream, const SpreadReadOptions *options,
                         GCancellable *cancellable, GError **error)
{
    g_auto(SpreadBuffer) buffer = {.name = name};
    for (gsize size = expected_size(stream) + READ_CHUNK;; size = READ_CHUNK) {
        if (!spread_buffer_reserve(&buffer, size, error))
            return NULL;
        g_autoptr(GError) failure = NULL;
        gssize count = g_input_stream_read(stream, buffer.data + buffer.length,
                                           buffer.capacity - buffer.length, cancellable, &failure);
        if (count == 0)
            return input_from_buffer(&buffer, options, cancellable, error);
        if (count < 0) {
            if (!g_cancellable_set_error_if_cancelled(cancellable, error))
                spread_fail_at(error, name, 0, "%s", failure->message);
            return NULL;
        }
        buffer.length += count;
    }
}

SpreadInput *spread_input_open(GFile *file, const char *name, const SpreadReadOptions *options,
                               GCancellable *cancellable, GError **error)
{
    g_autofree char *base = g_file_get_basename(file);
    g_autofree char *display_name = g_filename_display_name(base ? base : "");
    name = name ? name : display_name;
    g_autoptr(GError) failure = NULL;
    g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, &failure);
    if (stream) {
        SpreadInput *input = load(name, G_INPUT_STREAM(stream), options, cancellable, error);
        if (input && g_file_peek_path(file))
            input->folder = g_path_get_dirname(g_file_peek_path(file));
        return input;
    }

    /* GIO's message names the file again, in full, before the cause. */
    const char *cause = g_strrstr(failure->message, ": ");
    if (!g_cancellable_set_error_if_cancelled(cancellable, error))
        spread_fail_at(error, name, 0, "%s", cause ? cause + 2 : failure->message);
    return NULL;
}

SpreadInput *spread_input_open_path(const char *path, const SpreadReadOptions *options,
                                    GCancellable *cancellable, GError **error)
{
    if (g_str_equal(path, "-")) {
        g_autoptr(GInputStream) stream = g_unix_input_stream_new(STDIN_FILENO, FALSE);
        return load(_("standard input"), stream, options, cancellable, error);
    }
    /* The local file system directly: the default one would load GVfs and call the session bus. */
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);
    return spread_input_open(file, path, options, cancellable, error);
}

void spread_input_free(SpreadInput *input)
{
    if (!input)
        return;
    g_free(input->name);
    g_free(input->folder);
    g_bytes_unref(input->bytes);
    g_clear_pointer(&input->coordinates, g_bytes_unref);
    g_ptr_array_unref(input->notices);
    g_free(input);
}

gint64 spread_input_line(const SpreadInput *input, const char *position)
{
    /* The end of the text belongs to the last line, not to one after it. */
    if (position == input->text + input->length && input->length > 0)
        position--;
    SpreadBuffer text = {.data = (char *)input->text, .length = input->length};
    return spread_buffer_line(&text, position - input->text);
}

gboolean spread_input_fail(const SpreadInput *input, const char *position, GError **error,
                           const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return spread_fail_at(error, input->name, position ? spread_input_line(input, position) : 0,
                          "%s", cause);
}

void spread_input_notice(SpreadInput *input, const char *position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_notice(input, position ? spread_input_line(input, position) : 0, message);
}

void spread_input_check_last_line(SpreadInput *input)
{
    const char *end = input->text + input->length;
    if (input->length > 0 && end[-1] != '\n')
        spread_input_notice(input, end,
                            _("the last line has no line end; it was taken to be whole"));
}

gboolean spread_input_has_suffix(const SpreadInput *input, const char *suffix)
{
    static const char *const compressed[] = {".gz", ".bz2", ".xz", ".zst", NULL};
    g_autofree char *name = g_ascii_strdown(input->name, -1);
    char *last = strrchr(name, '.');
    if (last && g_strv_contains(compressed, last))
        *last = '\0';
    return g_str_has_suffix(name, suffix);
}

gboolean spread_input_matches(const SpreadInput *input, const char *pattern)
{
    g_autoptr(GRegex) regex =
        g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_ANCHORED | G_REGEX_RAW, 0, NULL);
    return g_regex_match_full(regex, input->text, (gssize)MIN(input->length, DETECTION_BYTES), 0, 0,
                              NULL, NULL);
}

#include "io/read.h"

#include "core/error.h"
#include "io/circuit/circuit.h"
#include "io/dot/dot.h"
#include "io/edge-list/edge-list.h"
#include "io/matrix/matrix.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <unistd.h>

#define DETECTION_BYTES 256

/* From the most distinctive format to the least. */
static const SpreadReader *const readers[] = {
    &spread_dot_reader,       &spread_matrix_reader, &spread_bench_reader,
    &spread_blif_reader,      &spread_hmetis_reader, &spread_bare_matrix_reader,
    &spread_edge_list_reader,
};

/* Formats that would otherwise be misread as edge lists. The patterns have no capturing groups. */
static const struct {
    const char *pattern, *name;
} unsupported_formats[] = {
    {"<\\?xml|<graphml|<gexf|<svg", "XML"},
    {"<!doctype html|<html", "HTML"},
    {"[{\\[]\\s*[\"{\\[]", "JSON"},
    {"\\*(?:vertices|network)\\b", "Pajek"},
    {"(?:creator\\s[^\\n]*\\s*)?graph\\s*\\[", "GML"},
    {"%PDF-", "PDF"},
    {"version https://git-lfs", "Git LFS"},
};

/* The name of the unsupported format that `text` starts like, or NULL. */
static const char *detect_unsupported_format(const char *text)
{
    g_autoptr(GString) pattern = g_string_new(NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(unsupported_formats); k++)
        g_string_append_printf(pattern, k ? "|(%s)" : "(%s)", unsupported_formats[k].pattern);
    g_autoptr(GRegex) regex =
        g_regex_new(pattern->str, G_REGEX_CASELESS | G_REGEX_ANCHORED | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match_full(regex, text, (gssize)strnlen(text, DETECTION_BYTES), 0, 0, &match,
                            NULL))
        return NULL;
    /* The count runs from the whole match to the one group that matched. */
    return unsupported_formats[g_match_info_get_match_count(match) - 2].name;
}

static gboolean check_supported(const SpreadInput *input, GError **error)
{
    const char *first = input->text + strspn(input->text, " \t\n");
    if (!*first)
        return spread_input_fail(input, input->text, error, _("the file is empty"));
    const char *format = detect_unsupported_format(first);
    return !format ||
           spread_input_fail(
               input, first, error,
               _("this looks like a file in %s; the formats that can be opened are DOT, Matrix "
                 "Market, edge lists, ISCAS bench, BLIF and hMETIS"),
               format);
}

SpreadGraph *spread_read_input(SpreadInput *input, GError **error)
{
    if (!check_supported(input, error))
        return NULL;
    const SpreadReader *const *reader = readers;
    while ((*reader)->recognises && !(*reader)->recognises(input))
        reader++;
    SpreadGraph *graph = (*reader)->read(input, error);
    if (!graph)
        return NULL;

    /* The notices that style/ added to the graph come last, and get the file's name. */
    GPtrArray *notices = graph->source->notices;
    for (guint k = 0; k < notices->len; k++)
        spread_input_notice(input, NULL, "%s", (const char *)notices->pdata[k]);
    g_ptr_array_unref(notices);
    graph->source->notices = g_ptr_array_ref(input->notices);
    graph->source->text = g_bytes_ref(input->bytes);
    return graph;
}

static SpreadGraph *read_stream(const char *name, GInputStream *stream,
                                const SpreadReadOptions *options, GCancellable *cancellable,
                                GError **error)
{
    g_autoptr(SpreadInput) input = spread_input_load(name, stream, options, cancellable, error);
    return input ? spread_read_input(input, error) : NULL;
}

static SpreadGraph *read_named_file(const char *name, GFile *file, const SpreadReadOptions *options,
                                    GCancellable *cancellable, GError **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, &failure);
    if (stream)
        return read_stream(name, G_INPUT_STREAM(stream), options, cancellable, error);

    /* GIO's message names the file again, in full, before the cause. */
    const char *cause = g_strrstr(failure->message, ": ");
    if (!g_cancellable_set_error_if_cancelled(cancellable, error))
        spread_fail_at(error, name, 0, "%s", cause ? cause + 2 : failure->message);
    return NULL;
}

SpreadGraph *spread_read_file(GFile *file, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error)
{
    g_autofree char *base = g_file_get_basename(file);
    g_autofree char *name = g_filename_display_name(base ? base : "");
    return read_named_file(name, file, options, cancellable, error);
}

SpreadGraph *spread_read_path(const char *path, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error)
{
    if (g_str_equal(path, "-")) {
        g_autoptr(GInputStream) stream = g_unix_input_stream_new(STDIN_FILENO, FALSE);
        return read_stream(_("standard input"), stream, options, cancellable, error);
    }
    /* The local file system directly: the default one would load GVfs and call the session bus. */
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);
    return read_named_file(path, file, options, cancellable, error);
}

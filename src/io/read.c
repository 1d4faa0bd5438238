#include "io/read.h"

#include "core/error.h"
#include "io/circuit/circuit.h"
#include "io/dot/dot.h"
#include "io/edge-list/edge-list.h"
#include "io/matrix/matrix.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <unistd.h>

/* From the most distinctive format to the least. */
static const SpreadReader *const readers[] = {
    &spread_dot_reader,       &spread_matrix_reader, &spread_bench_reader,
    &spread_blif_reader,      &spread_hmetis_reader, &spread_bare_matrix_reader,
    &spread_edge_list_reader,
};

/* Files that an edge list's reader would otherwise stumble through. */
static const struct {
    const char *opening, *name;
} foreign_formats[] = {
    {"<\\?xml|<graphml|<gexf|<svg", "XML"},
    {"<!doctype html|<html", "HTML"},
    {"[{\\[]\\s*[\"{\\[]", "JSON"},
    {"\\*(vertices|network)\\b", "Pajek"},
    {"(creator\\s[^\\n]*\\s*)?graph\\s*\\[", "GML"},
    {"%PDF-", "PDF"},
    {"version https://git-lfs", "Git LFS"},
};

static gboolean check_not_foreign(const SpreadInput *input, GError **error)
{
    const gsize opening_length = 256;
    const char *first = input->text + strspn(input->text, " \t\n");
    if (!*first)
        return spread_input_fail(input, input->text, error, _("the file is empty"));

    g_autofree char *opening = g_strndup(first, opening_length);
    for (gsize k = 0; k < G_N_ELEMENTS(foreign_formats); k++) {
        if (g_regex_match_simple(foreign_formats[k].opening, opening,
                                 G_REGEX_CASELESS | G_REGEX_ANCHORED | G_REGEX_RAW, 0))
            return spread_input_fail(
                input, first, error,
                _("this looks like a file in %s; the formats that can be opened are DOT, Matrix "
                  "Market, edge lists, ISCAS bench, BLIF and hMETIS"),
                foreign_formats[k].name);
    }
    return TRUE;
}

SpreadGraph *spread_read_input(SpreadInput *input, GError **error)
{
    if (!check_not_foreign(input, error))
        return NULL;
    const SpreadReader *const *reader = readers;
    while (!(*reader)->recognises(input))
        reader++;
    SpreadGraph *graph = (*reader)->read(input, error);
    if (!graph)
        return NULL;

    for (guint k = 0; k < input->notices->len; k++)
        g_ptr_array_insert(graph->source->notices, (int)k, g_strdup(input->notices->pdata[k]));
    if (!graph->source->text)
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

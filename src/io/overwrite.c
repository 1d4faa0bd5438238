#include "io/overwrite.h"

#include "core/error.h"
#include "core/subgraph-view.h"
#include "io/interpretation.h"

#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#define ARCHIVE_NAME "\\.(zip|7z|tgz|tbz2?|txz|tar(\\.\\w+)?)$"

static gboolean find_regular_file(const char *path, int standard_stream, struct stat *status)
{
    int result = g_str_equal(path, "-") ? fstat(standard_stream, status) : stat(path, status);
    return result == 0 && S_ISREG(status->st_mode);
}

static gboolean is_same_file(const char *output_path, const char *input_path)
{
    struct stat output, input;
    return input_path && find_regular_file(output_path, STDOUT_FILENO, &output) &&
           find_regular_file(input_path, STDIN_FILENO, &input) && output.st_dev == input.st_dev &&
           output.st_ino == input.st_ino;
}

/* A matrix's values and a circuit's nets are not attributes, so formats for graphs drop them. */
static gboolean can_hold(SpreadOutputFormat format, const SpreadGraph *graph)
{
    if (graph->source->format == SPREAD_SOURCE_MATRIX)
        return format == SPREAD_FORMAT_MATRIX &&
               g_strcmp0(spread_graph_interpretation(graph)->format, "matrix-market") == 0;
    return graph->source->format != SPREAD_SOURCE_CIRCUIT &&
           (format == SPREAD_FORMAT_DOT || format == SPREAD_FORMAT_GRAPHML ||
            format == SPREAD_FORMAT_JSON);
}

/* NULL if nothing would be lost. */
static const char *describe_loss(SpreadOutputFormat format, const SpreadGraph *graph,
                                 const char *input_path)
{
    if (!can_hold(format, spread_graph_root(graph)))
        return _("it is the input, and this format cannot hold the graph");
    if (graph->parent_map)
        return _("it holds the whole graph, and only a part is shown");
    if (graph->source->n_graphs > 1)
        return _("it holds several graphs, and only one is shown");
    if (g_regex_match_simple(ARCHIVE_NAME, input_path, G_REGEX_CASELESS | G_REGEX_RAW, 0))
        return _("it is the archive that holds the input");
    return NULL;
}

gboolean spread_overwrite_check(const char *path, SpreadOutputFormat format,
                                const SpreadGraph *graph, const char *input_path,
                                const char *nodes_path, GError **error)
{
    const char *loss = NULL;
    if (is_same_file(path, nodes_path))
        loss = _("it is the table of the nodes’ attributes");
    else if (is_same_file(path, input_path))
        loss = describe_loss(format, graph, input_path);
    return !loss || spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                                _("Nothing was saved to “%s”: %s. Choose another name."),
                                g_str_equal(path, "-") ? _("standard output") : path, loss);
}

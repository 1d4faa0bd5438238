#include "app/model/document.h"

#include "analysis/components.h"
#include "app/model/locale-format.h"

#include <glib/gi18n.h>

char *spread_file_title(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    return g_filename_display_name(name ? name : "");
}

char *spread_file_etag(GFile *file)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    return info ? g_strdup(g_file_info_get_etag(info)) : NULL;
}

static char *stem_of(GFile *file)
{
    char *stem = spread_file_title(file);
    if (g_regex_match_simple("\\.(gz|bz2|xz|zst)$", stem, 0, 0))
        *strrchr(stem, '.') = '\0';
    char *suffix = strrchr(stem, '.');
    if (suffix && suffix > stem)
        *suffix = '\0';
    return stem;
}

static gboolean names_images(const SpreadGraph *graph)
{
    return graph->source->format == SPREAD_SOURCE_DOT &&
           (spread_attributes_has_column(graph->node_attributes, "image") ||
            spread_attributes_has_column(graph->node_attributes, "shapefile") ||
            strcasestr(g_bytes_get_data(graph->source->text, NULL), "<img"));
}

SpreadDocument *spread_document_read(GFile *file, const SpreadReadOptions *options,
                                     GCancellable *cancellable, GError **error)
{
    SpreadGraph *graph = spread_read_file(file, options, cancellable, error);
    if (!graph)
        return NULL;

    SpreadSampleFile *sample = spread_sample_for(file);
    SpreadDocument *document = g_new(SpreadDocument, 1);
    *document = (SpreadDocument){
        .file = g_object_ref(file),
        .options = *options,
        .graph = graph,
        .n_components = spread_connected_components(graph->adjacency, NULL),
        .names_images = names_images(graph),
        .title = sample ? g_strdup(sample->title) : spread_file_title(file),
        .stem = stem_of(file),
        .layout =
            sample && sample->recipe->layout ? sample->recipe->layout : spread_auto_layout(graph),
        .sample = sample,
        .regular =
            g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_REGULAR,
    };
    return document;
}

void spread_document_free(SpreadDocument *document)
{
    g_object_unref(document->file);
    spread_graph_unref(document->graph);
    g_clear_pointer(&document->sample, spread_sample_free);
    g_free(document->title);
    g_free(document->stem);
    g_free(document);
}

GFile *spread_document_get_user_file(const SpreadDocument *document)
{
    if (!document || !document->regular || document->sample)
        return NULL;
    return g_strcmp0(g_file_peek_path(document->file), SPREAD_STANDARD_INPUT) != 0 ? document->file
                                                                                   : NULL;
}

char *spread_describe_counts(const SpreadGraph *graph)
{
    g_autofree char *n = spread_count_to_string(graph->n_nodes);
    g_autofree char *m = spread_count_to_string(graph->n_edges);
    g_autofree char *nodes = g_strdup_printf(ngettext("%s node", "%s nodes", graph->n_nodes), n);
    g_autofree char *edges = g_strdup_printf(ngettext("%s edge", "%s edges", graph->n_edges), m);
    /* Translators: "4 nodes, 5 edges". */
    return g_strdup_printf(_("%s, %s"), nodes, edges);
}

#include "app/state/workspace-file.h"

#include "app/state/record.h"
#include "core/error.h"
#include "core/memory.h"

#include <glib/gi18n.h>

#define SIGNATURE "Graphspread workspace "
#define FORMAT_VERSION 1
/* The header is padded to this length, which keeps the record aligned. */
#define HEADER_BYTES 64
/* The file, the copies of its arrays and the drawings made from them. */
#define MEMORY_PER_BYTE 3.0

/* Records are stored in little-endian order. */
static GVariant *swap_if_big_endian(GVariant *record)
{
    return G_BYTE_ORDER == G_BIG_ENDIAN ? g_variant_byteswap(record) : g_variant_ref(record);
}

static char *header_for(GBytes *body)
{
    g_autofree char *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_MD5, body);
    g_autofree char *text = g_strdup_printf(SIGNATURE "%d\n%s", FORMAT_VERSION, checksum);
    return g_strdup_printf("%-*s\n", HEADER_BYTES - 1, text);
}

/* A file in or below the workspace's folder is also found after both have moved. */
static void set_file(GVariantDict *record, const char *key, GFile *file, GFile *workspace)
{
    g_autoptr(GFile) folder = g_file_get_parent(workspace);
    g_autofree char *relative = folder ? g_file_get_relative_path(folder, file) : NULL;
    g_autofree char *uri = g_file_get_uri(file);
    g_variant_dict_insert(record, key, "(s^ay)", uri, relative ? relative : "");
}

/* NULL unless it is a local file or a sample. */
static GFile *get_file(GVariant *record, const char *key, GFile *workspace)
{
    g_autofree char *uri = NULL;
    g_autofree char *relative = NULL;
    if (!g_variant_lookup(record, key, "(s^ay)", &uri, &relative))
        return NULL;
    g_autoptr(GFile) folder = g_file_get_parent(workspace);
    g_autoptr(GFile) beside = *relative ? g_file_resolve_relative_path(folder, relative) : NULL;
    if (beside && g_file_query_exists(beside, NULL))
        return g_steal_pointer(&beside);
    return g_str_has_prefix(uri, "file:///") || g_str_has_prefix(uri, "resource:///")
               ? g_file_new_for_uri(uri)
               : NULL;
}

static void record_options(GVariantDict *record, const SpreadReadOptions *options, GFile *workspace)
{
    g_variant_dict_insert(record, "weights", "b", options->weights);
    g_variant_dict_insert(record, "fan-out-nodes", "b", options->fan_out_nodes);
    g_variant_dict_insert(record, "graph-index", "i", options->graph_index);
    g_variant_dict_insert(record, "direction", "i", (int)options->direction);
    spread_record_set_text(record, "source-column", options->source_column);
    spread_record_set_text(record, "target-column", options->target_column);
    g_autoptr(GFile) nodes = options->nodes_path ? g_file_new_for_path(options->nodes_path) : NULL;
    if (nodes)
        set_file(record, "node-table", nodes, workspace);
}

static SpreadReadOptions read_options(GVariant *record, GFile *workspace)
{
    g_autofree char *source = spread_record_get_text(record, "source-column");
    g_autofree char *target = spread_record_get_text(record, "target-column");
    g_autoptr(GFile) nodes = get_file(record, "node-table", workspace);
    int index = spread_record_get_int(record, "graph-index", 0);
    int direction = spread_record_get_int(record, "direction", 0);
    return (SpreadReadOptions){
        .weights = spread_record_get_flag(record, "weights"),
        .fan_out_nodes = spread_record_get_flag(record, "fan-out-nodes"),
        .graph_index = MAX(index, 0),
        .direction = CLAMP(direction, SPREAD_READ_AS_DECLARED, SPREAD_READ_UNDIRECTED),
        .source_column = g_intern_string(source),
        .target_column = g_intern_string(target),
        .nodes_path = nodes ? g_intern_string(g_file_peek_path(nodes)) : NULL,
    };
}

GBytes *spread_workspace_file_encode(GFile *destination, GFile *source,
                                     const SpreadReadOptions *options, const SpreadState *state)
{
    g_auto(GVariantDict) dictionary = G_VARIANT_DICT_INIT(NULL);
    g_autoptr(GVariant) state_record = spread_state_record(state);
    set_file(&dictionary, "file", source, destination);
    record_options(&dictionary, options, destination);
    g_variant_dict_insert_value(&dictionary, "state", state_record);
    g_autoptr(GVariant) record = g_variant_ref_sink(g_variant_dict_end(&dictionary));
    g_autoptr(GVariant) stored = swap_if_big_endian(record);

    gsize size = g_variant_get_size(stored);
    char *content = g_malloc(HEADER_BYTES + size);
    g_variant_store(stored, content + HEADER_BYTES);
    g_autoptr(GBytes) body = g_bytes_new_static(content + HEADER_BYTES, size);
    g_autofree char *header = header_for(body);
    memcpy(content, header, HEADER_BYTES);
    return g_bytes_new_take(content, HEADER_BYTES + size);
}

gboolean spread_is_workspace_file(GFile *file)
{
    if (g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_REGULAR)
        return FALSE;
    char start[sizeof SIGNATURE] = "";
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    if (stream)
        g_input_stream_read_all(G_INPUT_STREAM(stream), start, strlen(SIGNATURE), NULL, NULL, NULL);
    g_autofree char *uri = g_file_get_uri(file);
    return g_str_equal(start, SIGNATURE) || g_str_has_suffix(uri, "." SPREAD_WORKSPACE_SUFFIX);
}

static GVariant *decode(GBytes *content, GError **error)
{
    gsize size;
    const char *data = g_bytes_get_data(content, &size);
    g_autofree char *header = g_strndup(size > 0 ? data : "", MIN(size, HEADER_BYTES));
    if (g_str_has_prefix(header, SIGNATURE) &&
        g_ascii_strtoull(header + strlen(SIGNATURE), NULL, 10) > FORMAT_VERSION) {
        spread_fail(error, SPREAD_ERROR_INPUT, _("it is from a newer version of Graphspread"));
        return NULL;
    }
    g_autoptr(GBytes) body =
        size > HEADER_BYTES ? g_bytes_new_from_bytes(content, HEADER_BYTES, size - HEADER_BYTES)
                            : NULL;
    g_autofree char *expected = body ? header_for(body) : NULL;
    if (g_strcmp0(header, expected) != 0) {
        spread_fail(error, SPREAD_ERROR_INPUT, _("it is damaged or cut short"));
        return NULL;
    }
    g_autoptr(GVariant) stored =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE_VARDICT, body, FALSE));
    return swap_if_big_endian(stored);
}

SpreadWorkspaceFile *spread_workspace_file_read(GFile *file, GCancellable *cancellable,
                                                GError **error)
{
    g_autoptr(GFileInfo) info = g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE,
                                                  G_FILE_QUERY_INFO_NONE, cancellable, error);
    if (!info || !spread_memory_check(MEMORY_PER_BYTE * (double)g_file_info_get_size(info),
                                      _("Workspace"), error))
        return NULL;
    g_autoptr(GBytes) content = g_file_load_bytes(file, cancellable, NULL, error);
    g_autoptr(GVariant) record = content ? decode(content, error) : NULL;
    if (!record)
        return NULL;
    g_autoptr(SpreadWorkspaceFile) workspace = g_new(SpreadWorkspaceFile, 1);
    *workspace = (SpreadWorkspaceFile){
        .source = get_file(record, "file", file),
        .options = read_options(record, file),
        .state = g_variant_lookup_value(record, "state", G_VARIANT_TYPE_VARDICT),
    };
    if (!workspace->source || !workspace->state)
        return spread_record_fail(error, workspace->source ? "state" : "file");
    return g_steal_pointer(&workspace);
}

void spread_workspace_file_free(SpreadWorkspaceFile *workspace)
{
    g_clear_object(&workspace->source);
    g_clear_pointer(&workspace->state, g_variant_unref);
    g_free(workspace);
}

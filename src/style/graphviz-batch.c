#include "style/graphviz-batch.h"

#include "core/error.h"
#include "style/shape-protocol.h"

#include <glib/gi18n.h>

#define PROGRAM "graphspread-shapes"
/* dot's time grows faster than a batch does, and each batch has a fixed cost too. */
#define BATCH_SIZE 200
/* An ordinary batch takes a thousandth of this. */
#define MAX_SILENT_SECONDS 30
/* With no reply from so many children in a row, the fault is not in the requests. */
#define MAX_FAILED_STARTS 3

typedef enum {
    BATCH_PLAIN,
    BATCH_HTML,
    BATCH_ARROWS,
    N_BATCH_KINDS,
} BatchKind;

/* Beside this program in the build tree; in an installation, which may have been moved; and in the
 * build tree of a test program. */
static char *find_program(void)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *beside = self ? g_path_get_dirname(self) : NULL;
    g_autofree char *moved =
        beside ? g_build_filename(beside, "..", "libexec", PACKAGE_TARNAME, NULL) : NULL;
    const char *folders[] = {g_getenv("GRAPHSPREAD_LIBEXECDIR"), beside, moved,
                             g_getenv("G_TEST_BUILDDIR"), PKGLIBEXECDIR};
    for (gsize k = 0; k < G_N_ELEMENTS(folders); k++) {
        g_autofree char *path = folders[k] ? g_build_filename(folders[k], PROGRAM, NULL) : NULL;
        if (path && g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
            return g_steal_pointer(&path);
    }
    return NULL;
}

void spread_shape_client_clear(SpreadShapeClient *client)
{
    g_clear_pointer(&client->child, spread_child_free);
    g_clear_pointer(&client->failure, g_free);
}

gboolean spread_shape_client_fail(const SpreadShapeClient *client, GError **error)
{
    const char *cause = client->failure ? client->failure : _("it gave no reason");
    if (g_str_has_prefix(cause, SPREAD_MISSING_PLUGIN))
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("Graphviz’s plugin “%s” was not found. Install the package graphviz."),
                           cause + strlen(SPREAD_MISSING_PLUGIN));
    return spread_fail(error, SPREAD_ERROR_FAILED, _("Graphviz could not measure the nodes: %s"),
                       cause);
}

static BatchKind batch_kind(const SpreadShapeRequest *request)
{
    return request->kind == SPREAD_SHAPE_ARROW ? BATCH_ARROWS
           : request->html                     ? BATCH_HTML
                                               : BATCH_PLAIN;
}

static GVariant *encode_request(const SpreadShapeRequest *request)
{
    GVariantBuilder ports = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_BYTESTRING_ARRAY);
    if (request->ports) {
        GHashTableIter iter;
        g_hash_table_iter_init(&iter, request->ports);
        for (gpointer name; g_hash_table_iter_next(&iter, &name, NULL);)
            g_variant_builder_add(&ports, "^ay", name);
    }
    const GPtrArray *attributes = request->attributes;
    return g_variant_new(
        "(b@aayaay)", request->html,
        g_variant_new_bytestring_array((const char *const *)attributes->pdata, attributes->len),
        &ports);
}

static void send_batch(SpreadShapeClient *client, SpreadShapeRequest *const *requests, guint n)
{
    GVariantBuilder list = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" SPREAD_REQUEST_TYPE));
    for (guint k = 0; k < n; k++)
        g_variant_builder_add_value(&list, encode_request(requests[k]));
    g_autoptr(GVariant) batch = g_variant_ref_sink(
        g_variant_new("(b^ay@*)", n > 0 && batch_kind(requests[0]) == BATCH_ARROWS,
                      client->rankdir ? client->rankdir : "TB", g_variant_builder_end(&list)));
    guint64 length = g_variant_get_size(batch);
    spread_child_send(client->child, &length, sizeof length, FALSE);
    spread_child_send(client->child, g_variant_get_data(batch), length, FALSE);
}

/* Returns NULL until a whole message has arrived. */
static GVariant *take_replies(GString *output)
{
    guint64 length;
    if (output->len < sizeof length)
        return NULL;
    memcpy(&length, output->str, sizeof length);
    if (output->len - sizeof length < length)
        return NULL;
    g_autoptr(GBytes) bytes = g_bytes_new(output->str + sizeof length, length);
    g_string_truncate(output, 0);
    return g_variant_ref_sink(
        g_variant_new_from_bytes(G_VARIANT_TYPE("a" SPREAD_REPLY_TYPE), bytes, FALSE));
}

/* Sends a batch and waits for its replies. Without them the child is ended, and FALSE returned.
 * Silence is counted in polls, so that a program that was suspended does not give up. */
static gboolean exchange(SpreadShapeClient *client, SpreadShapeRequest *const *requests, guint n,
                         GCancellable *cancellable)
{
    send_batch(client, requests, n);
    GString *output = spread_child_output(client->child);
    g_autoptr(GVariant) replies = NULL;
    gboolean running = TRUE;
    for (double silence = 0; running && !replies && silence < MAX_SILENT_SECONDS &&
                             !g_cancellable_is_cancelled(cancellable);) {
        gint64 start = g_get_monotonic_time();
        running = spread_child_poll(client->child);
        silence += MIN((g_get_monotonic_time() - start) / 1e6, SPREAD_CHILD_POLL_SECONDS);
        replies = take_replies(output);
    }
    if (replies && g_variant_n_children(replies) == n) {
        for (guint k = 0; k < n; k++)
            requests[k]->reply = g_variant_get_child_value(replies, k);
        return TRUE;
    }
    char *failure =
        running ? g_strdup(_("it did not answer")) : spread_child_failure(client->child);
    spread_shape_client_clear(client);
    client->failure = failure;
    return FALSE;
}

/* An empty batch shows whether the child works at all. */
static gboolean ensure_child(SpreadShapeClient *client, GCancellable *cancellable, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    if (client->child)
        return TRUE;
    g_autofree char *path = find_program();
    if (!path)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("The program “%s” was not found in %s. Install the package "
                             "graphspread again."),
                           PROGRAM, PKGLIBEXECDIR);
    for (int attempt = 0; attempt < MAX_FAILED_STARTS; attempt++) {
        client->child = spread_child_start((const char *[]){path, NULL}, error);
        if (!client->child)
            return FALSE;
        if (exchange(client, NULL, 0, cancellable))
            return TRUE;
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;
    }
    return spread_shape_client_fail(client, error);
}

/* After a crash the requests are sent one at a time, which finds those that cause it. */
static gboolean run_batch(SpreadShapeClient *client, SpreadShapeRequest *const *requests, guint n,
                          GCancellable *cancellable, GError **error)
{
    if (!ensure_child(client, cancellable, error))
        return FALSE;
    if (exchange(client, requests, n, cancellable))
        return TRUE;
    for (guint k = 0; k < n; k++) {
        if (!ensure_child(client, cancellable, error))
            return FALSE;
        exchange(client, &requests[k], 1, cancellable);
    }
    return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

gboolean spread_shape_client_run(SpreadShapeClient *client, const GPtrArray *requests,
                                 GCancellable *cancellable, GError **error)
{
    for (BatchKind kind = 0; kind < N_BATCH_KINDS; kind++) {
        SpreadShapeRequest *batch[BATCH_SIZE];
        guint n = 0;
        for (guint k = 0; k < requests->len; k++) {
            SpreadShapeRequest *request = requests->pdata[k];
            if (batch_kind(request) == kind) {
                g_clear_pointer(&request->reply, g_variant_unref);
                batch[n++] = request;
            }
            if (n == BATCH_SIZE || (n > 0 && k + 1 == requests->len)) {
                if (!run_batch(client, batch, n, cancellable, error))
                    return FALSE;
                n = 0;
            }
        }
    }
    return TRUE;
}

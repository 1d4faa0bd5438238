#include "app/state/store.h"

#include "app/model/worker.h"
#include "app/state/workspace-file.h"
#include "core/error.h"
#include "io/replace-file.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

/* A drawing takes about 25 bytes a node, so this holds twenty of a million nodes. */
#define MAX_BYTES (512 << 20)
#define MAX_FILES 200

typedef struct {
    GFile *source;
    SpreadReadOptions options;
    SpreadState *state;
    GObject *owner;
} Save;

static SpreadWorkQueue queue;
static GMutex lock;
static GCond finished;
static int n_pending; /* saves that have not run yet; guarded by `lock` */

static char *store_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), PACKAGE, "workspaces", NULL);
}

static GFile *file_for(GFile *source)
{
    g_autofree char *folder = store_folder();
    g_autofree char *uri = g_file_get_uri(source);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, uri, -1);
    g_autofree char *name = g_strconcat(hash, "." SPREAD_WORKSPACE_SUFFIX, NULL);
    return g_file_new_build_filename(folder, name, NULL);
}

typedef struct {
    char *path;
    gint64 modified, bytes;
} Entry;

static int newest_first(gconstpointer a, gconstpointer b)
{
    const Entry *x = a;
    const Entry *y = b;
    return (x->modified < y->modified) - (x->modified > y->modified);
}

/* Keeps each file that fits beside the newer ones, so a large one does not displace all that are
 * older. */
static void remove_oldest(const char *folder, const char *just_saved)
{
    g_autoptr(GDir) directory = g_dir_open(folder, 0, NULL);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (const char *name; directory && (name = g_dir_read_name(directory));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        GStatBuf status;
        if (g_stat(path, &status) != 0)
            continue;
        gint64 modified = g_str_equal(path, just_saved) ? G_MAXINT64 : status.st_mtime;
        Entry entry = {g_steal_pointer(&path), modified, status.st_size};
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, newest_first);
    int n_kept = 0;
    gint64 total = 0;
    for (guint k = 0; k < entries->len; k++) {
        Entry entry = g_array_index(entries, Entry, k);
        if (n_kept < MAX_FILES && total + entry.bytes <= MAX_BYTES) {
            n_kept++;
            total += entry.bytes;
        } else {
            g_unlink(entry.path);
        }
        g_free(entry.path);
    }
}

static gboolean has_default_options(const SpreadReadOptions *options)
{
    return !options->weights && !options->fan_out_nodes && options->graph_index == 0 &&
           options->direction == SPREAD_READ_AS_DECLARED && !options->source_column &&
           !options->nodes_path;
}

static gboolean write_state(const Save *save, GError **error)
{
    g_autoptr(GFile) file = file_for(save->source);
    const char *path = g_file_peek_path(file);
    if (spread_state_is_initial(save->state) && has_default_options(&save->options)) {
        g_unlink(path);
        return TRUE;
    }
    g_autoptr(GBytes) content =
        spread_workspace_file_encode(file, save->source, &save->options, save->state);
    if (g_bytes_get_size(content) > MAX_BYTES)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("it is larger than %d MB"),
                           MAX_BYTES >> 20);
    g_autofree char *folder = store_folder();
    g_mkdir_with_parents(folder, 0700);
    if (!spread_output_write(path, content, error))
        return FALSE;
    remove_oldest(folder, path);
    return TRUE;
}

static gboolean run_save(gpointer data, GCancellable *cancellable, GError **error)
{
    gboolean saved = write_state(data, error);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    n_pending--;
    g_cond_broadcast(&finished);
    return saved;
}

static void on_saved(gpointer owner, gpointer data, const GError *error)
{
    if (error)
        g_signal_emit_by_name(owner, "failed", error->message);
}

static void free_save(gpointer data)
{
    g_autofree Save *save = data;
    g_object_unref(save->source);
    spread_state_free(save->state);
    g_object_unref(save->owner);
}

void spread_store_save(const SpreadDocument *document, SpreadState *state, GObject *owner)
{
    static const SpreadWorker worker = {run_save, on_saved, free_save};
    Save *save = g_new(Save, 1);
    *save = (Save){g_object_ref(document->file), document->options, state, g_object_ref(owner)};
    g_mutex_lock(&lock);
    n_pending++;
    g_mutex_unlock(&lock);
    spread_work_queue_push(&queue, &worker, owner, save, FALSE);
}

GFile *spread_store_find(GFile *source)
{
    g_mutex_lock(&lock);
    while (n_pending > 0)
        g_cond_wait(&finished, &lock);
    g_mutex_unlock(&lock);
    g_autoptr(GFile) file = file_for(source);
    return g_file_query_exists(file, NULL) ? g_steal_pointer(&file) : NULL;
}

char *spread_store_set_aside(GFile *file)
{
    g_autofree char *folder = store_folder();
    g_autofree char *path = g_strdup_printf(
        "%s/unread-%" G_GINT64_FORMAT "." SPREAD_WORKSPACE_SUFFIX, folder, g_get_real_time());
    return g_strdup(g_rename(g_file_peek_path(file), path) == 0 ? path : g_file_peek_path(file));
}

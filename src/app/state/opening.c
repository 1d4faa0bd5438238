#include "app/state/opening.h"

#include "app/state/store.h"
#include "app/state/workspace-file.h"
#include "io/edge-list/preview.h"

#include <glib/gi18n.h>

SpreadOpening *spread_opening_new(GFile *file)
{
    SpreadOpening *opening = g_new0(SpreadOpening, 1);
    opening->file = g_object_ref(file);
    return opening;
}

void spread_opening_free(SpreadOpening *opening)
{
    g_object_unref(opening->file);
    g_clear_object(&opening->companion);
    g_clear_pointer(&opening->document, spread_document_free);
    g_clear_pointer(&opening->state, spread_state_free);
    g_free(opening->warning);
    g_free(opening);
}

SpreadOpening *spread_opening_take_result(SpreadOpening *opening)
{
    SpreadOpening *result = spread_opening_new(opening->file);
    result->afresh = opening->afresh;
    result->document = g_steal_pointer(&opening->document);
    result->state = g_steal_pointer(&opening->state);
    result->is_workspace = opening->is_workspace;
    result->warning = g_steal_pointer(&opening->warning);
    return result;
}

static gboolean may_be_node_table(GFile *file)
{
    const char *path = g_file_peek_path(file);
    return path && g_regex_match_simple("\\.(csv|tsv|txt|nodes)(\\.(gz|bz2|xz|zst))?$", path,
                                        G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

gboolean spread_files_may_be_pair(GFile **files, int n)
{
    return n == 2 && (may_be_node_table(files[0]) || may_be_node_table(files[1]));
}

static gboolean is_node_table(GFile *file, GCancellable *cancellable)
{
    g_autoptr(SpreadTablePreview) preview =
        may_be_node_table(file) ? spread_table_preview_new(file, NULL, 0, cancellable, NULL) : NULL;
    return preview && preview->is_node_table;
}

static void join_companion(SpreadOpening *opening, GCancellable *cancellable)
{
    gboolean first = is_node_table(opening->file, cancellable);
    if (first == is_node_table(opening->companion, cancellable))
        return;
    g_autoptr(GFile) other = g_steal_pointer(&opening->companion);
    opening->options.nodes_path = g_intern_string(g_file_peek_path(first ? opening->file : other));
    if (first)
        g_set_object(&opening->file, other);
}

/* Returns FALSE only if the state is invalid or cannot be computed. */
static gboolean restore(SpreadOpening *opening, const SpreadWorkspaceFile *workspace,
                        GCancellable *cancellable, GError **error)
{
    opening->state =
        spread_state_restore(workspace->state, opening->document->graph, cancellable, error);
    if (!opening->state)
        return FALSE;
    if (opening->state->change == SPREAD_GRAPH_DIFFERENT)
        g_clear_pointer(&opening->state, spread_state_free);
    return TRUE;
}

static gboolean open_workspace(SpreadOpening *opening, GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadWorkspaceFile) workspace =
        spread_workspace_file_read(opening->file, cancellable, error);
    if (workspace)
        opening->document =
            spread_document_read(workspace->source, &workspace->options, cancellable, error);
    if (!opening->document || !restore(opening, workspace, cancellable, error)) {
        g_autofree char *title = spread_file_title(opening->file);
        g_prefix_error(error, _("The workspace “%s” cannot be opened: "), title);
        return FALSE;
    }
    /* Ctrl+S must not replace a workspace that was not restored. */
    opening->is_workspace = opening->state != NULL;
    if (!opening->state)
        opening->warning = g_strdup_printf(
            _("“%s” now holds a different graph, so the workspace was not applied."),
            opening->document->title);
    return TRUE;
}

/* The saved options may no longer suit the file: a column or the table of nodes may be gone. */
static SpreadDocument *read_document(SpreadOpening *opening, const SpreadWorkspaceFile *saved,
                                     GCancellable *cancellable, GError **error)
{
    if (!saved)
        return spread_document_read(opening->file, &opening->options, cancellable, error);
    SpreadReadOptions options = saved->options;
    if (opening->options.nodes_path)
        options.nodes_path = opening->options.nodes_path;
    g_autoptr(GError) failure = NULL;
    SpreadDocument *document = spread_document_read(opening->file, &options, cancellable, &failure);
    if (document)
        return document;
    opening->warning = g_strdup_printf(
        _("The file was read without your earlier options, which no longer work: %s"),
        failure->message);
    return spread_document_read(opening->file, &opening->options, cancellable, error);
}

static gboolean open_graph(SpreadOpening *opening, GCancellable *cancellable, GError **error)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(GFile) stored = opening->afresh ? NULL : spread_store_find(opening->file);
    g_autoptr(SpreadWorkspaceFile) saved =
        stored ? spread_workspace_file_read(stored, cancellable, &failure) : NULL;
    opening->document = read_document(opening, saved, cancellable, error);
    if (!opening->document)
        return FALSE;
    if (saved)
        restore(opening, saved, cancellable, &failure);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    if (failure) {
        g_autofree char *path = spread_store_set_aside(stored);
        g_free(opening->warning);
        /* Translators: the first %s is a cause, such as "it is damaged". */
        opening->warning = g_strdup_printf(
            _("Your earlier work on this file was not restored: %s. It is kept in “%s”."),
            failure->message, path);
    }
    return TRUE;
}

gboolean spread_opening_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadOpening *opening = data;
    if (opening->companion)
        join_companion(opening, cancellable);
    /* Looking at the start of standard input would consume it. */
    gboolean is_workspace =
        g_strcmp0(g_file_peek_path(opening->file), SPREAD_STANDARD_INPUT) != 0 &&
        spread_is_workspace_file(opening->file);
    return (is_workspace ? open_workspace : open_graph)(opening, cancellable, error);
}

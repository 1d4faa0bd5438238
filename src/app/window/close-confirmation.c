#include "app/window/close-confirmation.h"

#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/workspace/commands.h"
#include "app/workspace/persistence.h"

#include <glib/gi18n.h>

struct _SpreadCloseConfirmation {
    GObject parent_instance;

    GtkWindow *window;
    SpreadWorkspace *workspace;
    SpreadFileSaver *saver;

    SpreadOpening *next_document;
    gboolean closing, dialog_open;
};

G_DEFINE_FINAL_TYPE(SpreadCloseConfirmation, spread_close_confirmation, G_TYPE_OBJECT)

static void cancel_request(SpreadCloseConfirmation *self)
{
    g_clear_pointer(&self->next_document, spread_opening_free);
    self->closing = FALSE;
}

static void proceed(SpreadCloseConfirmation *self)
{
    if (self->closing)
        gtk_window_destroy(self->window);
    else if (self->next_document)
        g_signal_emit_by_name(self, "replace-document", g_steal_pointer(&self->next_document));
}

/* When the save finishes, the request is checked again, which may prompt for the next pane. */
static void save_first_unsaved(SpreadCloseConfirmation *self)
{
    int index = spread_workspace_first_unsaved(self->workspace);
    if (index < 0) {
        proceed(self);
        return;
    }
    spread_workspace_activate(self->workspace, index);
    spread_workspace_set_picture(self->workspace, SPREAD_VIEW_GRAPH);
    SpreadSnapshot *unsaved = spread_workspace_unsaved_in(self->workspace, index);
    if (unsaved != spread_workspace_get_snapshot(self->workspace))
        spread_workspace_restore(self->workspace, unsaved);
    spread_pane_model_seek(spread_workspace_get_model(self->workspace), INFINITY);
    spread_file_saver_save_as(self->saver, SPREAD_FORMAT_DOT);
}

static void on_response(SpreadCloseConfirmation *self, const char *response, GtkWindow *dialog)
{
    /* The dialog may outlive this window, and libadwaita 1.2 would then touch freed memory. */
    gtk_window_set_transient_for(dialog, NULL);
    self->dialog_open = FALSE;
    if (g_str_equal(response, "discard"))
        proceed(self);
    else if (g_str_equal(response, "save"))
        save_first_unsaved(self);
    else
        cancel_request(self);
}

static void show_dialog(SpreadCloseConfirmation *self)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(self->window, _("Save the Drawing?"), NULL));
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    adw_message_dialog_format_body(
        dialog,
        spread_document_get_user_file(document)
            ? _("The new positions of the nodes of “%s” are in none of your files. Graphspread "
                "will remember them for a time, on this computer.")
            : _("The new positions of the nodes of “%s” are lost unless you save them."),
        document->title);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Don’t Save"),
                                     "save", _("_Save…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    spread_listen(dialog, "response", on_response, self);
    spread_name_buttons(GTK_WIDGET(dialog));
    self->dialog_open = TRUE;
    gtk_window_present(GTK_WINDOW(dialog));
}

static void check_request(SpreadCloseConfirmation *self)
{
    /* The request resumes when the save finishes or the dialog is answered. */
    if (spread_file_saver_get_status(self->saver) || self->dialog_open ||
        !(self->closing || self->next_document))
        return;
    if (spread_workspace_first_unsaved(self->workspace) >= 0)
        show_dialog(self);
    else
        proceed(self);
}

static void on_save_finished(SpreadCloseConfirmation *self, gboolean success)
{
    if (success)
        check_request(self);
    else
        cancel_request(self);
}

void spread_close_confirmation_request(SpreadCloseConfirmation *self, SpreadOpening *next)
{
    g_clear_pointer(&self->next_document, spread_opening_free);
    self->next_document = next;
    self->closing = self->closing || !next;
    check_request(self);
}

static void spread_close_confirmation_dispose(GObject *object)
{
    cancel_request(SPREAD_CLOSE_CONFIRMATION(object));
    G_OBJECT_CLASS(spread_close_confirmation_parent_class)->dispose(object);
}

static void spread_close_confirmation_class_init(SpreadCloseConfirmationClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_close_confirmation_dispose;
    spread_signal_new(klass, "replace-document", G_TYPE_POINTER);
}

static void spread_close_confirmation_init(SpreadCloseConfirmation *self)
{
}

SpreadCloseConfirmation *
spread_close_confirmation_new(GtkWindow *window, SpreadWorkspace *workspace, SpreadFileSaver *saver)
{
    SpreadCloseConfirmation *self = g_object_new(SPREAD_TYPE_CLOSE_CONFIRMATION, NULL);
    self->window = window;
    self->workspace = workspace;
    self->saver = saver;
    spread_listen(saver, "finished", on_save_finished, self);
    return self;
}

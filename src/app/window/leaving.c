/* Leaving a document, for another or by closing the window, without losing work. */
#include "app/window/window-private.h"

#include "app/model/signal.h"
#include "app/ui.h"

#include <glib/gi18n.h>

void spread_window_stay(SpreadWindow *self)
{
    g_clear_pointer(&self->next_document, spread_document_free);
    self->closing = FALSE;
}

static void go(SpreadWindow *self)
{
    if (self->closing)
        gtk_window_destroy(GTK_WINDOW(self));
    else if (self->next_document)
        spread_window_show_document(self, g_steal_pointer(&self->next_document));
}

/* Once the pane is saved, spread_window_leave() is called again, and may ask about the next. */
static void save_first_unsaved(SpreadWindow *self)
{
    int index = spread_workspace_first_unsaved(self->workspace);
    if (index < 0) {
        go(self);
        return;
    }
    spread_workspace_activate(self->workspace, index);
    spread_workspace_set_picture(self->workspace, SPREAD_PICTURE_GRAPH);
    spread_reel_seek(spread_workspace_get_reel(self->workspace), INFINITY);
    spread_window_ask_to_write(self, SPREAD_FORMAT_DOT);
}

static void on_answered(SpreadWindow *self, const char *answer, GtkWindow *dialog)
{
    /* The dialog may outlive this window, and libadwaita 1.2 would then touch freed memory. */
    gtk_window_set_transient_for(dialog, NULL);
    self->asking = FALSE;
    if (g_str_equal(answer, "discard"))
        go(self);
    else if (g_str_equal(answer, "save"))
        save_first_unsaved(self);
    else
        spread_window_stay(self);
}

static void ask(SpreadWindow *self)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Save the Drawing?"), NULL));
    adw_message_dialog_format_body(
        dialog, _("The new positions of the nodes of “%s” are lost unless you save them."),
        spread_workspace_get_document(self->workspace)->title);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("_Save…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    spread_listen(dialog, "response", on_answered, self);
    spread_name_controls(GTK_WIDGET(dialog));
    self->asking = TRUE;
    gtk_window_present(GTK_WINDOW(dialog));
}

void spread_window_leave(SpreadWindow *self)
{
    /* The end of the writing, or the answer, comes back here. */
    if (self->writing || self->asking || !(self->closing || self->next_document))
        return;
    if (spread_workspace_first_unsaved(self->workspace) >= 0)
        ask(self);
    else
        go(self);
}

/* Asks the user to save or discard unsaved changes before the document is closed.
 *
 * Signals:
 *   replace-document (SpreadOpening *next)   the handler takes ownership of `next` */
#pragma once

#include "app/state/opening.h"
#include "app/window/file-saver.h"

#define SPREAD_TYPE_CLOSE_CONFIRMATION (spread_close_confirmation_get_type())
G_DECLARE_FINAL_TYPE(SpreadCloseConfirmation, spread_close_confirmation, SPREAD, CLOSE_CONFIRMATION,
                     GObject)

SpreadCloseConfirmation *spread_close_confirmation_new(GtkWindow *window,
                                                       SpreadWorkspace *workspace,
                                                       SpreadFileSaver *saver);

/* Once no changes would be lost, emits "replace-document" or, if `next` is NULL, destroys the
 * window. Takes ownership of `next`. Closing the window has priority over opening a document. */
void spread_close_confirmation_request(SpreadCloseConfirmation *self, SpreadOpening *next);

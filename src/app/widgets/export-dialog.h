/* Asks how the picture should be exported. A window keeps its dialog, and with it the answers. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_EXPORT_DIALOG (spread_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(SpreadExportDialog, spread_export_dialog, SPREAD, EXPORT_DIALOG, AdwWindow)

/* Its buttons activate actions of `parent`. */
SpreadExportDialog *spread_export_dialog_new(GtkWindow *parent, SpreadWorkspace *workspace);

SpreadFormat spread_export_dialog_get_format(SpreadExportDialog *self);

/* The workspace as it stands, to be drawn as the dialog says. */
SpreadExportRequest *spread_export_dialog_request(SpreadExportDialog *self, SpreadFormat format);

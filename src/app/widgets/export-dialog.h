/* The dialog of export options. A window reuses its dialog, so the options persist. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_EXPORT_DIALOG (spread_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(SpreadExportDialog, spread_export_dialog, SPREAD, EXPORT_DIALOG, AdwWindow)

/* Its buttons activate actions of `parent`. */
SpreadExportDialog *spread_export_dialog_new(GtkWindow *parent, SpreadWorkspace *workspace);

SpreadOutputFormat spread_export_dialog_get_format(SpreadExportDialog *self);

/* A request to render the workspace's current state with the dialog's options. */
SpreadExportRequest *spread_export_dialog_request(SpreadExportDialog *self,
                                                  SpreadOutputFormat format);

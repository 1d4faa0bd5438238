/* The dialog of export options. A window reuses its dialog, so the options persist. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_EXPORT_DIALOG (spread_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(SpreadExportDialog, spread_export_dialog, SPREAD, EXPORT_DIALOG, AdwWindow)

/* The input of one export, copied so that a worker thread can render it. */
typedef struct {
    SpreadPanel panels[SPREAD_MAX_PANES];
    SpreadViewport views[SPREAD_MAX_PANES];
    int n_panels;
    SpreadOutputFormat format;
    SpreadExportOptions options;
} SpreadExportRequest;

void spread_export_request_free(SpreadExportRequest *request);

/* Its buttons activate actions of `parent`. */
SpreadExportDialog *spread_export_dialog_new(GtkWindow *parent, SpreadWorkspace *workspace);

SpreadOutputFormat spread_export_dialog_get_format(SpreadExportDialog *self);

/* A request to render the workspace's current state with the dialog's options. */
SpreadExportRequest *spread_export_dialog_request(SpreadExportDialog *self,
                                                  SpreadOutputFormat format);

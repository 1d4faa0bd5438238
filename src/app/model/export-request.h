/* Everything that one exported picture needs, held so that a worker thread can draw it. */
#pragma once

#include "render/export.h"

#define SPREAD_MAX_PANES 4

typedef struct {
    SpreadPanel panels[SPREAD_MAX_PANES];
    SpreadView views[SPREAD_MAX_PANES];
    int n_panels;
    SpreadFormat format;
    SpreadExportOptions options;
} SpreadExportRequest;

SpreadExportRequest *spread_export_request_new(SpreadFormat format, SpreadExportOptions options);
void spread_export_request_free(SpreadExportRequest *request);

/* Keeps its own copy of, or reference to, all that `panel` points to. */
void spread_export_request_add(SpreadExportRequest *request, const SpreadPanel *panel);

/* The input of one export, copied so that a worker thread can render it. */
#pragma once

#include "render/export.h"

#define SPREAD_MAX_PANES 4

typedef struct {
    SpreadPanel panels[SPREAD_MAX_PANES];
    SpreadViewport views[SPREAD_MAX_PANES];
    int n_panels;
    SpreadOutputFormat format;
    SpreadExportOptions options;
} SpreadExportRequest;

SpreadExportRequest *spread_export_request_new(SpreadOutputFormat format,
                                               SpreadExportOptions options);
void spread_export_request_free(SpreadExportRequest *request);

/* Copies or references everything that `panel` points to. */
void spread_export_request_add(SpreadExportRequest *request, const SpreadPanel *panel);

/* Pictures of one drawing, or of several side by side, as SVG, PNG or PDF. Safe on any thread. */
#pragma once

#include "io/output.h"
#include "scene/options.h"

typedef struct {
    const SpreadFrame *frame;
    SpreadSceneOptions style;
    const SpreadDrawing *origin; /* the reference for SPREAD_BY_MOVEMENT; may be NULL */
    const SpreadViewport *view;  /* NULL for the whole drawing */
    const char *caption;         /* these two may be NULL */
    const char *subcaption;
} SpreadPanel;

/* Zero is the default throughout. */
typedef struct {
    int width, height; /* in pixels; giving only one keeps the aspect ratio */
    double dpi;        /* instead of a size: 96 is the natural size */
    gboolean transparent;
} SpreadExportOptions;

/* The size that the picture would have. An impossible one fails with SPREAD_ERROR_UNSUITABLE. */
gboolean spread_export_size(const SpreadPanel *panels, int n_panels, SpreadOutputFormat format,
                            const SpreadExportOptions *options, int *width, int *height,
                            GError **error);

GBytes *spread_export(const SpreadPanel *panels, int n_panels, SpreadOutputFormat format,
                      const SpreadExportOptions *options, GCancellable *cancellable,
                      GError **error);

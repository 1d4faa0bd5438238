#include "app/model/export-request.h"

SpreadExportRequest *spread_export_request_new(SpreadOutputFormat format,
                                               SpreadExportOptions options)
{
    SpreadExportRequest *request = g_new0(SpreadExportRequest, 1);
    request->format = format;
    request->options = options;
    return request;
}

void spread_export_request_add(SpreadExportRequest *request, const SpreadPanel *panel)
{
    g_return_if_fail(request->n_panels < SPREAD_MAX_PANES);
    int k = request->n_panels++;
    if (panel->view)
        request->views[k] = *panel->view;
    request->panels[k] = (SpreadPanel){
        .frame = spread_frame_ref(panel->frame),
        .style = panel->style,
        .origin = panel->origin ? spread_drawing_ref(panel->origin) : NULL,
        .view = panel->view ? &request->views[k] : NULL,
        .caption = g_strdup(panel->caption),
        .subcaption = g_strdup(panel->subcaption),
    };
}

void spread_export_request_free(SpreadExportRequest *request)
{
    for (int k = 0; k < request->n_panels; k++) {
        SpreadPanel *panel = &request->panels[k];
        spread_frame_unref((SpreadFrame *)panel->frame);
        if (panel->origin)
            spread_drawing_unref((SpreadDrawing *)panel->origin);
        g_free((char *)panel->caption);
        g_free((char *)panel->subcaption);
    }
    g_free(request);
}

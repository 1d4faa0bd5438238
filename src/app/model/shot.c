#include "app/model/shot.h"

SpreadShot *spread_shot_new(SpreadFormat format, SpreadExportOptions options)
{
    SpreadShot *shot = g_new0(SpreadShot, 1);
    shot->format = format;
    shot->options = options;
    return shot;
}

void spread_shot_add(SpreadShot *shot, const SpreadPanel *panel)
{
    g_return_if_fail(shot->n_panels < SPREAD_MAX_PANES);
    int k = shot->n_panels++;
    if (panel->view)
        shot->views[k] = *panel->view;
    shot->panels[k] = (SpreadPanel){
        .frame = spread_frame_ref(panel->frame),
        .style = panel->style,
        .origin = panel->origin ? spread_drawing_ref(panel->origin) : NULL,
        .view = panel->view ? &shot->views[k] : NULL,
        .caption = g_strdup(panel->caption),
        .subcaption = g_strdup(panel->subcaption),
    };
}

void spread_shot_free(SpreadShot *shot)
{
    for (int k = 0; k < shot->n_panels; k++) {
        SpreadPanel *panel = &shot->panels[k];
        spread_frame_unref((SpreadFrame *)panel->frame);
        if (panel->origin)
            spread_drawing_unref((SpreadDrawing *)panel->origin);
        g_free((char *)panel->caption);
        g_free((char *)panel->subcaption);
    }
    g_free(shot);
}

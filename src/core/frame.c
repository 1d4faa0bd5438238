#include "core/frame.h"

SpreadFrame *spread_frame_new(SpreadDrawing *drawing, const char *stage_format, ...)
{
    SpreadFrame *frame = g_atomic_rc_box_new0(SpreadFrame);
    frame->drawing = drawing;
    frame->focus = SPREAD_BOX_EMPTY;
    for (int f = 0; f < SPREAD_N_STATISTICS; f++)
        frame->statistics[f] = NAN;

    va_list arguments;
    va_start(arguments, stage_format);
    frame->stage = g_strdup_vprintf(stage_format, arguments);
    va_end(arguments);
    return frame;
}

SpreadFrame *spread_frame_with_drawing(const SpreadFrame *frame, SpreadDrawing *drawing)
{
    SpreadFrame *copy = g_atomic_rc_box_new(SpreadFrame);
    *copy = *frame;
    copy->drawing = drawing;
    copy->stage = g_strdup(frame->stage);
    for (int f = 0; f < SPREAD_N_FIELDS; f++)
        copy->fields[f] = frame->fields[f] ? spread_field_ref(frame->fields[f]) : NULL;
    return copy;
}

SpreadFrame *spread_frame_ref(const SpreadFrame *frame)
{
    return g_atomic_rc_box_acquire((SpreadFrame *)frame);
}

static void clear_frame(gpointer data)
{
    SpreadFrame *frame = data;
    spread_drawing_unref(frame->drawing);
    g_free(frame->stage);
    for (int f = 0; f < SPREAD_N_FIELDS; f++)
        g_clear_pointer(&frame->fields[f], spread_field_unref);
}

void spread_frame_unref(SpreadFrame *frame)
{
    g_atomic_rc_box_release_full(frame, clear_frame);
}

gsize spread_frame_bytes(const SpreadFrame *frame)
{
    const SpreadDrawing *drawing = frame->drawing;
    gsize per_node = sizeof(SpreadPoint) + (drawing->order ? sizeof(int) : 0);
    gsize bytes = sizeof *frame + per_node * drawing->graph->n_nodes;
    bytes += drawing->routes ? spread_routes_bytes(drawing->routes) : 0;
    for (int f = 0; f < SPREAD_N_FIELDS; f++) {
        const SpreadField *field = frame->fields[f];
        if (field)
            bytes += sizeof(float) * field->width * field->height * field->channels;
    }
    return bytes;
}

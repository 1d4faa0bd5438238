#include "cli/results.h"

#include "layout/align.h"
#include "measure/measure.h"
#include "order/costs.h"
#include "recipe/save.h"

#include <glib/gi18n.h>
#include <stdio.h>

static char *caption_of(const SpreadResult *result)
{
    GString *caption = g_string_new(_(result->outcome->layout->label));
    for (int k = 0; k < result->recipe->n_corrections; k++)
        g_string_append_printf(caption, " + %s", _(result->recipe->corrections[k]->label));
    return g_string_free(caption, FALSE);
}

/* Whole numbers only, so that a picture holds the same figures in every locale. */
static char *subcaption_of(const SpreadDrawing *drawing)
{
    const SpreadCsr *csr = drawing->graph->adjacency;
    if (drawing->order)
        return g_strdup_printf(_("bandwidth %.0f, total length %.0f"),
                               spread_order_cost(SPREAD_COST_BANDWIDTH, csr, drawing->order),
                               spread_order_cost(SPREAD_COST_MINLA, csr, drawing->order));
    SpreadScore crossings = spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, NULL);
    const char *about = crossings.estimate ? "≈" : "";
    if (drawing->graph->appearance->node_size)
        return g_strdup_printf(_("overlaps %.0f, crossings %s%.0f"),
                               spread_measure(SPREAD_MEASURE_OVERLAPS, drawing, NULL, NULL).value,
                               about, crossings.value);
    return g_strdup_printf(_("crowding %.0f%%, crossings %s%.0f"),
                           100 * spread_crowding(drawing->position, csr->n), about,
                           crossings.value);
}

/* A layout of another origin is turned to match the first panel's. One with a correction stays as
 * it is where it has overlays, which would not turn with it. */
static SpreadFrame *aligned_frame(const SpreadWork *work, const SpreadResult *result)
{
    const SpreadResult *first = &work->results[0];
    if (result->outcome->before == first->outcome->before || first->frame->drawing->order ||
        (work->request->style.overlays & ~SPREAD_OVERLAY_DENSITY))
        return spread_frame_ref(result->frame);
    return spread_frame_with_drawing(result->frame,
                                     spread_align(result->frame->drawing, first->frame->drawing));
}

static GBytes *encode_picture(const SpreadWork *work, SpreadFormat format, GError **error)
{
    const SpreadRequest *request = work->request;
    gboolean compares = request->command == SPREAD_COMMAND_COMPARE;
    g_autofree SpreadPanel *panels = g_new(SpreadPanel, work->n_results);
    g_autoptr(GPtrArray) frames =
        g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    for (int k = 0; k < work->n_results; k++) {
        const SpreadResult *result = &work->results[k];
        g_ptr_array_add(frames, aligned_frame(work, result));
        g_ptr_array_add(texts, compares ? caption_of(result) : NULL);
        g_ptr_array_add(texts, compares ? subcaption_of(result->frame->drawing) : NULL);
        panels[k] = (SpreadPanel){
            .frame = frames->pdata[k],
            .style = request->style,
            .origin = work->results[0].outcome->before,
            .caption = texts->pdata[texts->len - 2],
            .subcaption = texts->pdata[texts->len - 1],
        };
        if (!request->has_view && result->outcome->layout->kind == SPREAD_METHOD_ORDERING)
            panels[k].style.picture = SPREAD_PICTURE_MATRIX;
    }
    return spread_export(panels, work->n_results, format, &request->picture, NULL, error);
}

static void point_out_missing_overlays(const SpreadWork *work)
{
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        gboolean missing = work->request->style.overlays & info->overlay & ~SPREAD_OVERLAY_DENSITY;
        for (int k = 0; k < work->n_results; k++)
            missing = missing && !work->results[k].frame->fields[info->field];
        if (missing)
            fprintf(stderr, _("The overlay “%s” was left out: the methods that ran make none\n"),
                    info->name);
    }
}

gboolean spread_results_write(const SpreadWork *work, GError **error)
{
    const SpreadRequest *request = work->request;
    g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    point_out_missing_overlays(work);
    for (int k = 0; k < request->n_outputs; k++) {
        SpreadFormat format = request->formats[k];
        GBytes *content =
            spread_format_is_picture(format)
                ? encode_picture(work, format, error)
                : spread_drawing_encode(work->results[0].frame->drawing, format, error);
        if (!content)
            return FALSE;
        g_ptr_array_add(contents, content);
    }
    return spread_output_write_all((const char *const *)request->outputs,
                                   (GBytes *const *)contents->pdata, request->n_outputs, error);
}

#include "cli/outputs.h"

#include "io/csv-writer.h"
#include "layout/align.h"
#include "measure/measure.h"
#include "order/costs.h"
#include "recipe/save.h"

#include <glib/gi18n.h>
#include <stdio.h>

static char *caption_of(const SpreadCliResult *result)
{
    GString *caption = g_string_new(_(result->run->layout->label));
    for (int k = 0; k < result->recipe->n_corrections; k++)
        g_string_append_printf(caption, " + %s", _(result->recipe->corrections[k]->label));
    return g_string_free(caption, FALSE);
}

/* Integers only, so that a picture shows the same text in every locale. */
static char *subcaption_of(const SpreadDrawing *drawing)
{
    const SpreadCsr *csr = drawing->graph->adjacency;
    if (drawing->order)
        return g_strdup_printf(_("bandwidth %.0f, total length %.0f"),
                               spread_order_cost(SPREAD_COST_BANDWIDTH, csr, drawing->order),
                               spread_order_cost(SPREAD_COST_MINLA, csr, drawing->order));
    SpreadScore crossings = spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, NULL);
    const char *about = crossings.estimate ? "≈" : "";
    if (spread_graph_has_boxes(drawing->graph))
        return g_strdup_printf(_("overlaps %.0f, crossings %s%.0f"),
                               spread_measure(SPREAD_MEASURE_OVERLAPS, drawing, NULL, NULL).value,
                               about, crossings.value);
    return g_strdup_printf(_("crowding %.0f%%, crossings %s%.0f"),
                           100 * spread_crowding(drawing->position, csr->n), about,
                           crossings.value);
}

/* A different layout is rotated to match the first panel's, unless it has overlays, which would not
 * rotate with it. */
static SpreadFrame *aligned_frame(const SpreadCliOptions *options, const SpreadCliResult *first,
                                  const SpreadCliResult *result)
{
    if (result->run->before == first->run->before || first->frame->drawing->order ||
        (options->style.overlays & ~SPREAD_OVERLAY_DENSITY))
        return spread_frame_ref(result->frame);
    return spread_frame_with_drawing(result->frame,
                                     spread_align(result->frame->drawing, first->frame->drawing));
}

static GBytes *encode_picture(const SpreadCliOptions *options, const SpreadCliResult *results,
                              SpreadOutputFormat format, GError **error)
{
    gboolean compares = options->command == SPREAD_COMMAND_COMPARE;
    g_autofree SpreadPanel *panels = g_new(SpreadPanel, options->recipes->len);
    g_autoptr(GPtrArray) frames =
        g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    for (guint k = 0; k < options->recipes->len; k++) {
        const SpreadCliResult *result = &results[k];
        g_ptr_array_add(frames, aligned_frame(options, results, result));
        g_ptr_array_add(texts, compares ? caption_of(result) : NULL);
        g_ptr_array_add(texts, compares ? subcaption_of(result->frame->drawing) : NULL);
        panels[k] = (SpreadPanel){
            .frame = frames->pdata[k],
            .style = options->style,
            .origin = results[0].run->before,
            .caption = texts->pdata[texts->len - 2],
            .subcaption = texts->pdata[texts->len - 1],
        };
        if (!options->has_view && result->run->layout->kind == SPREAD_METHOD_ORDERING)
            panels[k].style.view = SPREAD_VIEW_MATRIX;
    }
    return spread_export(panels, (int)options->recipes->len, format, &options->picture, NULL,
                         error);
}

static GBytes *encode_data(const SpreadCliOptions *options, const SpreadDrawing *drawing,
                           SpreadOutputFormat format, GError **error)
{
    if (format != SPREAD_FORMAT_CSV || !options->columns)
        return spread_drawing_encode(drawing, format, error);
    int n = (int)g_strv_length(options->columns);
    g_autofree const SpreadColumn **columns = g_new(const SpreadColumn *, n);
    for (int c = 0; c < n; c++) {
        columns[c] = spread_column_get(drawing->graph, options->columns[c], NULL, error);
        if (!columns[c])
            return NULL;
    }
    return spread_write_csv(drawing, columns, n);
}

static void warn_about_missing_overlays(const SpreadCliOptions *options,
                                        const SpreadCliResult *results)
{
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        gboolean missing = options->style.overlays & info->overlay & ~SPREAD_OVERLAY_DENSITY;
        for (guint k = 0; k < options->recipes->len; k++)
            missing = missing && !results[k].frame->fields[info->field];
        if (missing)
            fprintf(stderr, _("The overlay “%s” was left out: the methods that ran make none\n"),
                    info->name);
    }
}

gboolean spread_write_outputs(const SpreadCliOptions *options, const SpreadCliResult *results,
                              GError **error)
{
    g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    warn_about_missing_overlays(options, results);
    for (int k = 0; k < options->n_outputs; k++) {
        SpreadOutputFormat format = options->formats[k];
        GBytes *content = spread_format_is_image(format)
                              ? encode_picture(options, results, format, error)
                              : encode_data(options, results[0].frame->drawing, format, error);
        if (!content)
            return FALSE;
        g_ptr_array_add(contents, content);
    }
    return spread_output_write_all((const char *const *)options->outputs,
                                   (GBytes *const *)contents->pdata, options->n_outputs, error);
}

#include "app/model/summary.h"

#include "app/model/locale-format.h"
#include "app/model/scores.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "order/costs.h"

#include <glib/gi18n.h>

static double measured(SpreadMeasure measure, const SpreadDrawing *drawing,
                       GCancellable *cancellable)
{
    double value = spread_measure(measure, drawing, NULL, cancellable).value;
    return isnan(value) ? 0 : value;
}

/* As the table of measures shows it. */
static char *score_text(SpreadMeasure measure, SpreadScore score)
{
    score.value = isnan(score.value) ? 0 : score.value;
    return spread_score_to_string(measure, score);
}

static char *summarise_routes(const SpreadDrawing *drawing, GCancellable *cancellable)
{
    SpreadScore crossings = spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, cancellable);
    g_autofree char *count = score_text(SPREAD_MEASURE_CROSSINGS, crossings);
    if (!(crossings.value > 0))
        return g_strdup(_("No nodes overlap."));
    return g_strdup_printf(ngettext("No nodes overlap; there is %s edge crossing.",
                                    "No nodes overlap; there are %s edge crossings.",
                                    (gulong)crossings.value),
                           count);
}

char *spread_summarise_layout(const SpreadDrawing *drawing, GCancellable *cancellable)
{
    if (drawing->graph->n_nodes == 0)
        return g_strdup(_("The graph has no nodes."));

    if (drawing->graph->appearance->node_size) {
        double overlaps = measured(SPREAD_MEASURE_OVERLAPS, drawing, cancellable);
        g_autofree char *count = spread_count_to_string(overlaps);
        if (overlaps == 0 && drawing->routes)
            return summarise_routes(drawing, cancellable);
        if (overlaps == 0)
            return g_strdup(_("No nodes overlap."));
        return g_strdup_printf(
            ngettext("%s pair of nodes overlaps.", "%s pairs of nodes overlap.", (gulong)overlaps),
            count);
    }
    double crowded = measured(SPREAD_MEASURE_CROWDED, drawing, cancellable);
    g_autofree char *percent = spread_fraction_to_string(crowded);
    return crowded == 0 ? g_strdup(_("No nodes are crowded."))
                        : g_strdup_printf(_("%s of the nodes are crowded."), percent);
}

char *spread_summarise_ordering(const SpreadMethod *method, const SpreadDrawing *drawing)
{
    SpreadOrderingCost cost = SPREAD_COST_BANDWIDTH;
    for (SpreadOrderingCost c = 0; c < SPREAD_N_COSTS; c++) {
        if (g_str_equal(spread_cost_info(c)->key, method->name))
            cost = c;
    }
    const SpreadCsr *graph = drawing->graph->adjacency;
    g_autofree char *after_text =
        spread_number_to_string(spread_order_cost(cost, graph, drawing->order));
    g_autofree char *before_text = spread_number_to_string(spread_order_cost(cost, graph, NULL));
    const char *label = spread_score_heading(SPREAD_N_MEASURES + (int)cost);
    /* Translators: a cost such as "Bandwidth", its value, and its value before reordering. */
    return g_str_equal(after_text, before_text)
               ? g_strdup_printf(_("%s: %s."), label, after_text)
               : g_strdup_printf(_("%s: %s, against %s in the file’s order."), label, after_text,
                                 before_text);
}

char *spread_summarise_correction(const SpreadMethod *method, const SpreadDrawing *before,
                                  const SpreadDrawing *after, GCancellable *cancellable)
{
    SpreadMeasure measure = method == &spread_crossings_method     ? SPREAD_MEASURE_CROSSINGS
                            : before->graph->appearance->node_size ? SPREAD_MEASURE_OVERLAPS
                                                                   : SPREAD_MEASURE_CROWDED;
    g_autofree char *before_text =
        score_text(measure, spread_measure(measure, before, NULL, cancellable));
    g_autofree char *after_text =
        score_text(measure, spread_measure(measure, after, NULL, cancellable));

    if (measure == SPREAD_MEASURE_CROSSINGS)
        return g_strdup_printf(_("Edge crossings: %s before, %s now."), before_text, after_text);
    if (measure == SPREAD_MEASURE_OVERLAPS && g_str_equal(before_text, "0") &&
        g_str_equal(after_text, "0"))
        return g_strdup(_("No nodes overlapped, and now they are further apart."));
    if (measure == SPREAD_MEASURE_OVERLAPS)
        return g_strdup_printf(_("Overlapping pairs of nodes: %s before, %s now."), before_text,
                               after_text);
    return g_strdup_printf(_("Crowded nodes: %s before, %s now."), before_text, after_text);
}

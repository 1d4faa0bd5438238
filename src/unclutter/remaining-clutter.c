#include "unclutter/remaining-clutter.h"

#include "measure/measure.h"
#include "route/clutter.h"
#include "unclutter/implied-edges.h"
#include "unclutter/provenance.h"
#include "unclutter/summary.h"

#include <glib/gi18n.h>

static int as_count(double value)
{
    return value > 0 ? (int)MIN(value, G_MAXINT) : 0;
}

static void add_box_collisions(GString *text, const SpreadDrawing *drawing,
                               GCancellable *cancellable)
{
    int n = as_count(spread_measure(SPREAD_MEASURE_OVERLAPS, drawing, NULL, cancellable).value);
    if (n > 0)
        spread_summary_add(
            text, ngettext("%'d pair of nodes overlaps", "%'d pairs of nodes overlap", n), n);
    SpreadClutter clutter = spread_count_clutter(drawing, cancellable);
    n = clutter.n_edges_through;
    if (n > 0)
        spread_summary_add(
            text, ngettext("%'d edge runs through a node", "%'d edges run through nodes", n), n);
    n = clutter.n_labels_colliding;
    if (n > 0)
        spread_summary_add(text, ngettext("%'d label collides", "%'d labels collide", n), n);
}

/* A layered drawing of dots is as close within its layers as it was meant to be. */
static void add_crowding(GString *text, const SpreadDrawing *drawing)
{
    int n_nodes = drawing->graph->n_nodes;
    int n = as_count(rint(n_nodes * spread_crowding(drawing->position, n_nodes)));
    if (n > 0 && !spread_drawing_has_layers(drawing))
        spread_summary_add(text, ngettext("%'d node is crowded", "%'d nodes are crowded", n), n);
}

static void add_crossings(GString *text, SpreadReadability readability)
{
    int n = as_count(readability.crossings);
    spread_summary_add(
        text,
        readability.is_estimate
            ? ngettext("about %'.0f crossing remains", "about %'.0f crossings remain", n)
            : ngettext("%'.0f crossing remains", "%'.0f crossings remain", n),
        readability.crossings);
}

static void add_readability(GString *text, SpreadReadability readability)
{
    if (spread_is_tangled(readability))
        add_crossings(text, readability);
    if (readability.has_text && spread_is_illegible(readability))
        spread_summary_add(text, _("the text is too small in the overview"));
}

static const char *advise(const SpreadDrawing *drawing, SpreadReadability readability,
                          GCancellable *cancellable)
{
    const SpreadGraph *graph = drawing->graph;
    gboolean boxes = spread_graph_has_boxes(graph);
    if (spread_drawing_has_pins(drawing))
        return _("Unpinning the pinned nodes would allow more.");
    if (spread_drawing_is_from_file(drawing))
        return _("The file’s positions are kept; another layout may help.");
    if (boxes && spread_is_tangled(readability) &&
        spread_has_many_implied_edges(graph, SPREAD_HIDE_ALL, cancellable) &&
        !spread_has_many_implied_edges(graph, SPREAD_HIDE_PLAIN, cancellable))
        return _("Simplify, set to hide all implied edges, may help.");
    if (spread_is_tangled(readability) || (boxes && spread_is_illegible(readability)))
        return _("Zoom in, or show fewer nodes.");
    return _("A larger margin or another layout may help.");
}

char *spread_describe_remaining_clutter(const SpreadDrawing *drawing, SpreadReadability readability,
                                        gboolean steps_are_off, GCancellable *cancellable)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (readability.has_text)
        add_box_collisions(text, drawing, cancellable);
    else
        add_crowding(text, drawing);
    add_readability(text, readability);
    if (text->len == 0)
        return NULL;
    /* Translators: a list of what is still wrong with a drawing, then a sentence of advice. */
    return g_strdup_printf(_("No step improves this drawing: %s. %s"), text->str,
                           steps_are_off ? _("Some steps are switched off.")
                                         : advise(drawing, readability, cancellable));
}

char *spread_describe_poor_readability(const SpreadDrawing *drawing, SpreadReadability readability,
                                       GCancellable *cancellable)
{
    if (!spread_is_hard_to_read(readability))
        return NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    add_readability(text, readability);
    /* Translators: a list of what is still wrong with a drawing, then a sentence of advice. */
    return g_strdup_printf(_("Still hard to read: %s. %s"), text->str,
                           advise(drawing, readability, cancellable));
}

#include "app/model/edit.h"

#include "app/model/describe.h"
#include "app/model/transition.h"
#include "route/reroute.h"

#include <glib/gi18n.h>

SpreadEdit *spread_edit_new(SpreadEdit fields)
{
    fields.nodes = spread_selection_ref(fields.nodes);
    fields.reference = fields.reference ? spread_drawing_ref(fields.reference) : NULL;
    return g_memdup2(&fields, sizeof fields);
}

void spread_edit_free(SpreadEdit *edit)
{
    spread_selection_unref(edit->nodes);
    g_clear_pointer(&edit->reference, spread_drawing_unref);
    g_clear_pointer(&edit->start, spread_snapshot_unref);
    g_clear_pointer(&edit->result, spread_snapshot_unref);
    g_free(edit);
}

static SpreadDrawing *with_pins(const SpreadDrawing *drawing, const SpreadSelection *nodes,
                                gboolean pinned)
{
    SpreadDrawing *edited = spread_drawing_copy(drawing);
    if (!edited->pinned)
        edited->pinned = g_new0(guint8, drawing->graph->n_nodes);
    for (int k = 0; k < nodes->n_nodes; k++)
        edited->pinned[nodes->nodes[k]] = pinned;
    return edited;
}

static SpreadDrawing *with_nodes_moved(const SpreadDrawing *drawing, const SpreadSelection *nodes,
                                       SpreadPoint offset, GCancellable *cancellable,
                                       GError **error)
{
    g_autoptr(SpreadDrawing) moved = with_pins(drawing, nodes, TRUE);
    for (int k = 0; k < nodes->n_nodes; k++)
        spread_translate(&moved->position[nodes->nodes[k]], 1, offset);
    moved->extent = spread_box_of(moved->position, drawing->graph->n_nodes);
    g_clear_pointer(&moved->routes, spread_routes_unref);
    if (drawing->routes && !spread_reroute(moved, drawing, cancellable, error))
        return NULL;
    return g_steal_pointer(&moved);
}

static SpreadSnapshot *aligned_snapshot(const SpreadSnapshot *snapshot,
                                        const SpreadDrawing *reference)
{
    SpreadDrawing *drawing = spread_align_across(spread_snapshot_drawing(snapshot), reference);
    SpreadSnapshot *aligned = spread_snapshot_copy(snapshot, spread_frame_new(drawing, "%s", ""));
    if (snapshot->before) {
        spread_snapshot_unref(aligned->before);
        aligned->before = aligned_snapshot(snapshot->before, drawing);
    }
    return aligned;
}

static char *summarise(const SpreadEdit *edit)
{
    g_autofree char *nodes = spread_selection_name_nodes(edit->nodes);
    /* Translators: %s is a node's name in quotation marks, or "3 nodes". */
    return g_strdup_printf(edit->kind == SPREAD_EDIT_UNPIN ? _("Unpinned %s.")
                           : edit->kind == SPREAD_EDIT_PIN
                               ? _("Pinned %s. Unclutter does not move pinned nodes.")
                               : _("Moved and pinned %s."),
                           nodes);
}

gboolean spread_edit_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadEdit *edit = data;
    if (edit->kind == SPREAD_EDIT_ALIGN) {
        edit->result = aligned_snapshot(edit->start, edit->reference);
        return TRUE;
    }
    const SpreadDrawing *start = spread_snapshot_drawing(edit->start);
    SpreadDrawing *drawing =
        edit->kind == SPREAD_EDIT_PIN || edit->kind == SPREAD_EDIT_UNPIN
            ? with_pins(start, edit->nodes, edit->kind == SPREAD_EDIT_PIN)
            : with_nodes_moved(start, edit->nodes, edit->offset, cancellable, error);
    if (drawing)
        edit->result = spread_snapshot_edit(edit->start, drawing, summarise(edit));
    return drawing != NULL;
}

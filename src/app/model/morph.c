#include "app/model/morph.h"

#include "app/model/interpolate.h"
#include "app/model/transition.h"

SpreadMorph *spread_morph_new(const SpreadFrame *from, const SpreadFrame *to, double fraction)
{
    SpreadMorph *morph = g_new(SpreadMorph, 1);
    *morph = (SpreadMorph){spread_frame_ref(from), spread_frame_ref(to), fraction};
    return morph;
}

void spread_morph_free(SpreadMorph *morph)
{
    spread_frame_unref(morph->from);
    spread_frame_unref(morph->to);
    g_clear_pointer(&morph->result, spread_frame_unref);
    g_free(morph);
}

static SpreadFrame *target_of(const SpreadMorph *morph)
{
    const SpreadGraph *graph = morph->from->drawing->graph;
    if (morph->to->drawing->graph == graph)
        return spread_frame_ref(morph->to);
    SpreadDrawing *target = spread_transfer_positions(morph->to->drawing, graph);
    return target ? spread_frame_new(target, "%s", "") : spread_frame_ref(morph->from);
}

gboolean spread_morph_execute(gpointer data, GCancellable *cancellable, GError **error)
{
    SpreadMorph *morph = data;
    g_autoptr(SpreadFrame) target = target_of(morph);
    morph->result = morph->fraction < 1
                        ? spread_frame_interpolate(morph->from, target, morph->fraction)
                        : spread_frame_ref(target);
    return TRUE;
}

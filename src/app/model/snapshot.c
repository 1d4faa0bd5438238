#include "app/model/snapshot.h"
#include "core/shown-edges.h"

#include <glib/gi18n.h>

/* The memory limit of a list: 200 snapshots of a small graph, 16 of a million nodes. */
#define MAX_LIST_BYTES (256 << 20)
#define MIN_CAPACITY 4
#define MAX_CAPACITY 200

static SpreadSnapshot *snapshot_of(SpreadFrame *frame)
{
    const SpreadDrawing *drawing = frame->drawing;
    SpreadSnapshot *snapshot = g_atomic_rc_box_new0(SpreadSnapshot);
    snapshot->frame = frame;
    snapshot->n_hidden_edges = spread_drawing_n_hidden_edges(drawing);
    if (drawing->routes && drawing->routes->origin == SPREAD_ROUTES_FROM_BUNDLING)
        snapshot->bundling = NAN;
    return snapshot;
}

SpreadSnapshot *spread_snapshot_new(SpreadFrame *frame, const SpreadMethod *layout)
{
    SpreadSnapshot *snapshot = snapshot_of(frame);
    snapshot->layout = layout;
    snapshot->title = g_strdup(_(layout->label));
    return snapshot;
}

SpreadSnapshot *spread_snapshot_derive(const SpreadSnapshot *parent, SpreadFrame *frame)
{
    SpreadSnapshot *snapshot = snapshot_of(frame);
    snapshot->layout = parent->layout;
    snapshot->focus = spread_focus_ref(parent->focus);
    snapshot->before = parent->before ? spread_snapshot_ref(parent->before) : NULL;
    snapshot->title = g_strdup(parent->title);
    snapshot->seconds = parent->seconds;
    snapshot->automatic = parent->automatic;
    snapshot->edited = parent->edited;
    snapshot->absent = parent->absent ? g_variant_ref(parent->absent) : NULL;
    snapshot->unsaved = TRUE;
    return snapshot;
}

SpreadSnapshot *spread_snapshot_copy(const SpreadSnapshot *snapshot, SpreadFrame *frame)
{
    SpreadSnapshot *copy = spread_snapshot_derive(snapshot, frame);
    copy->summary = g_strdup(snapshot->summary);
    copy->notices = g_strdup(snapshot->notices);
    copy->bundling = snapshot->bundling;
    copy->uncluttered = snapshot->uncluttered;
    return copy;
}

SpreadSnapshot *spread_snapshot_edit(const SpreadSnapshot *parent, SpreadDrawing *drawing,
                                     char *summary)
{
    SpreadSnapshot *snapshot = spread_snapshot_derive(parent, spread_frame_new(drawing, "%s", ""));
    if (!parent->edited) {
        g_free(snapshot->title);
        snapshot->title = g_strdup_printf(_("%s, edited"), parent->title);
    }
    snapshot->summary = summary;
    snapshot->edited = TRUE;
    snapshot->bundling = parent->bundling;
    return snapshot;
}

SpreadSnapshot *spread_snapshot_ref(const SpreadSnapshot *snapshot)
{
    return g_atomic_rc_box_acquire((SpreadSnapshot *)snapshot);
}

static void clear_snapshot(gpointer data)
{
    SpreadSnapshot *snapshot = data;
    spread_frame_unref(snapshot->frame);
    g_clear_pointer(&snapshot->before, spread_snapshot_unref);
    g_free(snapshot->title);
    g_free(snapshot->summary);
    g_free(snapshot->notices);
    g_clear_pointer(&snapshot->absent, g_variant_unref);
    g_clear_pointer(&snapshot->suspended, spread_snapshot_unref);
    spread_focus_unref(snapshot->focus);
}

void spread_snapshot_unref(SpreadSnapshot *snapshot)
{
    g_atomic_rc_box_release_full(snapshot, clear_snapshot);
}

int spread_snapshot_depth(const SpreadSnapshot *snapshot)
{
    int depth = 0;
    for (; snapshot->focus; snapshot = snapshot->focus->whole)
        depth++;
    return depth;
}

SpreadSnapshot *spread_snapshot_ancestor(const SpreadSnapshot *snapshot, int depth)
{
    for (int k = spread_snapshot_depth(snapshot); k > MAX(depth, 0); k--)
        snapshot = snapshot->focus->whole;
    return (SpreadSnapshot *)snapshot;
}

SpreadFocus *spread_focus_new(const SpreadSnapshot *whole, SpreadQuery *query,
                              const SpreadSelection *anchors)
{
    SpreadFocus *focus = g_atomic_rc_box_new0(SpreadFocus);
    focus->whole = spread_snapshot_ref(whole);
    focus->query = query;
    focus->anchors = spread_selection_ref(anchors);
    return focus;
}

SpreadFocus *spread_focus_ref(const SpreadFocus *focus)
{
    return focus ? g_atomic_rc_box_acquire((SpreadFocus *)focus) : NULL;
}

static void clear_focus(gpointer data)
{
    SpreadFocus *focus = data;
    spread_snapshot_unref(focus->whole);
    spread_query_unref(focus->query);
    g_free(focus->title);
    spread_selection_unref(focus->anchors);
}

void spread_focus_unref(SpreadFocus *focus)
{
    if (focus)
        g_atomic_rc_box_release_full(focus, clear_focus);
}

GPtrArray *spread_snapshot_list_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)spread_snapshot_unref);
}

void spread_snapshot_list_append(GPtrArray *snapshots, SpreadSnapshot *snapshot)
{
    gsize capacity =
        CLAMP(MAX_LIST_BYTES / spread_frame_bytes(snapshot->frame), MIN_CAPACITY, MAX_CAPACITY);
    if (snapshots->len >= capacity)
        g_ptr_array_remove_range(snapshots, 0, snapshots->len - capacity + 1);
    g_ptr_array_add(snapshots, snapshot);
}

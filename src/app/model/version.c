#include "app/model/version.h"

#include <glib/gi18n.h>

/* A list holds as many versions as fit this budget: 200 of a small graph, 16 of a million nodes. */
#define LIST_BYTES (256 << 20)
#define MIN_LISTED 4
#define MAX_LISTED 200

SpreadVersion *spread_version_new(SpreadFrame *frame, const SpreadMethod *layout)
{
    SpreadVersion *version = g_atomic_rc_box_new0(SpreadVersion);
    version->frame = frame;
    version->layout = layout;
    version->title = g_strdup(_(layout->label));
    return version;
}

SpreadVersion *spread_version_derive(const SpreadVersion *parent, SpreadFrame *frame)
{
    SpreadVersion *version = g_atomic_rc_box_new0(SpreadVersion);
    version->frame = frame;
    version->layout = parent->layout;
    version->before = parent->before ? spread_version_ref(parent->before) : NULL;
    version->title = g_strdup(parent->title);
    version->seconds = parent->seconds;
    version->by_hand = parent->by_hand;
    version->unsaved = TRUE;
    return version;
}

SpreadVersion *spread_version_edit(const SpreadVersion *parent, SpreadDrawing *drawing,
                                   char *verdict)
{
    SpreadVersion *version = spread_version_derive(parent, spread_frame_new(drawing, "%s", ""));
    if (!parent->by_hand) {
        g_free(version->title);
        version->title = g_strdup_printf(_("%s, edited"), parent->title);
    }
    version->verdict = verdict;
    version->by_hand = TRUE;
    return version;
}

SpreadVersion *spread_version_ref(const SpreadVersion *version)
{
    return g_atomic_rc_box_acquire((SpreadVersion *)version);
}

static void clear_version(gpointer data)
{
    SpreadVersion *version = data;
    spread_frame_unref(version->frame);
    g_clear_pointer(&version->before, spread_version_unref);
    g_free(version->title);
    g_free(version->verdict);
}

void spread_version_unref(SpreadVersion *version)
{
    g_atomic_rc_box_release_full(version, clear_version);
}

GPtrArray *spread_versions_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)spread_version_unref);
}

void spread_versions_append(GPtrArray *versions, SpreadVersion *version)
{
    gsize room = CLAMP(LIST_BYTES / spread_frame_bytes(version->frame), MIN_LISTED, MAX_LISTED);
    if (versions->len >= room)
        g_ptr_array_remove_range(versions, 0, versions->len - room + 1);
    g_ptr_array_add(versions, version);
}

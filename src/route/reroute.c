#include "route/reroute.h"

/* TODO: route the affected edges. */
gboolean spread_reroute(SpreadDrawing *moved, const SpreadDrawing *previous,
                        GCancellable *cancellable, GError **error)
{
    return TRUE;
}

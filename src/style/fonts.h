/* The fonts in which labels are drawn: those in which Graphviz measured them. For a PostScript name
 * such as "Times-Roman" it makes its own choice among the installed fonts, which differs from
 * Fontconfig's and from one version to the next, so it is asked. */
#pragma once

#include "core/shape-table.h"
#include "style/graphviz-batch.h"

/* Replaces Graphviz's font name in each text primitive by a list of families and a style. */
gboolean spread_fonts_resolve(SpreadShapeTable *shapes, SpreadShapeClient *client,
                              GCancellable *cancellable, GError **error);

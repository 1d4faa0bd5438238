#include "route/splines-attribute.h"

SpreadSplines spread_splines_of(const SpreadGraph *graph)
{
    static const char *const names[] = {"spline", "line", "polyline", "ortho"};
    const SpreadAttributes *table = graph->attributes;
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++) {
        if (spread_attributes_equal(table, 0, "splines", names[k]))
            return (SpreadSplines)k;
    }
    if (!spread_attributes_text(table, 0, "splines") ||
        spread_attributes_flag(table, 0, "splines", FALSE))
        return SPREAD_SPLINES_CURVED;
    return spread_attributes_flag(table, 0, "splines", TRUE) ? SPREAD_SPLINES_UNSUPPORTED
                                                             : SPREAD_SPLINES_LINE;
}

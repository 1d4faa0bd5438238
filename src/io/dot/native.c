#include "io/dot/native.h"

#include <string.h>

static void native_free(gpointer data)
{
    SpreadDotNative *native = data;
    spread_attributes_free(native->node_defaults);
    spread_attributes_free(native->edge_defaults);
    spread_attributes_free(native->places.nodes);
    spread_attributes_free(native->places.edges);
    spread_attributes_free(native->places.graphs);
    g_free(native->edge_home);
    if (native->artwork)
        native->artwork_free(native->artwork);
    g_free(native);
}

SpreadDotNative *spread_dot_native_ensure(SpreadGraph *graph)
{
    if (graph->native_free != native_free) {
        g_assert(!graph->native);
        graph->native = g_new0(SpreadDotNative, 1);
        graph->native_free = native_free;
    }
    return graph->native;
}

const SpreadDotNative *spread_dot_native(const SpreadGraph *graph)
{
    static const SpreadDotNative empty;
    return graph->native_free == native_free ? graph->native : &empty;
}

const char *spread_dot_text(const SpreadAttributes *table, int item, const char *name)
{
    const char *value = spread_attributes_get(table, item, name);
    return value && *value ? value : NULL;
}

double spread_dot_number(const SpreadAttributes *table, int item, const char *name, double fallback)
{
    const char *value = spread_dot_text(table, item, name);
    if (!value)
        return fallback;
    char *end;
    double number = g_ascii_strtod(value, &end);
    return end > value && isfinite(number) ? number : fallback;
}

gboolean spread_dot_is(const SpreadAttributes *table, int item, const char *name, const char *value)
{
    const char *found = spread_dot_text(table, item, name);
    return found && g_ascii_strcasecmp(found, value) == 0;
}

gboolean spread_dot_flag(const SpreadAttributes *table, int item, const char *name,
                         gboolean fallback)
{
    if (!spread_dot_text(table, item, name))
        return fallback;
    if (spread_dot_is(table, item, name, "true") || spread_dot_is(table, item, name, "yes"))
        return TRUE;
    if (spread_dot_is(table, item, name, "false") || spread_dot_is(table, item, name, "no"))
        return FALSE;
    return spread_dot_number(table, item, name, fallback) != 0;
}

/* No style's name is part of another's, but for "invis" and its synonym "invisible". */
gboolean spread_dot_has_style(const SpreadAttributes *table, int item, const char *style)
{
    const char *styles = spread_dot_text(table, item, "style");
    return styles && strstr(styles, style);
}

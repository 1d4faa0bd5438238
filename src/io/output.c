#include "io/output.h"

#include <string.h>

SpreadOutputFormat spread_format_from_name(const char *name)
{
    static const struct {
        const char *name;
        SpreadOutputFormat format;
    } names[] = {
        {"svg", SPREAD_FORMAT_SVG},         {"png", SPREAD_FORMAT_PNG},
        {"pdf", SPREAD_FORMAT_PDF},         {"gv", SPREAD_FORMAT_DOT},
        {"dot", SPREAD_FORMAT_DOT},         {"csv", SPREAD_FORMAT_CSV},
        {"txt", SPREAD_FORMAT_ORDER},       {"mtx", SPREAD_FORMAT_MATRIX},
        {"graphml", SPREAD_FORMAT_GRAPHML}, {"json", SPREAD_FORMAT_JSON},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++) {
        if (g_ascii_strcasecmp(name, names[k].name) == 0)
            return names[k].format;
    }
    return SPREAD_FORMAT_UNKNOWN;
}

SpreadOutputFormat spread_format_from_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot ? spread_format_from_name(dot + 1) : SPREAD_FORMAT_UNKNOWN;
}

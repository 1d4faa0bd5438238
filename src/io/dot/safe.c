#include "io/dot/safe.h"

#include <math.h>
#include <string.h>

#define DEEPEST_LABEL 200
#define WIDEST_SPAN 1000
#define LONGEST_FONT_NAME 200

/* Sizes that Graphviz keeps as int, and counts that it allocates for. */
static const struct {
    const char *name;
    double most;
} bounded[] = {
    {"width", 1e4},        {"height", 1e4},     {"fontsize", 1e3},    {"labelfontsize", 1e3},
    {"penwidth", 1e3},     {"arrowsize", 1e2},  {"sides", 1e3},       {"peripheries", 1e2},
    {"skew", 1e2},         {"distortion", 1e2}, {"orientation", 1e4}, {"gradientangle", 1e4},
    {"samplepoints", 1e3}, {"margin", 1e3},
};

gboolean spread_dot_is_withheld(const char *name)
{
    static const char *const withheld[] = {"image",       "shapefile",  "imagepath",
                                           "fontpath",    "stylesheet", "layout",
                                           "_background", "charset",    NULL};
    return g_strv_contains(withheld, name);
}

static gboolean numbers_are_within(const char *value, double most)
{
    char *end;
    double first = g_ascii_strtod(value, &end);
    double second = *end == ',' ? g_ascii_strtod(end + 1, NULL) : 0;
    return fabs(first) <= most && fabs(second) <= most;
}

static gboolean starts_with(const char *text, const char *word)
{
    return g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

/* Graphviz lays out nested records and tables by recursion. */
static gboolean is_shallow(const char *label, const char *opening, const char *closing)
{
    int depth = 0;
    for (const char *p = label; *p && depth <= DEEPEST_LABEL; p++) {
        if (*p == '\\' && *opening == '{' && p[1])
            p++;
        else if (starts_with(p, opening))
            depth++;
        else if (depth > 0 && starts_with(p, closing))
            depth--;
    }
    return depth <= DEEPEST_LABEL;
}

/* Graphviz keeps a record of every square of the grid that a cell covers. */
static gboolean spans_are_modest(const char *html)
{
    for (const char *p = html; *p; p++) {
        if (!starts_with(p, "rowspan") && !starts_with(p, "colspan"))
            continue;
        const char *value = p + strlen("rowspan");
        gsize gap = strspn(value, " \t\n=\"'+");
        gsize digits = strspn(value + gap, "0123456789");
        if (memchr(value, '=', gap) &&
            (value[gap + digits] == '&' || g_ascii_strtod(value + gap, NULL) > WIDEST_SPAN))
            return FALSE;
    }
    return TRUE;
}

/* An <IMG> becomes a line break, whose attributes are ignored. */
static char *without_images(const char *html)
{
    char *safe = g_strdup(html);
    for (char *p = safe; (p = strchr(p, '<'));) {
        p += 1 + (p[1] == '/');
        if (starts_with(p, "img")) {
            p[0] = 'B';
            p[1] = 'R';
            p[2] = ' ';
        }
    }
    return safe;
}

char *spread_dot_safe_value(const char *name, const char *value, gboolean html)
{
    if (spread_dot_is_withheld(name))
        return NULL;
    for (gsize k = 0; k < G_N_ELEMENTS(bounded); k++) {
        if (strcmp(name, bounded[k].name) == 0 && !numbers_are_within(value, bounded[k].most))
            return NULL;
    }
    if (g_str_has_suffix(name, "fontname") &&
        (strpbrk(value, "/\\") || strlen(value) > LONGEST_FONT_NAME))
        return NULL;
    if (strcmp(name, "shape") == 0 && (strcmp(value, "epsf") == 0 || strcmp(value, "custom") == 0))
        return g_strdup("box");
    if (html)
        return is_shallow(value, "<table", "</table") && spans_are_modest(value)
                   ? without_images(value)
                   : NULL;
    return is_shallow(value, "{", "}") ? g_strdup(value) : NULL;
}

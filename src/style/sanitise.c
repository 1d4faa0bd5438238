#include "style/sanitise.h"

#include <math.h>
#include <string.h>

#define REPLACEMENT_CHARACTER 0xfffd
#define MAX_LABEL_DEPTH 200
#define MAX_INNER_LINES 2000
#define MAX_INNER_LINE_BYTES 4000
#define MAX_FONT_NAME_BYTES 200

/* Sizes that Graphviz keeps as int, and counts that it allocates for. */
static const struct {
    const char *name;
    double max;
} bounded[] = {
    {"width", 1e4},        {"height", 1e4},     {"fontsize", 1e3},    {"labelfontsize", 1e3},
    {"penwidth", 1e3},     {"arrowsize", 1e2},  {"sides", 1e3},       {"peripheries", 1e2},
    {"skew", 1e2},         {"distortion", 1e2}, {"orientation", 1e4}, {"gradientangle", 1e4},
    {"samplepoints", 1e3}, {"margin", 1e3},     {"rowspan", 1e3},     {"colspan", 1e3},
    {"point-size", 1e3},
};

gboolean spread_attribute_is_blocked(const char *name)
{
    static const char *const blocked[] = {"image",       "shapefile",  "imagepath",
                                          "fontpath",    "stylesheet", "layout",
                                          "_background", "charset",    NULL};
    return g_strv_contains(blocked, name);
}

static gboolean numbers_are_within(const char *value, double max)
{
    char *end;
    double first = g_ascii_strtod(value, &end);
    double second = *end == ',' ? g_ascii_strtod(end + 1, NULL) : 0;
    return fabs(first) <= max && fabs(second) <= max;
}

static gboolean starts_with(const char *text, const char *word)
{
    return g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

static const char *skip_whitespace(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* Graphviz lays out nested records and tables by recursion. */
static gboolean is_shallow(const char *label, const char *opening, const char *closing)
{
    int depth = 0;
    for (const char *p = label; *p && depth <= MAX_LABEL_DEPTH; p++) {
        if (*p == '\\' && *opening == '{' && p[1])
            p++;
        else if (starts_with(p, opening))
            depth++;
        else if (depth > 0 && starts_with(p, closing))
            depth--;
    }
    return depth <= MAX_LABEL_DEPTH;
}

/* Graphviz 2 crashes on a colour list of only colons, or with a fraction that is not a number. */
static gboolean colour_list_is_valid(const char *colours)
{
    if (*colours && !colours[strspn(colours, ":")])
        return FALSE;
    for (const char *p = colours; (p = strchr(p, ';'));) {
        char *end;
        double fraction = g_ascii_strtod(++p, &end);
        if (end == p || !(fraction >= 0))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_safe(const char *name, const char *value)
{
    for (gsize k = 0; k < G_N_ELEMENTS(bounded); k++) {
        if (strcmp(name, bounded[k].name) == 0)
            return numbers_are_within(value, bounded[k].max);
    }
    if (g_str_has_suffix(name, "fontname") || strcmp(name, "face") == 0)
        return !strpbrk(value, "/\\") && strlen(value) <= MAX_FONT_NAME_BYTES;
    return !g_str_has_suffix(name, "color") || colour_list_is_valid(value);
}

/* Checks everything that has the form of a tag's attribute. An entity could hide any value. */
static gboolean tags_are_safe(const char *html)
{
    static const char *const checked[] = {"rowspan", "colspan", "bgcolor", "color",
                                          "face",    "width",   "height",  "point-size"};
    for (const char *p = html; *p; p++) {
        for (gsize k = 0; k < G_N_ELEMENTS(checked); k++) {
            if (!starts_with(p, checked[k]))
                continue;
            const char *sign = skip_whitespace(p + strlen(checked[k]));
            const char *quote = *sign == '=' ? skip_whitespace(sign + 1) : "";
            const char *end = *quote == '"' || *quote == '\'' ? strchr(quote + 1, *quote) : NULL;
            g_autofree char *value = end ? g_strndup(quote + 1, end - quote - 1) : NULL;
            if (value && (strchr(value, '&') || !is_safe(checked[k], value)))
                return FALSE;
        }
    }
    return TRUE;
}

/* Graphviz 2 keeps the sizes of a table's rows and columns in 16 bits, and aborts when a table
 * inside another then does not fit. */
static gboolean inner_tables_fit(const char *html)
{
    int n_tables = 0;
    int n_lines = 0;
    gsize max_length = 0;
    for (const char *p = html; (p = strchr(p, '<')); p++) {
        n_tables += starts_with(p, "<table");
        n_lines += n_tables > 1 && (starts_with(p, "<tr") || starts_with(p, "<br"));
        max_length = n_tables > 1 ? MAX(max_length, strcspn(p + 1, "<")) : 0;
    }
    return n_lines <= MAX_INNER_LINES && max_length <= MAX_INNER_LINE_BYTES;
}

/* Graphviz 2 turns an entity such as "&#128512;" into invalid UTF-8. Those for ASCII stay, since
 * they escape markup. */
static char *with_entities_decoded(const char *label)
{
    GString *text = g_string_new(NULL);
    for (const char *p = label; *p; p++) {
        gboolean is_hex = starts_with(p, "&#x");
        const char *digits = starts_with(p, "&#") ? p + 2 + is_hex : "";
        gsize n = strspn(digits, is_hex ? "0123456789abcdefABCDEF" : "0123456789");
        guint64 code =
            n > 0 && digits[n] == ';' ? g_ascii_strtoull(digits, NULL, is_hex ? 16 : 10) : 0;
        if (code < 0x7f) {
            g_string_append_c(text, *p);
            continue;
        }
        gboolean exists = code <= G_MAXUINT32 && g_unichar_validate((gunichar)code);
        g_string_append_unichar(text, exists ? (gunichar)code : REPLACEMENT_CHARACTER);
        p = digits + n;
    }
    return g_string_free(text, FALSE);
}

/* Graphviz ignores a keyword that it does not know, so changing one letter disables it. */
static void disable_keyword(char *start, const char *end, const char *word)
{
    for (char *p = start; p < end; p++) {
        if (starts_with(p, word))
            *p = 'x';
    }
}

/* The position of the last element that is painted with no border: a fill or a rule. */
static const char *last_unbordered(const char *html)
{
    const char *last = html;
    for (const char *p = html; *p; p++) {
        if (starts_with(p, "<hr") || starts_with(p, "<vr") || starts_with(p, "\"*\"") ||
            starts_with(p, "'*'"))
            return p + strlen(p);
        if (starts_with(p, "bgcolor"))
            last = p;
    }
    return last;
}

/* An <IMG> becomes a line break. The rest avoids two crashes of Graphviz 2: on a cell of fixed size
 * that is too small for the table in it, and on painting anything but a border after a dashed one.
 * The outermost table's border is painted last. */
static char *with_safe_tags(const char *html)
{
    char *safe = g_strdup(html);
    const char *unbordered = last_unbordered(safe);
    char *cell = NULL;
    int n_tables = 0;
    for (char *p = safe; (p = strchr(p, '<')); p++) {
        char *end = p + 1 + strcspn(p + 1, "<>");
        gboolean is_cell = starts_with(p, "<td");
        gboolean is_inner_table = starts_with(p, "<table") && n_tables++ > 0;
        if (is_inner_table && cell)
            disable_keyword(cell, p, "fixedsize");
        if (is_cell || is_inner_table)
            cell = is_cell ? p : NULL;
        if ((is_cell || is_inner_table) && end <= unbordered) {
            disable_keyword(p, end, "dashed");
            disable_keyword(p, end, "dotted");
        }
        char *name = p + 1 + (p[1] == '/');
        if (starts_with(name, "img")) {
            name[0] = 'B';
            name[1] = 'R';
            name[2] = ' ';
        }
    }
    return safe;
}

char *spread_sanitise_value(const char *name, const char *value, gboolean html)
{
    if (spread_attribute_is_blocked(name) || !is_safe(name, value))
        return NULL;
    if (strcmp(name, "shape") == 0 && (strcmp(value, "epsf") == 0 || strcmp(value, "custom") == 0))
        return g_strdup("box");
    if (html)
        return is_shallow(value, "<table", "</table") && tags_are_safe(value) &&
                       inner_tables_fit(value)
                   ? with_safe_tags(value)
                   : NULL;
    return is_shallow(value, "{", "}") ? with_entities_decoded(value) : NULL;
}

/* In a label a backslash starts an escape, and an ampersand an entity. */
void spread_label_append_literal(GString *label, const char *text)
{
    for (; *text; text++) {
        g_string_append_c(label, *text);
        if (*text == '\\' || *text == '&')
            g_string_append(label, *text == '&' ? "amp;" : "\\");
    }
}

#include "style/sanitise.h"

#include <math.h>
#include <string.h>

#define REPLACEMENT_CHARACTER 0xfffd
#define MAX_LABEL_DEPTH 200
#define MAX_FONT_NAME_BYTES 200
/* In points: the room for an image in a cell that gives no size, which is that of a small icon. */
#define IMAGE_SIDE 24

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

static gboolean is_safe(const char *name, const char *value)
{
    for (gsize k = 0; k < G_N_ELEMENTS(bounded); k++) {
        if (strcmp(name, bounded[k].name) == 0)
            return numbers_are_within(value, bounded[k].max);
    }
    if (g_str_has_suffix(name, "fontname") || strcmp(name, "face") == 0)
        return !strpbrk(value, "/\\") && strlen(value) <= MAX_FONT_NAME_BYTES;
    return TRUE;
}

/* The value, if `text` starts with name="value". */
static char *attribute_value(const char *text, const char *name)
{
    if (!starts_with(text, name))
        return NULL;
    const char *sign = skip_whitespace(text + strlen(name));
    const char *quote = *sign == '=' ? skip_whitespace(sign + 1) : "";
    const char *end = *quote == '"' || *quote == '\'' ? strchr(quote + 1, *quote) : NULL;
    return end ? g_strndup(quote + 1, end - quote - 1) : NULL;
}

/* Checks everything that has the form of a tag's attribute. An entity could hide any value. */
static gboolean tags_are_safe(const char *html)
{
    static const char *const checked[] = {"rowspan", "colspan", "face",
                                          "width",   "height",  "point-size"};
    for (const char *p = html; *p; p++) {
        for (gsize k = 0; k < G_N_ELEMENTS(checked); k++) {
            g_autofree char *value = attribute_value(p, checked[k]);
            if (value && (strchr(value, '&') || !is_safe(checked[k], value)))
                return FALSE;
        }
    }
    return TRUE;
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

/* Graphviz 2's xdot renderer, unlike its others, crashes on painting anything but a border after a
 * dashed one, so such borders are made solid. The outermost table's is painted last. */
static void make_inner_borders_solid(char *html)
{
    const char *unbordered = last_unbordered(html);
    int n_tables = 0;
    for (char *p = html; (p = strchr(p, '<')); p++) {
        char *end = p + 1 + strcspn(p + 1, "<>");
        gboolean is_inner = starts_with(p, "<td") || (starts_with(p, "<table") && n_tables++ > 0);
        if (is_inner && end <= unbordered) {
            disable_keyword(p, end, "dashed");
            disable_keyword(p, end, "dotted");
        }
    }
}

/* The value of an attribute in the tag that starts at `tag`, or NULL. */
static char *tag_attribute(const char *tag, const char *name)
{
    for (const char *p = tag; *p && *p != '>'; p++) {
        char *value = g_ascii_isspace(*p) ? attribute_value(p + 1, name) : NULL;
        if (value)
            return value;
    }
    return NULL;
}

GPtrArray *spread_label_image_files(const char *html)
{
    GPtrArray *files = g_ptr_array_new_with_free_func(g_free);
    for (const char *p = html; (p = strchr(p, '<')); p++) {
        if (!starts_with(p, "<img"))
            continue;
        g_autofree char *source = tag_attribute(p, "src");
        GString *file = g_string_new(source);
        g_string_replace(file, "&amp;", "&", 0);
        g_ptr_array_add(files, g_string_free(file, FALSE));
    }
    return files;
}

/* The marker is a table, which Graphviz stretches to fill the cell. */
static void append_image_marker(GString *out, const char *cell, int number)
{
    g_autofree char *width = tag_attribute(cell, "width");
    g_autofree char *height = tag_attribute(cell, "height");
    g_string_append_printf(out,
                           "<TABLE BORDER='0' CELLPADDING='0' CELLSPACING='0'><TR>"
                           "<TD WIDTH='%d' HEIGHT='%d' BGCOLOR='#%06x%02x'></TD></TR></TABLE>",
                           width ? 1 : IMAGE_SIDE, height ? 1 : IMAGE_SIDE, number,
                           SPREAD_IMAGE_MARKER_ALPHA);
}

static char *with_safe_tags(const char *html)
{
    GString *safe = g_string_new(NULL);
    const char *cell = "";
    int n_images = 0;
    for (const char *p = html; *p; p++) {
        if (starts_with(p, "<td"))
            cell = p;
        if (starts_with(p, "<img"))
            append_image_marker(safe, cell, n_images++);
        if (starts_with(p, "<img") || starts_with(p, "</img")) {
            p += strcspn(p, ">");
            p -= !*p;
        } else {
            g_string_append_c(safe, *p);
        }
    }
    make_inner_borders_solid(safe->str);
    return g_string_free(safe, FALSE);
}

char *spread_sanitise_value(const char *name, const char *value, gboolean html)
{
    if (spread_attribute_is_blocked(name) || !is_safe(name, value))
        return NULL;
    if (strcmp(name, "shape") == 0 && (strcmp(value, "epsf") == 0 || strcmp(value, "custom") == 0))
        return g_strdup("box");
    if (html)
        return is_shallow(value, "<table", "</table") && tags_are_safe(value)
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

#include "io/dot/output.h"

#include "core/number-format.h"
#include "io/dot/dot.h"
#include "io/dot/lexer.h"
#include "style/sanitise.h"

#define MAX_INDENT 20

void spread_dot_indent(SpreadDotOutput *out, int depth)
{
    for (int k = 0; k < MIN(depth, MAX_INDENT); k++)
        g_string_append_c(out->text, '\t');
}

void spread_dot_begin_value(SpreadDotOutput *out, const char *name)
{
    g_string_append_len(out->text, out->n_attributes++ ? ", " : " [", 2);
    spread_dot_append_id(out->text, name, FALSE);
    g_string_append_c(out->text, '=');
}

void spread_dot_end_statement(SpreadDotOutput *out)
{
    if (out->n_attributes > 0)
        g_string_append_c(out->text, ']');
    g_string_append_len(out->text, ";\n", 2);
    out->n_attributes = 0;
}

void spread_dot_begin_defaults(SpreadDotOutput *out, const char *keyword, int depth)
{
    out->defaults_start = out->text->len;
    spread_dot_indent(out, depth);
    g_string_append(out->text, keyword);
}

void spread_dot_end_defaults(SpreadDotOutput *out)
{
    if (out->n_attributes > 0)
        spread_dot_end_statement(out);
    else
        g_string_truncate(out->text, out->defaults_start);
}

void spread_dot_put_text(SpreadDotOutput *out, const char *name, const char *value, gboolean html)
{
    g_autofree char *safe = NULL;
    if (out->for_engine) {
        if (spread_attribute_is_blocked(name) || strcmp(name, SPREAD_DOT_NUMBER) == 0)
            return;
        safe = spread_sanitise_value(name, value, html);
        value = safe ? safe : "";
        html = html && safe;
    }
    spread_dot_begin_value(out, name);
    spread_dot_append_id(out->text, value, html);
}

void spread_dot_put_number(SpreadDotOutput *out, const char *name, double value, int decimals)
{
    spread_dot_begin_value(out, name);
    spread_append_number(out->text, value, decimals);
}

void spread_dot_append_point(SpreadDotOutput *out, const char *prefix, SpreadPoint point)
{
    g_string_append(out->text, prefix);
    spread_append_number(out->text, point.x, out->decimals);
    g_string_append_c(out->text, ',');
    spread_append_number(out->text, point.y, out->decimals);
}

void spread_dot_put_point(SpreadDotOutput *out, const char *name, SpreadPoint point,
                          gboolean pinned)
{
    if (isnan(point.x))
        return;
    spread_dot_begin_value(out, name);
    spread_dot_append_point(out, "\"", point);
    g_string_append(out->text, pinned ? "!\"" : "\"");
}

void spread_dot_put_unless_inherited(SpreadDotOutput *out, const SpreadAttributes *table, int item,
                                     const char *name, const SpreadAttributes *inherited,
                                     const char *unset)
{
    const char *value = spread_attributes_get(table, item, name);
    const char *inherited_value = spread_attributes_get(inherited, 0, name);
    if (!value && !inherited_value)
        return;
    gboolean html = spread_attributes_is_html(table, item, name);
    value = value ? value : unset;
    if (strcmp(value, inherited_value ? inherited_value : unset) != 0 ||
        html != spread_attributes_is_html(inherited, 0, name))
        spread_dot_put_text(out, name, value, html);
}

#include "cli/json.h"

#include "io/json-string.h"

#include <math.h>

static void new_line(SpreadJson *json)
{
    g_string_append_printf(json->text, "\n%*s", 2 * (int)json->closers->len, "");
}

static gboolean is_just_opened(const SpreadJson *json)
{
    char last = json->text->str[json->text->len - 1];
    return last == '{' || last == '[';
}

static void add(SpreadJson *json, const char *key, const char *literal)
{
    if (!is_just_opened(json))
        g_string_append_c(json->text, ',');
    new_line(json);
    if (key)
        g_string_append_printf(json->text, "\"%s\": ", key);
    g_string_append(json->text, literal);
}

SpreadJson spread_json_begin(void)
{
    return (SpreadJson){g_string_new("{"), g_string_new("}")};
}

void spread_json_open_object(SpreadJson *json, const char *key)
{
    add(json, key, "{");
    g_string_append_c(json->closers, '}');
}

void spread_json_open_array(SpreadJson *json, const char *key)
{
    add(json, key, "[");
    g_string_append_c(json->closers, ']');
}

void spread_json_close(SpreadJson *json)
{
    char closer = json->closers->str[json->closers->len - 1];
    g_string_truncate(json->closers, json->closers->len - 1);
    if (!is_just_opened(json))
        new_line(json);
    g_string_append_c(json->text, closer);
}

char *spread_json_finish(SpreadJson *json)
{
    while (json->closers->len > 0)
        spread_json_close(json);
    g_string_free(json->closers, TRUE);
    return g_string_free(g_string_append_c(json->text, '\n'), FALSE);
}

void spread_json_text(SpreadJson *json, const char *key, const char *value)
{
    add(json, key, value ? "" : "null");
    if (!value)
        return;
    g_autofree char *valid = g_utf8_make_valid(value, -1);
    spread_append_json_string(json->text, valid);
}

void spread_json_number(SpreadJson *json, const char *key, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, value == floor(value) ? "%.17g" : "%.7g", value);
    add(json, key, isfinite(value) ? digits : "null");
}

void spread_json_flag(SpreadJson *json, const char *key, gboolean value)
{
    add(json, key, value ? "true" : "false");
}

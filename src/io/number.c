#include "io/number.h"

#include <string.h>

static gboolean is_sign(char c)
{
    return c == '+' || c == '-';
}

static gboolean is_exponent_letter(char c)
{
    return c == 'e' || c == 'E' || c == 'd' || c == 'D';
}

static const char *after_digits(const char *c, const char *end)
{
    while (c < end && *c >= '0' && *c <= '9')
        c++;
    return c;
}

static gboolean is_inf_or_nan(SpreadWord word)
{
    return spread_word_is(word, "inf") || spread_word_is(word, "infinity") ||
           spread_word_is(word, "nan");
}

gboolean spread_is_number(SpreadWord word)
{
    const char *end = word.end;
    const char *first = word.start + (word.start < end && is_sign(*word.start));
    const char *c = after_digits(first, end);
    gboolean has_point = c < end && (*c == '.' || *c == ',');
    if (has_point)
        c = after_digits(c + 1, end);
    if (c - first == has_point)
        return is_inf_or_nan((SpreadWord){first, end});
    if (c == end)
        return TRUE;

    if (is_exponent_letter(*c))
        c++;
    else if (!has_point || !is_sign(*c))
        return FALSE;
    c += c < end && is_sign(*c);
    return c < end && after_digits(c, end) == end;
}

void spread_append_plain_number(GString *out, SpreadWord word, gboolean negated)
{
    if ((*word.start == '-') != negated)
        g_string_append_c(out, '-');
    for (const char *c = word.start + is_sign(*word.start); c < word.end; c++) {
        if (is_sign(*c) && !is_exponent_letter(c[-1]))
            g_string_append_c(out, 'e');
        g_string_append_c(out, *c == ',' ? '.' : is_exponent_letter(*c) ? 'e' : *c);
    }
}

double spread_number_value(SpreadWord word)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    spread_append_plain_number(plain, word, FALSE);
    return g_ascii_strtod(plain->str, NULL);
}

gint64 spread_count_value(SpreadWord word)
{
    const gint64 most = G_GINT64_CONSTANT(1000000000000000000);
    if (word.start == word.end || after_digits(word.start, word.end) != word.end)
        return -1;
    gint64 value = 0;
    for (const char *c = word.start; c < word.end; c++)
        value = value >= most / 10 ? most : 10 * value + (*c - '0');
    return value;
}

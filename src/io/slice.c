#include "io/slice.h"

static gboolean is_sign(char c)
{
    return c == '+' || c == '-';
}

static gboolean is_exponent_letter(char c)
{
    return c == 'e' || c == 'E' || c == 'd' || c == 'D';
}

static const char *skip_digits(const char *c, const char *end)
{
    while (c < end && *c >= '0' && *c <= '9')
        c++;
    return c;
}

gboolean spread_is_number(SpreadSlice word)
{
    const char *end = word.end;
    SpreadSlice magnitude = {word.start + (word.start < end && is_sign(*word.start)), end};
    const char *c = skip_digits(magnitude.start, end);
    gboolean has_point = c < end && (*c == '.' || *c == ',');
    if (has_point)
        c = skip_digits(c + 1, end);
    if (c - magnitude.start == has_point)
        return spread_slice_is(magnitude, "inf") || spread_slice_is(magnitude, "infinity") ||
               spread_slice_is(magnitude, "nan");
    if (c == end)
        return TRUE;

    if (is_exponent_letter(*c))
        c++;
    else if (!has_point || !is_sign(*c))
        return FALSE;
    c += c < end && is_sign(*c);
    return c < end && skip_digits(c, end) == end;
}

void spread_append_plain_number(GString *out, SpreadSlice word, gboolean negated)
{
    if ((*word.start == '-') != negated)
        g_string_append_c(out, '-');
    for (const char *c = word.start + is_sign(*word.start); c < word.end; c++) {
        if (is_sign(*c) && !is_exponent_letter(c[-1]))
            g_string_append_c(out, 'e');
        g_string_append_c(out, *c == ',' ? '.' : is_exponent_letter(*c) ? 'e' : *c);
    }
}

double spread_parse_number(SpreadSlice word)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    spread_append_plain_number(plain, word, FALSE);
    return g_ascii_strtod(plain->str, NULL);
}

gint64 spread_parse_count(SpreadSlice word)
{
    const gint64 max = G_GINT64_CONSTANT(1000000000000000000);
    if (word.start == word.end || skip_digits(word.start, word.end) != word.end)
        return -1;
    gint64 value = 0;
    for (const char *c = word.start; c < word.end; c++)
        value = value >= max / 10 ? max : 10 * value + (*c - '0');
    return value;
}

gboolean spread_slice_is_any(SpreadSlice word, const char *const *list)
{
    for (; *list; list++) {
        if (spread_slice_is(word, *list))
            return TRUE;
    }
    return FALSE;
}

SpreadSlice spread_slice_trimmed(SpreadSlice text)
{
    while (text.start < text.end && g_ascii_isspace(*text.start))
        text.start++;
    while (text.start < text.end && g_ascii_isspace(text.end[-1]))
        text.end--;
    return text;
}

int spread_count_words(const char *line)
{
    int count = 0;
    while (spread_slice_length(spread_next_word(&line)) > 0)
        count++;
    return count;
}

const char *spread_skip_comments(const char *line, const char *markers)
{
    while (*(line += strspn(line, " \t\n")) && strchr(markers, *line))
        line = strchrnul(line, '\n');
    return line;
}

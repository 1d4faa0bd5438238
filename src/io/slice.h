/* Slices of a file's text, and their conversion to numbers, independent of the locale. */
#pragma once

#include <glib.h>
#include <string.h>

/* A substring, with no terminating NUL. */
typedef struct {
    const char *start, *end;
} SpreadSlice;

static inline SpreadSlice spread_slice(const char *text)
{
    return (SpreadSlice){text, text + strlen(text)};
}

static inline gsize spread_slice_length(SpreadSlice word)
{
    return word.end - word.start;
}

/* Ignores case. */
static inline gboolean spread_slice_is(SpreadSlice word, const char *text)
{
    return spread_slice_length(word) == strlen(text) &&
           g_ascii_strncasecmp(word.start, text, spread_slice_length(word)) == 0;
}

/* The start of a slice, for a message: printf("%.*s", SPREAD_QUOTED(word)). */
#define SPREAD_QUOTED(word) (int)MIN((word).end - (word).start, 80), (word).start

/* Whether `word` is a real number: with a decimal point or comma, a C or Fortran exponent (1E5,
 * 1D5, 1.0+005), or "inf" or "nan". Only the form is checked, which is much faster than conversion.
 */
gboolean spread_is_number(SpreadSlice word);

/* Appends a number in C's syntax, keeping every digit. */
void spread_append_plain_number(GString *out, SpreadSlice word, gboolean negated);

/* The value of a word that is a number. */
double spread_parse_number(SpreadSlice word);

/* The value of a string of digits, saturating at 10¹⁸; otherwise -1. */
gint64 spread_parse_count(SpreadSlice word);

/* Whether `word` is one of a NULL-terminated list. Ignores case. */
gboolean spread_slice_is_any(SpreadSlice word, const char *const *list);

static inline char *spread_slice_dup(SpreadSlice word)
{
    return g_strndup(word.start, spread_slice_length(word));
}

/* Without the white space at either end. */
SpreadSlice spread_slice_trimmed(SpreadSlice text);

/* The next run of characters other than blanks, past which `cursor` moves. It is empty at the end
 * of the line. */
static inline SpreadSlice spread_next_word(const char **cursor)
{
    const char *c = *cursor;
    while (*c == ' ' || *c == '\t')
        c++;
    const char *start = c;
    while (*c && *c != ' ' && *c != '\t' && *c != '\n')
        c++;
    *cursor = c;
    return (SpreadSlice){start, c};
}

/* From `line` to its end. */
int spread_count_words(const char *line);

/* The first word of the next line that is neither blank nor starts with one of `markers`, or the
 * end of the text. */
const char *spread_skip_comments(const char *line, const char *markers);

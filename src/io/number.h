/* A file's words, and the numbers that they spell, read the same in every locale. */
#pragma once

#include <glib.h>
#include <string.h>

/* A stretch of a longer text. */
typedef struct {
    const char *start, *end;
} SpreadWord;

static inline SpreadWord spread_word(const char *text)
{
    return (SpreadWord){text, text + strlen(text)};
}

static inline gsize spread_word_length(SpreadWord word)
{
    return word.end - word.start;
}

/* In either letter case. */
static inline gboolean spread_word_is(SpreadWord word, const char *text)
{
    return spread_word_length(word) == strlen(text) &&
           g_ascii_strncasecmp(word.start, text, spread_word_length(word)) == 0;
}

/* At most so much of a word is quoted in a message: printf("%.*s", SPREAD_QUOTED(word)). */
#define SPREAD_QUOTED(word) (int)MIN((word).end - (word).start, 40), (word).start

/* Whether `word` is a real number: with a decimal point or comma, a C or Fortran exponent (1E5,
 * 1D5, 1.0+005), or "inf" or "nan". Only the form is checked, which is much faster than reading. */
gboolean spread_is_number(SpreadWord word);

/* Appends a word that is a number as C spells it, with every digit kept. */
void spread_append_plain_number(GString *out, SpreadWord word, gboolean negated);

/* The value of a word that is a number. */
double spread_number_value(SpreadWord word);

/* The value of a word of digits alone, stopping at 10¹⁸; otherwise -1. */
gint64 spread_count_value(SpreadWord word);

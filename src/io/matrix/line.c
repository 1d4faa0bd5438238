#include "io/matrix/line.h"

#include "io/input.h"

enum {
    SEPARATOR = 1,
    END = 2,
    COMMA = 4
};

static const guint8 character_classes[256] = {
    [' '] = SEPARATOR,  ['\t'] = SEPARATOR, ['\f'] = SEPARATOR,
    ['\v'] = SEPARATOR, [';'] = SEPARATOR,  ['"'] = SEPARATOR,
    ['\n'] = END,       ['\0'] = END,       [','] = COMMA,
};

void spread_matrix_line_split(const char *start, gboolean comma_separated, SpreadMatrixLine *line)
{
    const int stops = SEPARATOR | END | (comma_separated ? COMMA : 0);
    const char *c = start;
    line->start = start;
    line->n_words = 0;
    while (line->n_words < SPREAD_MATRIX_MAX_WORDS) {
        while (character_classes[(guint8)*c] & stops & ~END)
            c++;
        if (character_classes[(guint8)*c] & END)
            break;
        const char *first = c;
        while (!(character_classes[(guint8)*c] & stops))
            c++;
        line->words[line->n_words++] = (SpreadSlice){first, c};
    }
    line->next = *c == '\n' ? c + 1 : spread_next_line(c);
}

gboolean spread_matrix_line_find(const char *start, gboolean comma_separated,
                                 SpreadMatrixLine *line)
{
    for (; *start; start = line->next) {
        spread_matrix_line_split(start, comma_separated, line);
        if (line->n_words > 0 && *line->words[0].start != '%' && *line->words[0].start != '#')
            return TRUE;
    }
    return FALSE;
}

gboolean spread_matrix_line_is_counts(const SpreadMatrixLine *line, int n)
{
    for (int k = 0; k < line->n_words; k++) {
        if (spread_parse_count(line->words[k]) < 0)
            return FALSE;
    }
    return line->n_words == n;
}

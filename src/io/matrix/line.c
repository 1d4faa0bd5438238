#include "io/matrix/line.h"

#include "io/input.h"

enum {
    GAP = 1,
    END = 2,
    COMMA = 4
};

static const guint8 kinds[256] = {
    [' '] = GAP, ['\t'] = GAP, ['\f'] = GAP, ['\v'] = GAP,  [';'] = GAP,
    ['"'] = GAP, ['\n'] = END, ['\0'] = END, [','] = COMMA,
};

void spread_matrix_line_split(const char *start, gboolean commas_part, SpreadMatrixLine *line)
{
    const int stops = GAP | END | (commas_part ? COMMA : 0);
    const char *c = start;
    line->start = start;
    line->n_words = 0;
    while (line->n_words < SPREAD_MATRIX_WORDS) {
        while (kinds[(guint8)*c] & stops & ~END)
            c++;
        if (kinds[(guint8)*c] & END)
            break;
        const char *first = c;
        while (!(kinds[(guint8)*c] & stops))
            c++;
        line->words[line->n_words++] = (SpreadWord){first, c};
    }
    line->next = *c == '\n' ? c + 1 : spread_next_line(c);
}

gboolean spread_matrix_line_find(const char *start, gboolean commas_part, SpreadMatrixLine *line)
{
    for (; *start; start = line->next) {
        spread_matrix_line_split(start, commas_part, line);
        if (line->n_words > 0 && *line->words[0].start != '%' && *line->words[0].start != '#')
            return TRUE;
    }
    return FALSE;
}

gboolean spread_matrix_line_is_counts(const SpreadMatrixLine *line, int n)
{
    for (int k = 0; k < line->n_words; k++) {
        if (spread_count_value(line->words[k]) < 0)
            return FALSE;
    }
    return line->n_words == n;
}

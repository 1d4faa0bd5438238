/* The lines of a Matrix Market file, as words. Words are separated by white space, and by what
 * spreadsheets put between cells: semicolons, quotes, and commas unless they are decimal. */
#pragma once

#include "io/slice.h"

/* One more than the banner has, which is the longest valid line. */
#define SPREAD_MATRIX_MAX_WORDS 6

typedef struct {
    const char *start, *next;
    int n_words; /* stops at SPREAD_MATRIX_MAX_WORDS */
    SpreadSlice words[SPREAD_MATRIX_MAX_WORDS];
} SpreadMatrixLine;

void spread_matrix_line_split(const char *start, gboolean comma_separated, SpreadMatrixLine *line);

/* Splits the first line from `start` on that is neither blank nor a comment. FALSE at the end. */
gboolean spread_matrix_line_find(const char *start, gboolean comma_separated,
                                 SpreadMatrixLine *line);

/* Whether the line is `n` counts and nothing else. */
gboolean spread_matrix_line_is_counts(const SpreadMatrixLine *line, int n);

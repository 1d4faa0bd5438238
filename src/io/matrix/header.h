/* The header of a Matrix Market file: its banner and its size line. */
#pragma once

#include "io/input.h"

typedef enum {
    SPREAD_MATRIX_PATTERN,
    SPREAD_MATRIX_INTEGER,
    SPREAD_MATRIX_REAL,
    SPREAD_MATRIX_COMPLEX,
} SpreadMatrixField;

typedef enum {
    SPREAD_MATRIX_GENERAL,
    SPREAD_MATRIX_SYMMETRIC,
    SPREAD_MATRIX_SKEW,
    SPREAD_MATRIX_HERMITIAN,
} SpreadMatrixSymmetry;

/* The banner's words for the two above; each ends with NULL. */
extern const char *const spread_matrix_fields[];
extern const char *const spread_matrix_symmetries[];

typedef struct {
    gboolean is_vector; /* one column, whose index the entries omit */
    gboolean is_array;
    SpreadMatrixField field;
    SpreadMatrixSymmetry symmetry;
    gboolean comma_separated; /* otherwise a comma is a decimal separator */
    int n_rows, n_columns, n_entries;
    const char *size_line, *entries; /* in the input's text */
} SpreadMatrixHeader;

gboolean spread_matrix_has_banner(const SpreadInput *input);

/* Whether a text with no banner opens with a size line, rather than with an edge. */
gboolean spread_matrix_has_size_line(const SpreadInput *input);

/* Checks the limits, and adds a notice for whatever had to be guessed. */
gboolean spread_matrix_header_read(SpreadInput *input, SpreadMatrixHeader *header, GError **error);

static inline int spread_matrix_n_values(const SpreadMatrixHeader *header)
{
    return header->field == SPREAD_MATRIX_COMPLEX ? 2 : header->field != SPREAD_MATRIX_PATTERN;
}

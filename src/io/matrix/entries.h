/* An iterator that validates the stored entries of a Matrix Market file. */
#pragma once

#include "io/matrix/header.h"
#include "io/slice.h"

typedef struct {
    int row, column; /* from 0 */
    int n_values;    /* may be fewer than the field has */
    SpreadSlice values[2];
} SpreadMatrixRecord;

typedef struct {
    SpreadInput *input;
    const SpreadMatrixHeader *header;
    const char *next;
    int n_read;
    SpreadMatrixRecord entry; /* the latest */
    /* The first line of each kind, for the notices. */
    const char *with_values, *missing_values, *extra_values, *decimal_comma;
} SpreadMatrixScan;

SpreadMatrixScan spread_matrix_scan_begin(SpreadInput *input, const SpreadMatrixHeader *header);

/* To be called once for each of the header's entries. */
gboolean spread_matrix_scan_next(SpreadMatrixScan *scan, GError **error);

/* Checks that nothing follows, and adds the notices. */
gboolean spread_matrix_scan_end(SpreadMatrixScan *scan, GError **error);

/* 1 where the entry has no value. */
double spread_matrix_entry_magnitude(const SpreadMatrixRecord *entry);

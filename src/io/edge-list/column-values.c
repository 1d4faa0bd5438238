#include "io/edge-list/column-values.h"

#include "io/slice.h"

/* A copy shares the buffers of its original, but has its own position. */
static gboolean next_in_sample(SpreadRowReader *copy, int *n_read)
{
    return (*n_read)++ < SPREAD_SAMPLE_ROWS && spread_rows_next(copy);
}

gboolean spread_cell_is_missing(const char *cell)
{
    static const char *const words[] = {"",     "na",   "n/a", "#n/a", "<na>", "nan",
                                        "null", "none", "\\N", "-",    "?",    NULL};
    return !g_ascii_isdigit(*cell) && spread_slice_is_any(spread_slice(cell), words);
}

gboolean spread_column_is_numeric(SpreadRowReader *rows, int column)
{
    SpreadRowReader copy = *rows;
    gboolean has_number = FALSE;
    for (int n = 0; next_in_sample(&copy, &n);) {
        const char *cell = spread_rows_cell(&copy, column);
        if (spread_cell_is_missing(cell))
            continue;
        if (!spread_is_number(spread_slice(cell)))
            return FALSE;
        has_number = TRUE;
    }
    return has_number;
}

gboolean spread_column_counts_rows(SpreadRowReader *rows, int column)
{
    SpreadRowReader copy = *rows;
    gint64 previous = -1;
    for (int n = 0; next_in_sample(&copy, &n);) {
        gint64 number = spread_parse_count(spread_slice(spread_rows_cell(&copy, column)));
        if (number <= previous)
            return FALSE;
        previous = number;
    }
    return previous >= 0;
}

gboolean spread_column_is_whole(SpreadRowReader *rows, int column)
{
    SpreadRowReader copy = *rows;
    gboolean has_value = FALSE;
    for (int n = 0; next_in_sample(&copy, &n);) {
        const char *cell = spread_rows_cell(&copy, column);
        if (cell[strspn(cell, G_CSET_DIGITS)])
            return FALSE;
        has_value |= *cell != '\0';
    }
    return has_value;
}

gboolean spread_column_has_prefix(SpreadRowReader *rows, int column, const char *prefix)
{
    SpreadRowReader copy = *rows;
    for (int n = 0; next_in_sample(&copy, &n);) {
        if (g_ascii_strncasecmp(spread_rows_cell(&copy, column), prefix, strlen(prefix)) == 0)
            return TRUE;
    }
    return FALSE;
}

gboolean spread_column_has_numbered_name(SpreadRowReader *rows, int column, const char *prefix)
{
    SpreadRowReader copy = *rows;
    for (int n = 0; next_in_sample(&copy, &n);) {
        const char *cell = spread_rows_cell(&copy, column);
        if (g_str_has_prefix(cell, prefix) && spread_is_number(spread_slice(cell + strlen(prefix))))
            return TRUE;
    }
    return FALSE;
}

gboolean spread_column_contains(SpreadRowReader *rows, int column, const char *value)
{
    if (!strstr(rows->next, value))
        return FALSE;
    for (SpreadRowReader copy = *rows; spread_rows_next(&copy);) {
        if (g_str_equal(spread_rows_cell(&copy, column), value))
            return TRUE;
    }
    return FALSE;
}

static GHashTable *string_set_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

gboolean spread_columns_share_values(SpreadRowReader *rows, int a, int b)
{
    g_autoptr(GHashTable) seen_in_a = string_set_new();
    g_autoptr(GHashTable) seen_in_b = string_set_new();
    for (SpreadRowReader copy = *rows; spread_rows_next(&copy);) {
        const char *first = spread_rows_cell(&copy, a);
        const char *second = spread_rows_cell(&copy, b);
        if ((*first && g_hash_table_contains(seen_in_b, first)) ||
            (*second && g_hash_table_contains(seen_in_a, second)))
            return TRUE;
        g_hash_table_add(seen_in_a, g_strdup(first));
        g_hash_table_add(seen_in_b, g_strdup(second));
    }
    return FALSE;
}

gboolean spread_column_is_unique(SpreadRowReader *rows, int column)
{
    g_autoptr(GHashTable) seen = string_set_new();
    for (SpreadRowReader copy = *rows; spread_rows_next(&copy);) {
        if (!g_hash_table_add(seen, g_strdup(spread_rows_cell(&copy, column))))
            return FALSE;
    }
    return TRUE;
}

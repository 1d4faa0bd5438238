#include "io/csv-writer.h"

#include "core/number-format.h"
#include "io/slice.h"

#define DECIMALS 4
#define ROWS_PER_BLOCK 8192

/* A spreadsheet would run a cell that starts like a formula; a leading apostrophe keeps it text. */
static void append_cell(GString *out, const char *text)
{
    char first = text[strspn(text, " ")];
    gboolean is_formula =
        first && strchr("=+-@\t\r", first) && !spread_is_number(spread_slice(text));
    if (!is_formula && !strpbrk(text, "\",; \t\r\n")) {
        g_string_append(out, text);
        return;
    }
    g_string_append(out, is_formula ? "\"'" : "\"");
    for (const char *c = text; *c; c++) {
        if (*c == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *c);
    }
    g_string_append_c(out, '"');
}

/* These two end the line. `separator` goes before the first cell. */

static void append_headings(GString *out, const char *separator, const SpreadColumn *const *columns,
                            int n_columns)
{
    for (int c = 0; c < n_columns; c++) {
        g_string_append(out, c == 0 ? separator : ",");
        append_cell(out, columns[c]->name);
    }
    g_string_append_c(out, '\n');
}

static void append_values(GString *out, const char *separator, const SpreadColumn *const *columns,
                          int n_columns, int node)
{
    for (int c = 0; c < n_columns; c++) {
        SpreadCellBuffer buffer;
        const char *text = spread_column_text(columns[c], node, &buffer);
        g_string_append(out, c == 0 ? separator : ",");
        append_cell(out, text ? text : "");
    }
    g_string_append_c(out, '\n');
}

static void append_geometry(GString *out, const SpreadDrawing *drawing, int node)
{
    SpreadNameBuffer buffer;
    SpreadPoint size = spread_drawing_node_size(drawing, node);
    double numbers[] = {drawing->position[node].x, drawing->position[node].y, size.x, size.y};
    append_cell(out, spread_graph_node_name(drawing->graph, node, &buffer));
    for (gsize k = 0; k < G_N_ELEMENTS(numbers); k++) {
        g_string_append_c(out, ',');
        spread_append_number(out, numbers[k], DECIMALS);
    }
}

GBytes *spread_write_csv(const SpreadDrawing *drawing, const SpreadColumn *const *columns,
                         int n_columns)
{
    int n = drawing->graph->n_nodes;
    GString *out = g_string_new("name,x,y,width,height");
    append_headings(out, ",", columns, n_columns);
#pragma omp parallel for ordered schedule(static, 1) if (n > ROWS_PER_BLOCK)
    for (int first = 0; first < n; first += ROWS_PER_BLOCK) {
        g_autoptr(GString) block = g_string_new(NULL);
        for (int i = first; i < MIN(first + ROWS_PER_BLOCK, n); i++) {
            append_geometry(block, drawing, i);
            append_values(block, ",", columns, n_columns, i);
        }
#pragma omp ordered
        g_string_append_len(out, block->str, (gssize)block->len);
    }
    return g_string_free_to_bytes(out);
}

GBytes *spread_write_node_table(const SpreadColumn *const *columns, int n_columns, const int *nodes,
                                int n_nodes)
{
    GString *out = g_string_new(NULL);
    append_headings(out, "", columns, n_columns);
    for (int k = 0; k < n_nodes; k++)
        append_values(out, "", columns, n_columns, nodes[k]);
    return g_string_free_to_bytes(out);
}

GBytes *spread_write_names(const SpreadGraph *graph, const int *order)
{
    GString *out = g_string_new(NULL);
    for (int k = 0; k < graph->n_nodes; k++) {
        SpreadNameBuffer buffer;
        for (const char *c = spread_graph_node_name(graph, order[k], &buffer); *c; c++) {
            if (*c == '\n')
                g_string_append(out, "\\n");
            else
                g_string_append_c(out, *c);
        }
        g_string_append_c(out, '\n');
    }
    return g_string_free_to_bytes(out);
}

/* A matrix's graph. A square one has an edge wherever (i, j) or (j, i) is stored off the diagonal;
 * a rectangular one is the bipartite graph of its rows and columns. O(length of the file). */
#include "core/memory-needs.h"
#include "io/matrix/entries.h"
#include "io/matrix/matrix.h"

#include <glib/gi18n.h>

/* The minimum size of an entry: a digit and a line end. */
#define MIN_ENTRY_BYTES 2

typedef struct {
    SpreadEdge *edges;
    double *weights; /* NULL unless they were requested */
    int n_edges;
    int max_column;
} Entries;

static gboolean read_entries(SpreadInput *input, const SpreadMatrixHeader *header, Entries *entries,
                             GError **error)
{

    if (!entries->edges || (input->options.weights && !entries->weights))
        return spread_input_fail(input, NULL, error, _("there is not enough memory to read it"));
    int first_column = header->n_rows == header->n_columns ? 0 : header->n_rows;
    SpreadMatrixScan scan = spread_matrix_scan_begin(input, header);
    for (int k = 0; k < header->n_entries; k++) {
        if (!spread_matrix_scan_next(&scan, error))
            return FALSE;
        SpreadEdge edge = {scan.entry.row, first_column + scan.entry.column};
        gboolean needs_value = header->is_array || entries->weights;
        double magnitude = needs_value ? spread_matrix_entry_magnitude(&scan.entry) : 1;
        if (edge.tail == edge.head || (header->is_array && magnitude == 0))
            continue;
        if (entries->weights && !isfinite(magnitude))
            return spread_input_fail(input, scan.entry.values[0].start, error,
                                     _("“%.*s” cannot be a weight"),
                                     SPREAD_QUOTED(scan.entry.values[0]));
        if (entries->weights)
            entries->weights[entries->n_edges] = magnitude;
        entries->edges[entries->n_edges++] = edge;
        entries->max_column = MAX(entries->max_column, scan.entry.column);
    }
    return spread_matrix_scan_end(&scan, error);
}

static int find_neighbour(const SpreadCsr *csr, int node, int neighbour)
{
    int low = csr->start[node];
    for (int high = csr->start[node + 1] - 1; low < high;) {
        int middle = low + (high - low) / 2;
        if (csr->to[middle] < neighbour)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Where (i, j) and (j, i) are both stored, or one of them twice, they are one edge, which has the
 * largest of their magnitudes. */
static void merge_duplicates(SpreadGraph *graph)
{
    const SpreadCsr *csr = graph->adjacency;
    g_autofree double *largest = graph->edge_weight ? g_new0(double, csr->start[csr->n]) : NULL;
    for (int e = 0; largest && e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        int k = find_neighbour(csr, MIN(edge.tail, edge.head), MAX(edge.tail, edge.head));
        largest[k] = MAX(largest[k], graph->edge_weight[e]);
    }

    graph->n_edges = 0;
    for (int i = 0; i < csr->n; i++) {
        for (int k = csr->start[i]; k < csr->start[i + 1]; k++) {
            if (csr->to[k] < i)
                continue;
            if (largest)
                graph->edge_weight[graph->n_edges] = largest[k];
            graph->edges[graph->n_edges++] = (SpreadEdge){i, csr->to[k]};
        }
    }
    if (largest) {
        spread_csr_free(graph->adjacency);
        graph->adjacency =
            spread_csr_from_edges(graph->n_nodes, graph->edges, graph->edge_weight, graph->n_edges);
    }
}

static SpreadGraph *read_matrix(SpreadInput *input, GError **error)
{
    SpreadMatrixHeader header;
    if (!spread_matrix_header_read(input, &header, error))
        return NULL;
    /* The size line is not trusted, so the text's length bounds what is allocated. */
    gsize capacity = MIN((gsize)header.n_entries, input->length / MIN_ENTRY_BYTES) + 1;
    g_autofree SpreadEdge *edges = g_try_new(SpreadEdge, capacity);
    g_autofree double *weights = input->options.weights ? g_try_new(double, capacity) : NULL;
    Entries entries = {edges, weights};
    if (!read_entries(input, &header, &entries, error))
        return NULL;

    gboolean is_square = header.n_rows == header.n_columns;
    if (!is_square && !header.is_array && header.n_columns == header.n_entries &&
        header.n_columns > header.n_rows && entries.max_column < header.n_rows)
        spread_input_notice(input, header.size_line,
                            _("this size line makes the matrix rectangular; for a graph of %d "
                              "nodes, its first two numbers should be equal"),
                            header.n_rows);

    int n_nodes = header.n_rows + (is_square ? 0 : header.n_columns);
    if (!spread_need_check(SPREAD_NEED_GRAPH, n_nodes, entries.n_edges, input->name, error))
        return NULL;
    SpreadGraph *graph = spread_graph_new(n_nodes, g_steal_pointer(&edges),
                                          g_steal_pointer(&weights), entries.n_edges, FALSE);
    graph->source->format = SPREAD_SOURCE_MATRIX;
    graph->n_rows = is_square ? 0 : header.n_rows;
    if (graph->n_edges > spread_csr_n_edges(graph->adjacency))
        merge_duplicates(graph);
    return graph;
}

const SpreadReader spread_matrix_reader = {spread_matrix_has_banner, read_matrix};
const SpreadReader spread_bare_matrix_reader = {spread_matrix_has_size_line, read_matrix};

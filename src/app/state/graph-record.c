#include "app/state/graph-record.h"

#include "analysis/find-node.h"
#include "app/state/record.h"
#include "core/compare.h"
#include "core/subgraph-view.h"

/* Gives a share of the edges to within about 2%. */
#define SAMPLE_SIZE 1024
/* Of the smaller graph. Names that are numbers match by chance, so the edges decide there; two
 * unrelated grids already share half of theirs. */
#define MIN_SHARED_NAMES 0.5
#define MIN_SHARED_EDGES 0.6
/* A change is small if it is within either limit. */
#define FEW_EDGES 4
#define FEW_EDGES_FRACTION 0.1

static void add_bytes(GChecksum *checksum, gconstpointer data, gsize length)
{
    if (data)
        g_checksum_update(checksum, data, (gssize)length);
}

/* The options of the reader and the installed fonts also shape the graph, so the text of the file
 * is not enough. */
static char *fingerprint(const SpreadGraph *graph, const GString *names)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);
    GBytes *text = spread_graph_root(graph)->source->text;
    const int counts[] = {graph->n_nodes, graph->n_edges, graph->n_subgraphs, graph->directed};
    if (text)
        add_bytes(checksum, g_bytes_get_data(text, NULL), g_bytes_get_size(text));
    add_bytes(checksum, counts, sizeof counts);
    add_bytes(checksum, names->str, names->len);
    add_bytes(checksum, graph->edges, sizeof(SpreadEdge) * graph->n_edges);
    add_bytes(checksum, graph->appearance->node_size, sizeof(SpreadPoint) * graph->n_nodes);
    return g_strdup(g_checksum_get_string(checksum));
}

/* FNV-1a. */
static guint64 hash_name(const char *name)
{
    guint64 hash = 0xcbf29ce484222325;
    for (; *name; name++)
        hash = (hash ^ (guint8)*name) * 0x100000001b3;
    return hash;
}

/* The finaliser of SplitMix64. */
static guint64 mix(guint64 x)
{
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

/* The hashes of the pairs of adjacent nodes, up to `limit`, in increasing order. */
static GArray *sample_edges(const SpreadGraph *graph, int limit)
{
    g_autofree guint64 *hash = g_new(guint64, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadNameBuffer buffer;
        hash[i] = mix(hash_name(spread_graph_node_name(graph, i, &buffer)));
    }
    GArray *sample = g_array_new(FALSE, FALSE, sizeof(int));
    for (int e = 0; e < graph->n_edges; e++) {
        int value = (int)(mix(hash[graph->edges[e].tail] + hash[graph->edges[e].head]) >> 33);
        if (value <= limit)
            g_array_append_val(sample, value);
    }
    g_array_sort(sample, spread_compare_ints);
    return sample;
}

void spread_graph_record(GVariantDict *record, const SpreadGraph *graph)
{
    g_autoptr(GString) names = spread_names_pack(graph, NULL, graph->n_nodes);
    g_autofree char *checksum = fingerprint(graph, names);
    int limit = (int)(G_MAXINT * MIN(1, SAMPLE_SIZE / (graph->n_edges + 1.0)));
    g_autoptr(GArray) sample = sample_edges(graph, limit);
    spread_record_set_text(record, "fingerprint", checksum);
    spread_record_set_names(record, "names", names);
    g_variant_dict_insert(record, "sample-limit", "i", limit);
    spread_record_set_array(record, "sample", SPREAD_INTS, sample->data, sample->len);
}

static int count_common(const int *a, gsize n_a, const int *b, gsize n_b)
{
    int n_common = 0;
    for (gsize i = 0, j = 0; i < n_a && j < n_b;) {
        int order = spread_compare_ints(&a[i], &b[j]);
        n_common += order == 0;
        i += order <= 0;
        j += order >= 0;
    }
    return n_common;
}

static SpreadGraphChange measure_change(GVariant *record, const SpreadGraphMatch *match,
                                        const SpreadGraph *graph)
{
    int n_remaining = 0;
    gboolean numbered = TRUE;
    for (int i = 0; i < match->n_old; i++) {
        n_remaining += match->new_node[i] >= 0;
        numbered = numbered && !match->old_names[i][strspn(match->old_names[i], "0123456789rc")];
    }
    if (n_remaining < MIN_SHARED_NAMES * MIN(match->n_old, graph->n_nodes))
        return SPREAD_GRAPH_DIFFERENT;

    gsize n_old;
    g_autofree int *old = spread_record_get_array(record, "sample", SPREAD_INTS, &n_old);
    g_autoptr(GArray) sample =
        sample_edges(graph, spread_record_get_int(record, "sample-limit", 0));
    double n_common = count_common(old, n_old, (int *)sample->data, sample->len);
    double n_changed = (double)n_old + sample->len - 2 * n_common;
    if (n_changed <= MAX(FEW_EDGES, FEW_EDGES_FRACTION * n_common))
        return SPREAD_GRAPH_FEW_CHANGES;
    return numbered && n_common < MIN_SHARED_EDGES * (double)MIN(n_old, sample->len)
               ? SPREAD_GRAPH_DIFFERENT
               : SPREAD_GRAPH_MANY_CHANGES;
}

SpreadGraphMatch spread_graph_match(GVariant *record, const SpreadGraph *graph)
{
    g_autoptr(GString) names = spread_names_pack(graph, NULL, graph->n_nodes);
    g_autofree char *checksum = fingerprint(graph, names);
    g_autofree char *recorded = spread_record_get_text(record, "fingerprint");
    SpreadGraphMatch match = {SPREAD_GRAPH_SAME};
    if (g_strcmp0(checksum, recorded) == 0)
        return match;
    match.old_names = spread_record_get_names(record, "names", &match.n_old);
    match.new_node = spread_find_named_nodes(graph, match.old_names);
    match.change = measure_change(record, &match, graph);
    return match;
}

void spread_graph_match_clear(SpreadGraphMatch *match)
{
    g_clear_pointer(&match->old_names, g_free);
    g_clear_pointer(&match->new_node, g_free);
}

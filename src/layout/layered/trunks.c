/* An edge joins the trunk of only one of its ends, the one with more long edges. So a trunk only
 * merges or only branches, and suggests no edge that the graph lacks. Edges that look different or
 * have a label stay apart. */
#include "layout/layered/trunks.h"

/* Edges with equal keys share a trunk. */
typedef struct {
    int hub, end, descends, cluster;
    int port, compass, arrow, end_cluster;
    int colour, n_strands, dash, pen_width;
} Key;

typedef struct {
    Key key;
    int span, edge;
} Candidate;

static int compare_candidates(gconstpointer first, gconstpointer second)
{
    const Candidate *a = first;
    const Candidate *b = second;
    int by_key = memcmp(&a->key, &b->key, sizeof a->key);
    return by_key ? by_key : a->span != b->span ? b->span - a->span : a->edge - b->edge;
}

static void add_style(Key *key, const SpreadAppearance *appearance, int e)
{
    key->colour = appearance->edge_colour ? (int)appearance->edge_colour[e] : 0;
    if (!appearance->edges)
        return;
    const SpreadEdgeStyle *style = &appearance->edges[e];
    const SpreadEdgeEndStyle *end = &style->ends[key->end];
    key->port = end->port;
    key->compass = (int)(3 * end->compass.x + end->compass.y);
    key->arrow = end->arrow;
    key->end_cluster = end->cluster;
    key->n_strands = style->n_strands;
    key->dash = style->dash;
    key->pen_width = (int)MIN(style->pen_width, G_MAXINT16);
    if (style->n_strands > 0)
        key->colour =
            g_array_index(appearance->shapes->strands, SpreadStrand, style->first_strand).colour;
}

static GArray *list_candidates(const SpreadLayeredInput *input, const int *rank)
{
    const SpreadGraph *graph = input->graph;
    g_autofree int *n_long_out = g_new0(int, graph->n_nodes);
    g_autofree int *n_long_in = g_new0(int, graph->n_nodes);
    for (const SpreadEdge *edge = graph->edges; edge < graph->edges + graph->n_edges; edge++) {
        gboolean is_long = ABS(rank[edge->head] - rank[edge->tail]) > 1;
        n_long_out[edge->tail] += is_long;
        n_long_in[edge->head] += is_long;
    }

    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        int descent = rank[edge.head] - rank[edge.tail];
        if (descent == 0 || input->edges[e].label_size.y > 0)
            continue;
        gboolean at_head = n_long_in[edge.head] >= n_long_out[edge.tail];
        Candidate candidate = {
            .key = {at_head ? edge.head : edge.tail, at_head ? SPREAD_HEAD : SPREAD_TAIL,
                    descent > 0,
                    spread_common_cluster(input, input->cluster_of[edge.tail],
                                          input->cluster_of[edge.head])},
            .span = ABS(descent),
            .edge = e,
        };
        add_style(&candidate.key, graph->appearance, e);
        g_array_append_val(candidates, candidate);
    }
    return candidates;
}

int *spread_find_trunks(const SpreadLayeredInput *input, const int *rank)
{
    int *trunk = g_new(int, input->graph->n_edges + 1);
    for (int e = 0; e < input->graph->n_edges; e++)
        trunk[e] = -1;
    if (input->min_trunk_size == 0)
        return trunk;

    g_autoptr(GArray) array = list_candidates(input, rank);
    g_array_sort(array, compare_candidates);
    const Candidate *candidates = (const Candidate *)array->data;
    for (int longest = 0, end = 0; longest < (int)array->len; longest = end) {
        int n_sharing = 0;
        for (; end < (int)array->len &&
               memcmp(&candidates[end].key, &candidates[longest].key, sizeof(Key)) == 0;
             end++)
            n_sharing += candidates[end].span > 1 || candidates[longest].span == 1;
        for (int k = longest; n_sharing >= input->min_trunk_size && k < end; k++)
            trunk[candidates[k].edge] = candidates[longest].edge;
    }
    return trunk;
}

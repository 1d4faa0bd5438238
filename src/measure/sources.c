/* Floyd's sampling, with Lemire's bounded integers from O'Neill's PCG64 generator. */
#include "measure/sources.h"

#include <string.h>

typedef struct {
    guint64 high, low;
} Wide;

static const Wide multiplier = {0x2360ed051fc65da4, 0x4385df649fccf645};
/* What the seed 0 expands to. */
static const Wide first_state = {0x1aa1b5345996452d, 0x09585eb7a69561e3};
static const Wide increment = {0x418ddadb3af71a82, 0x588133bc447873a9};

typedef struct {
    Wide state;
    guint64 bits;
    int halves_left;
} Generator;

static guint64 high_half_of_product(guint64 a, guint64 b)
{
    guint64 middle = (a >> 32) * (guint32)b + (((guint64)(guint32)a * (guint32)b) >> 32);
    guint64 other = (guint32)a * (b >> 32) + (guint32)middle;
    return (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
}

static guint32 next_half(Generator *generator)
{
    if (generator->halves_left == 0) {
        Wide old = generator->state;
        Wide next = {.low = old.low * multiplier.low + increment.low};
        next.high = old.high * multiplier.low + old.low * multiplier.high + increment.high +
                    high_half_of_product(old.low, multiplier.low) + (next.low < increment.low);
        guint64 folded = next.high ^ next.low;
        unsigned turn = next.high >> 58;
        *generator = (Generator){next, folded >> turn | folded << (-turn & 63), 2};
    }
    return (guint32)(generator->bits >> (--generator->halves_left == 1 ? 0 : 32));
}

static int next_below(Generator *generator, guint32 n)
{
    guint64 scaled;
    do
        scaled = (guint64)next_half(generator) * n;
    while ((guint32)scaled < -n % n);
    return (int)(scaled >> 32);
}

static int by_name(gconstpointer first, gconstpointer second, gpointer graph)
{
    SpreadNameBuffer buffers[2];
    return strcmp(spread_graph_node_name(graph, *(const int *)first, &buffers[0]),
                  spread_graph_node_name(graph, *(const int *)second, &buffers[1]));
}

int *spread_sample_sources(const SpreadGraph *graph, int count)
{
    int n = graph->n_nodes;
    g_autofree int *sorted = g_new(int, n);
    g_autofree guint8 *taken = g_new0(guint8, n);
    for (int i = 0; i < n; i++)
        sorted[i] = i;
    g_qsort_with_data(sorted, n, sizeof(int), by_name, (gpointer)graph);

    Generator generator = {first_state};
    int *sources = g_new(int, count);
    for (int k = 0; k < count; k++) {
        int last = n - count + k;
        int pick = next_below(&generator, last + 1);
        pick = taken[pick] ? last : pick;
        taken[pick] = TRUE;
        sources[k] = sorted[pick];
    }
    return sources;
}

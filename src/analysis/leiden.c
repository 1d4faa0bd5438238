/* After Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected
 * communities". An iteration takes about O(m).
 *
 * Refinement takes the best merge instead of a random one, which is faster and loses no
 * modularity. Refinement and aggregation run in parallel; local moving is sequential. */
#include "analysis/leiden.h"

#include "analysis/quotient.h"
#include "core/buckets.h"
#include "core/random.h"

/* A move must gain this fraction of the node's volume, so that rounding cannot make a cycle. */
#define MIN_GAIN 1e-6
/* Nodes are shuffled within runs of this length, whose rows fit in the cache together. */
#define SHUFFLE_RUN 16384
#define MOVES_BETWEEN_CHECKS 4096
#define MIN_PARALLEL_ENTRIES 200000

/* The graph, or one of its aggregates. Communities are numbered below graph->n. */
typedef struct {
    const SpreadCsr *graph;
    SpreadCsr *owned_graph;
    double *volume; /* of each node: its weighted degree in the first graph */
    int *community;
    double density; /* γ / 2m: volumes a and b are expected to share the weight density · a · b */
} Level;

static void level_clear(Level *level)
{
    spread_csr_free(level->owned_graph);
    g_free(level->volume);
    g_free(level->community);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Level, level_clear)

static Level first_level(const SpreadCsr *graph, const int *community, double resolution)
{
    Level level = {graph, NULL, g_new0(double, graph->n),
                   g_memdup2(community, sizeof(int) * graph->n)};
    double total = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            level.volume[i] += graph->weight[k];
        total += level.volume[i];
    }
    level.density = total > 0 ? resolution / total : 0;
    return level;
}

/* Renumbers labels below `limit` from 0, in the order of first use. Returns how many there are. */
static int renumber(int *label, int n, int limit)
{
    g_autofree int *new_label = g_new0(int, limit); /* from 1; 0 until it is used */
    int count = 0;
    for (int i = 0; i < n; i++) {
        if (new_label[label[i]] == 0)
            new_label[label[i]] = ++count;
        label[i] = new_label[label[i]] - 1;
    }
    return count;
}

/* The communities during local moving. */
typedef struct {
    double *volume;
    int *size;
    int *unused, n_unused; /* a stack of the empty ones */
} Communities;

static Communities communities_new(const Level *level)
{
    int n = level->graph->n;
    Communities all = {g_new0(double, n), g_new0(int, n), g_new(int, n)};
    for (int i = 0; i < n; i++) {
        all.volume[level->community[i]] += level->volume[i];
        all.size[level->community[i]]++;
    }
    for (int c = 0; c < n; c++)
        if (all.size[c] == 0)
            all.unused[all.n_unused++] = c;
    return all;
}

static void communities_clear(Communities *all)
{
    g_free(all->volume);
    g_free(all->size);
    g_free(all->unused);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Communities, communities_clear)

/* Moves node i to the community, possibly a new one, that gains most. Returns whether it moved. */
static gboolean move_node(Level *level, Communities *all, SpreadGroupWeights *links, int i)
{
    const SpreadCsr *graph = level->graph;
    for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
        spread_group_weights_add(links, level->community[graph->to[k]], graph->weight[k]);

    int own = level->community[i], best = own;
    double volume = level->volume[i], cost = level->density * volume;
    double best_gain = links->weight[own] - cost * (all->volume[own] - volume) + MIN_GAIN * volume;
    if (best_gain < 0 && all->size[own] > 1) {
        best = all->unused[all->n_unused - 1];
        best_gain = 0;
    }
    for (int s = 0; s < links->n_groups; s++) {
        int c = links->groups[s];
        double gain = links->weight[c] - cost * all->volume[c];
        best = gain > best_gain ? c : best;
        best_gain = MAX(gain, best_gain);
    }
    spread_group_weights_reset(links);
    if (best == own)
        return FALSE;

    level->community[i] = best;
    all->volume[own] -= volume;
    all->volume[best] += volume;
    if (all->size[best]++ == 0)
        all->n_unused--;
    if (--all->size[own] == 0)
        all->unused[all->n_unused++] = own;
    return TRUE;
}

static int *visiting_order(int n, SpreadRandom *random)
{
    int *order = g_new(int, n);
    for (int i = 0; i < n; i++)
        order[i] = i;
    for (int first = 0; first < n; first += SHUFFLE_RUN)
        spread_random_shuffle(random, order + first, MIN(SHUFFLE_RUN, n - first));
    return order;
}

/* Visits every node, and then again those with a neighbour that has moved elsewhere, until none
 * moves. Returns FALSE if cancelled. */
static gboolean move_nodes(Level *level, SpreadRandom *random, GCancellable *cancellable)
{
    const SpreadCsr *graph = level->graph;
    int n = graph->n;
    g_auto(Communities) all = communities_new(level);
    g_auto(SpreadGroupWeights) links = spread_group_weights_new(n);
    g_autofree int *order = visiting_order(n, random);
    g_autofree guint8 *settled = g_new0(guint8, n);
    for (gboolean moved = TRUE; moved;) {
        moved = FALSE;
        for (int turn = 0; turn < n; turn++) {
            if (turn % MOVES_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(cancellable))
                return FALSE;
            int i = order[turn];
            if (settled[i])
                continue;
            settled[i] = TRUE;
            if (!move_node(level, &all, &links, i))
                continue;
            moved = TRUE;
            for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
                settled[graph->to[k]] &= level->community[graph->to[k]] == level->community[i];
        }
    }
    return TRUE;
}

/* A part of a community during refinement. It has the number of the node that it grew from. */
typedef struct {
    double volume;
    float cut; /* the weight of its edges to the rest of the community */
    gboolean has_grown;
} Part;

typedef struct {
    const Level *level;
    int *part_of;
    Part *parts;
} Refinement;

static gboolean is_well_connected(const Level *level, const Part *part, double community_volume)
{
    return part->cut >= level->density * part->volume * (community_volume - part->volume);
}

/* Merges node i, which is a part of its own, into the well-connected part that gains most. */
static void merge_node(Refinement *refinement, SpreadGroupWeights *links, int i,
                       double community_volume)
{
    const Level *level = refinement->level;
    const SpreadCsr *graph = level->graph;
    Part *parts = refinement->parts;
    for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
        if (level->community[graph->to[k]] == level->community[i])
            spread_group_weights_add(links, refinement->part_of[graph->to[k]], graph->weight[k]);

    int best = i;
    double best_gain = 0;
    for (int s = 0; s < links->n_groups; s++) {
        int p = links->groups[s];
        double gain = links->weight[p] - level->density * level->volume[i] * parts[p].volume;
        if (gain > best_gain && is_well_connected(level, &parts[p], community_volume)) {
            best = p;
            best_gain = gain;
        }
    }
    if (best != i) {
        refinement->part_of[i] = best;
        parts[best] = (Part){parts[best].volume + parts[i].volume,
                             parts[best].cut + parts[i].cut - 2 * links->weight[best], TRUE};
    }
    spread_group_weights_reset(links);
}

static void refine_community(Refinement *refinement, SpreadGroupWeights *links, const int *members,
                             int n_members)
{
    const Level *level = refinement->level;
    const SpreadCsr *graph = level->graph;
    double volume = 0;
    for (const int *i = members; i < members + n_members; i++) {
        float cut = 0;
        for (int k = graph->start[*i]; k < graph->start[*i + 1]; k++)
            cut += graph->weight[k] * (level->community[graph->to[k]] == level->community[*i]);
        refinement->part_of[*i] = *i;
        refinement->parts[*i] = (Part){level->volume[*i], cut};
        volume += level->volume[*i];
    }
    for (const int *i = members; i < members + n_members; i++) {
        const Part *part = &refinement->parts[*i];
        if (!part->has_grown && is_well_connected(level, part, volume))
            merge_node(refinement, links, *i, volume);
    }
}

/* Divides each community into connected parts, and returns each node's. */
static int *refine(const Level *level, guint64 seed)
{
    int n = level->graph->n;
    g_auto(SpreadBuckets) members = spread_buckets_new(level->community, n, n);
    g_autofree Part *parts = g_new(Part, n);
    Refinement refinement = {level, g_new(int, n), parts};
#pragma omp parallel if (level->graph->start[n] > MIN_PARALLEL_ENTRIES)
    {
        g_auto(SpreadGroupWeights) links = spread_group_weights_new(n);
#pragma omp for schedule(dynamic, 64)
        for (int c = 0; c < n; c++) {
            SpreadRandom random = spread_random_new(seed, c);
            int *nodes = members.items + members.start[c];
            spread_random_shuffle(&random, nodes, spread_buckets_size(&members, c));
            refine_community(&refinement, &links, nodes, spread_buckets_size(&members, c));
        }
    }
    return refinement.part_of;
}

/* Replaces the level by one with a node for each part, in the community of that part. */
static void aggregate(Level *level, const int *part_of, int n_parts)
{
    SpreadCsr *graph = spread_quotient(level->graph, part_of, n_parts);
    Level coarse = {graph, graph, g_new0(double, n_parts), g_new0(int, n_parts), level->density};
    for (int i = 0; i < level->graph->n; i++) {
        coarse.volume[part_of[i]] += level->volume[i];
        coarse.community[part_of[i]] = level->community[i];
    }
    renumber(coarse.community, n_parts, level->graph->n);
    level_clear(level);
    *level = coarse;
}

/* Improves `community`. It ends at the level whose nodes refinement cannot merge, and those nodes
 * are the new communities. Returns FALSE if cancelled. */
static gboolean iterate(const SpreadCsr *graph, int *community, double resolution,
                        SpreadRandom *random, GCancellable *cancellable)
{
    g_auto(Level) level = first_level(graph, community, resolution);
    for (int i = 0; i < graph->n; i++)
        community[i] = i;
    while (move_nodes(&level, random, cancellable)) {
        g_autofree int *part_of = refine(&level, spread_random_bits(random));
        int n_parts = renumber(part_of, level.graph->n, level.graph->n);
        if (n_parts == level.graph->n)
            return TRUE;
        for (int i = 0; i < graph->n; i++)
            community[i] = part_of[community[i]];
        aggregate(&level, part_of, n_parts);
    }
    return FALSE;
}

SpreadLeidenOptions spread_leiden_defaults(void)
{
    return (SpreadLeidenOptions){.resolution = 1, .seed = 1, .n_iterations = 2};
}

SpreadPartition *spread_leiden(const SpreadCsr *graph, const SpreadLeidenOptions *options,
                               GCancellable *cancellable)
{
    SpreadRandom random = spread_random_new(options->seed, 0);
    g_autofree int *community = g_new(int, graph->n);
    for (int i = 0; i < graph->n; i++)
        community[i] = i;
    for (int k = 0; k < options->n_iterations && graph->n > 0; k++)
        if (!iterate(graph, community, options->resolution, &random, cancellable))
            return NULL;
    return spread_partition_new(community, graph->n);
}

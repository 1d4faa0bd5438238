/* Orthogonal routing between two layers, after Sander, "Layout of directed hypergraphs with
 * orthogonal hyperedges": a segment runs down, along a horizontal track, and down again.
 *
 * Among overlapping segments that go the same way, the one that starts furthest that way takes the
 * highest track, so two segments cross only if their order changes. Those that go right lie above
 * those that go left, instead of being interleaved by a feedback arc set. */
#include "layout/layered/coordinates/coordinates.h"

/* Of a node's width: edges attach within this middle part. */
#define USABLE_WIDTH 0.7
/* Of the space for one attachment: how far it may move either way to make its edge straight. */
#define FREEDOM 0.35
/* In points: the least distance between the vertical parts of two segments. */
#define CLEARANCE 3.0

typedef struct {
    double low, high;
} Range;

/* The horizontal part of a segment. `from` and `to` are mirrored if it goes left. */
typedef struct {
    double left, right;
    int goes_left;
    double from, to;
    int segment, track;
} Run;

typedef struct {
    SpreadLayeredCoordinates *coords;
    Range (*range)[2]; /* of each segment's ends */
    GArray *attachments, *runs, *starts;
} Channel;

static void attach(Channel *channel, int v, SpreadSide side)
{
    const SpreadLayeredCoordinates *coords = channel->coords;
    const SpreadLayering *layering = coords->layering;
    int n = spread_list_attachments(coords, v, side, channel->attachments);
    gboolean is_node = layering->vertices[v].kind == SPREAD_VERTEX_NODE;
    double step = is_node ? USABLE_WIDTH * layering->input->node_size[v].x / MAX(n, 1) : 0;
    for (guint k = 0; k < channel->attachments->len; k++) {
        const SpreadAttachment *at = &g_array_index(channel->attachments, SpreadAttachment, k);
        double x = coords->x[v] + (at->is_fixed ? at->lane : (at->point - (n - 1) / 2.0) * step);
        double freedom = at->is_fixed ? 0 : FREEDOM * step;
        channel->range[at->segment][!side] = (Range){x - freedom, x + freedom};
    }
}

static void choose_ends(const Range range[2], double x[2])
{
    for (int end = 0; end < 2; end++)
        x[end] = (range[end].low + range[end].high) / 2;
    double low = MAX(range[0].low, range[1].low);
    double high = MIN(range[0].high, range[1].high);
    if (low <= high)
        x[0] = x[1] = CLAMP((x[0] + x[1]) / 2, low, high);
}

static Run make_run(const SpreadLayeredCoordinates *coords, int s)
{
    const double *x = coords->tracks[s].x;
    double sign = x[1] < x[0] ? -1 : 1;
    return (Run){MIN(x[0], x[1]), MAX(x[0], x[1]), sign < 0, sign * x[0], sign * x[1], s};
}

static void list_runs(Channel *channel, int layer)
{
    SpreadLayeredCoordinates *coords = channel->coords;
    const SpreadLayering *layering = coords->layering;
    const SpreadVertexAdjacency *below = &layering->adj[SPREAD_BELOW];
    for (int slot = layering->layer_start[layer]; slot < layering->layer_start[layer + 2]; slot++) {
        int v = coords->order->vertex[slot];
        if (!spread_vertex_is_border(&layering->vertices[v]))
            attach(channel, v, layering->vertices[v].layer == layer ? SPREAD_BELOW : SPREAD_ABOVE);
    }
    g_array_set_size(channel->runs, 0);
    for (int slot = layering->layer_start[layer]; slot < layering->layer_start[layer + 1]; slot++) {
        int v = coords->order->vertex[slot];
        for (int k = below->start[v];
             !spread_vertex_is_border(&layering->vertices[v]) && k < below->start[v + 1]; k++) {
            choose_ends(channel->range[below->edge[k]], coords->tracks[below->edge[k]].x);
            Run run = make_run(coords, below->edge[k]);
            if (run.left < run.right && layering->vertices[v].kind != SPREAD_VERTEX_APEX)
                g_array_append_val(channel->runs, run);
        }
    }
}

static int compare_within_clearance(const void *first, const void *second)
{
    double difference = *(const double *)first - *(const double *)second;
    return (difference >= CLEARANCE) - (difference <= -CLEARANCE);
}

/* Moves a segment's lower end aside, with the straight part of its edge below. */
static void nudge(SpreadLayeredCoordinates *coords, int s)
{
    const SpreadLayering *layering = coords->layering;
    int v = layering->segments[s].head;
    if (spread_coords_port(coords, s, SPREAD_BELOW) ||
        (layering->vertices[v].kind != SPREAD_VERTEX_NODE &&
         spread_adj_degree(&layering->adj[SPREAD_ABOVE], v) > 1))
        return;
    coords->tracks[s].x[SPREAD_BELOW] -= CLEARANCE;
    for (double x = coords->x[v];
         layering->vertices[v].kind != SPREAD_VERTEX_NODE && coords->x[v] == x;
         v = layering->segments[++s].head)
        coords->x[v] -= CLEARANCE;
}

/* A segment that goes right must not end where one that goes left starts, or they would overlap
 * between their tracks. */
static void separate_verticals(Channel *channel)
{
    Run *runs = (Run *)channel->runs->data;
    g_array_set_size(channel->starts, 0);
    for (guint k = 0; k < channel->runs->len; k++) {
        if (runs[k].goes_left)
            g_array_append_val(channel->starts, runs[k].right);
    }
    g_array_sort(channel->starts, spread_compare_doubles);
    for (guint k = 0; channel->starts->len > 0 && k < channel->runs->len; k++) {
        if (!runs[k].goes_left &&
            bsearch(&runs[k].right, channel->starts->data, channel->starts->len, sizeof(double),
                    compare_within_clearance)) {
            nudge(channel->coords, runs[k].segment);
            runs[k] = make_run(channel->coords, runs[k].segment);
        }
    }
}

static int compare_runs(const void *first, const void *second)
{
    const Run *a = first;
    const Run *b = second;
    if (a->goes_left != b->goes_left)
        return a->goes_left - b->goes_left;
    return a->from != b->from ? spread_compare_doubles(&b->from, &a->from)
                              : spread_compare_doubles(&b->to, &a->to);
}

/* Runs from one point share a track. Returns the number of tracks. */
static int assign_tracks(SpreadLayeredCoordinates *coords, Run *runs, int n)
{
    g_autofree double *start = g_new(double, n); /* of the last run on each track */
    qsort(runs, n, sizeof(Run), compare_runs);
    int n_tracks = 0;
    for (int k = 0, first = 0; k < n; k++) {
        gboolean same_way = k > 0 && runs[k].goes_left == runs[k - 1].goes_left;
        first = same_way ? first : n_tracks;
        int track = n_tracks;
        while (track > first && start[track - 1] > runs[k].to + CLEARANCE)
            track--;
        runs[k].track = same_way && runs[k].from == runs[k - 1].from ? runs[k - 1].track : track;
        start[runs[k].track] = runs[k].from;
        n_tracks = MAX(n_tracks, runs[k].track + 1);
    }
    for (int k = 0; k < n; k++)
        coords->tracks[runs[k].segment].depth = (runs[k].track + 1.0) / (n_tracks + 1);
    return n_tracks;
}

/* Each set of overlapping runs spreads over the whole gap. */
static void route_channel(Channel *channel, int layer)
{
    list_runs(channel, layer);
    separate_verticals(channel);
    g_array_sort(channel->runs, spread_compare_doubles);
    Run *runs = (Run *)channel->runs->data;
    SpreadLayerBand *band = &channel->coords->bands[layer];
    for (guint first = 0, end = 0; first < channel->runs->len; first = end) {
        double right = runs[end++].right;
        for (; end < channel->runs->len && runs[end].left < right + CLEARANCE; end++)
            right = MAX(right, runs[end].right);
        int n_tracks = assign_tracks(channel->coords, &runs[first], (int)(end - first));
        band->n_tracks = MAX(band->n_tracks, n_tracks);
    }
}

void spread_assign_tracks(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    g_autoptr(GArray) attachments = g_array_new(FALSE, FALSE, sizeof(SpreadAttachment));
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(double));
    Channel channel = {coords, g_malloc0_n(layering->n_segments, sizeof *channel.range),
                       attachments, runs, starts};
    coords->tracks = g_new0(SpreadTrack, layering->n_segments + 1);
    for (int l = 0; l + 1 < layering->n_layers; l++)
        route_channel(&channel, l);
    g_free(channel.range);
}

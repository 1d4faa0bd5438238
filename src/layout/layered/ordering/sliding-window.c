/* Windows optimisation, from Eschbach, Günther, Drechsler and Becker: a window slides along every
 * layer until a pass brings no improvement, then grows from 2 layers up to `window-depth`. O(n)
 * windows a pass.
 *
 * The paper uses the same relative position in each layer. Here each row is centred under the
 * neighbours of the row above, since moving rows together helps only if edges join them. */
#include "layout/layered/ordering/sliding-window.h"

#define FIRST_DEPTH 2
/* A vertex with more neighbours would be in too many windows, and costly to evaluate in each. */
#define MAX_NEIGHBOURS 256
#define WINDOWS_BETWEEN_REPORTS 4096

/* By effort. The first is half a second's work, and graphs of 20 000 vertices reach it. */
static const gint64 max_windows[] = {200000, 5000000, 50000000};

typedef struct {
    SpreadJob *job;
    SpreadFrameRecorder *recorder;
    SpreadLayerOrder *order;
    SpreadRowPermutations perms;
    int pass;
    int *changed_in;       /* the last pass in which each vertex or a neighbour moved */
    gint64 budget;         /* windows left to solve */
    double done, fraction; /* of the job's progress, for this depth */
} Slider;

static gboolean is_hub(const SpreadLayering *layering, int v)
{
    return spread_adj_degree(&layering->adj[SPREAD_ABOVE], v) > MAX_NEIGHBOURS ||
           spread_adj_degree(&layering->adj[SPREAD_BELOW], v) > MAX_NEIGHBOURS;
}

/* The first of the `width` consecutive slots with most of the last row's neighbours, or -1. */
static int follow_edges(const SpreadLayerOrder *order, const SpreadLayerWindow *window, int width)
{
    const SpreadVertexAdjacency *below = &order->layering->adj[SPREAD_BELOW];
    int slots[SPREAD_WINDOW_WIDTH * MAX_NEIGHBOURS];
    int n = 0;
    for (int i = 0; i < window->width[window->n_rows - 1]; i++) {
        int v = order->vertex[window->first_slot[window->n_rows - 1] + i];
        for (int k = below->start[v]; k < below->start[v + 1]; k++)
            slots[n++] = order->slot[below->to[k]];
    }
    qsort(slots, n, sizeof(int), spread_compare_ints);
    int best = -1;
    for (int first = 0, end = 0, max_count = 0; first < n; first++) {
        while (end < n && slots[end] < slots[first] + width)
            end++;
        if (end - first > max_count) {
            max_count = end - first;
            best = MAX(0, (slots[first] + slots[end - 1] + 1 - width) / 2);
        }
    }
    return best;
}

/* Stops early where the edges end, or before a vertex of high degree. */
static SpreadLayerWindow window_from(const SpreadLayerOrder *order, int layer, int slot, int depth,
                                     int max_width)
{
    const SpreadLayering *layering = order->layering;
    SpreadLayerWindow window = {0};
    for (int l = layer; l < MIN(layer + depth, layering->n_layers); l++) {
        int end = layering->layer_start[l + 1];
        int width = MIN(end - layering->layer_start[l], max_width);
        int first = l == layer ? slot : follow_edges(order, &window, width);
        if (first < 0)
            break;
        first = CLAMP(first, layering->layer_start[l], end - width);
        for (int i = 0; i < width; i++) {
            if (is_hub(layering, order->vertex[first + i]))
                return window;
        }
        window.first_slot[window.n_rows] = first;
        window.width[window.n_rows++] = width;
    }
    return window;
}

static gboolean may_have_changed(const Slider *slider, const SpreadLayerWindow *window)
{
    for (int d = 0; d < window->n_rows; d++) {
        for (int i = 0; i < window->width[d]; i++) {
            if (slider->changed_in[slider->order->vertex[window->first_slot[d] + i]] + 1 >=
                slider->pass)
                return TRUE;
        }
    }
    return FALSE;
}

static void mark_changed(Slider *slider, int v)
{
    slider->changed_in[v] = slider->pass;
    for (int side = 0; side < 2; side++) {
        const SpreadVertexAdjacency *adj = &slider->order->layering->adj[side];
        for (int k = adj->start[v]; k < adj->start[v + 1]; k++)
            slider->changed_in[adj->to[k]] = slider->pass;
    }
}

static void try_window(Slider *slider, int layer, int slot, int depth)
{
    SpreadLayerOrder *order = slider->order;
    SpreadLayerWindow window = window_from(order, layer, slot, depth, slider->perms.width);
    if (!may_have_changed(slider, &window))
        return;
    slider->budget--;
    gboolean improved = spread_solve_window(order, &window, &slider->perms);
    for (int d = 0; improved && d < window.n_rows; d++) {
        for (int i = 0; i < window.width[d]; i++)
            mark_changed(slider, order->vertex[window.first_slot[d] + i]);
    }
    if (improved || slider->pass == 1)
        spread_record_window(slider->recorder, order, &window, improved);
}

static gboolean has_work(const Slider *slider)
{
    return slider->order->crossings > 0 && slider->budget > 0;
}

static gboolean slide(Slider *slider, int depth, GError **error)
{
    const SpreadLayering *layering = slider->order->layering;
    for (int l = 0; l < layering->n_layers; l++) {
        int first = layering->layer_start[l];
        int end = layering->layer_start[l + 1];
        int last = MAX(first, end - slider->perms.width);
        for (int slot = first; slot <= last && slot < end && has_work(slider); slot++) {
            double progress = slider->pass == 1 ? (double)slot / layering->n_vertices : 1;
            if (slot % WINDOWS_BETWEEN_REPORTS == 0 &&
                !spread_job_progress(slider->job, slider->done + progress * slider->fraction,
                                     error))
                return FALSE;
            try_window(slider, l, slot, depth);
        }
    }
    return TRUE;
}

gboolean spread_slide_windows(SpreadJob *job, SpreadFrameRecorder *recorder,
                              SpreadLayerOrder *order, double from, double to, GError **error)
{
    int n = order->layering->n_vertices;
    g_autofree int *changed_in = g_new(int, n + 1);
    Slider slider = {job,
                     recorder,
                     order,
                     spread_row_permutations((int)spread_job_number(job, "window-width")),
                     .changed_in = changed_in,
                     .done = from};
    slider.budget = max_windows[(int)spread_job_number(job, "effort")];
    int max_depth = (int)spread_job_number(job, "window-depth");
    int first_depth = MIN(FIRST_DEPTH, max_depth);
    slider.fraction = (to - from) / (max_depth - first_depth + 1);
    for (int depth = first_depth; depth <= max_depth; depth++) {
        memset(changed_in, 0, sizeof(int) * n);
        gint64 before = G_MAXINT64;
        for (slider.pass = 1; order->crossings < before && has_work(&slider); slider.pass++) {
            before = order->crossings;
            if (!slide(&slider, depth, error))
                return FALSE;
        }
        slider.done += slider.fraction;
    }
    return TRUE;
}

/* Windows optimisation, from Eschbach, Günther, Drechsler and Becker: a window slides along every
 * layer until a pass gains nothing, and then grows by a layer, from 2 to 4. O(n) windows a pass.
 *
 * The paper takes the same share of the way along each layer. Here each row is centred under the
 * neighbours of the row above it, since rows gain from moving together only if edges join them. */
#include "layout/layered/film.h"
#include "layout/layered/ordering/search.h"

#include <stdlib.h>

#define FIRST_DEPTH 2
/* A vertex with more neighbours would be in too many windows, and dear to price in each. */
#define MAX_NEIGHBOURS 256
#define WINDOWS_BETWEEN_REPORTS 4096

/* By effort. The first is a few seconds' work, and only graphs of 50 000 vertices reach it. */
static const gint64 most_windows[] = {500000, 5000000, 50000000};

typedef struct {
    const SpreadLayerSearch *search;
    SpreadLayerOrder *order;
    SpreadRowOrders orders;
    int pass;
    int *changed_in; /* the last pass in which each vertex or a neighbour moved */
    gint64 n_solved;
    double done, share; /* of the job's progress, for this depth */
} Slider;

static gboolean is_hub(const SpreadLayering *layering, int v)
{
    return spread_links_degree(&layering->links[SPREAD_ABOVE], v) > MAX_NEIGHBOURS ||
           spread_links_degree(&layering->links[SPREAD_BELOW], v) > MAX_NEIGHBOURS;
}

/* The first slot of the run of `width` that holds most of the last row's neighbours, or -1. */
static int follow_edges(const SpreadLayerOrder *order, const SpreadLayerWindow *window, int width)
{
    const SpreadLinks *below = &order->layering->links[SPREAD_BELOW];
    int slots[SPREAD_WINDOW_WIDTH * MAX_NEIGHBOURS];
    int n = 0;
    for (int i = 0; i < window->width[window->n_rows - 1]; i++) {
        int v = order->at[window->first_slot[window->n_rows - 1] + i];
        for (int k = below->start[v]; k < below->start[v + 1]; k++)
            slots[n++] = order->slot[below->to[k]];
    }
    qsort(slots, n, sizeof(int), spread_compare_ints);
    int best = -1;
    for (int first = 0, end = 0, most = 0; first < n; first++) {
        while (end < n && slots[end] < slots[first] + width)
            end++;
        if (end - first > most) {
            most = end - first;
            best = MAX(0, (slots[first] + slots[end - 1] + 1 - width) / 2);
        }
    }
    return best;
}

/* Stops early where the edges end, or before a hub. */
static SpreadLayerWindow window_from(const SpreadLayerOrder *order, int layer, int slot, int depth)
{
    const SpreadLayering *layering = order->layering;
    SpreadLayerWindow window = {0};
    for (int l = layer; l < MIN(layer + depth, layering->n_layers); l++) {
        int end = layering->layer_start[l + 1];
        int width = MIN(end - layering->layer_start[l], SPREAD_WINDOW_WIDTH);
        int first = l == layer ? slot : follow_edges(order, &window, width);
        if (first < 0)
            break;
        first = CLAMP(first, layering->layer_start[l], end - width);
        for (int i = 0; i < width; i++) {
            if (is_hub(layering, order->at[first + i]))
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
            if (slider->changed_in[slider->order->at[window->first_slot[d] + i]] + 1 >=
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
        const SpreadLinks *links = &slider->order->layering->links[side];
        for (int k = links->start[v]; k < links->start[v + 1]; k++)
            slider->changed_in[links->to[k]] = slider->pass;
    }
}

static void try_window(Slider *slider, int layer, int slot, int depth)
{
    SpreadLayerOrder *order = slider->order;
    SpreadLayerWindow window = window_from(order, layer, slot, depth);
    if (!may_have_changed(slider, &window))
        return;
    slider->n_solved++;
    gboolean gained = spread_solve_window(order, &window, &slider->orders);
    for (int d = 0; gained && d < window.n_rows; d++) {
        for (int i = 0; i < window.width[d]; i++)
            mark_changed(slider, order->at[window.first_slot[d] + i]);
    }
    if (gained || slider->pass == 1)
        spread_film_window(slider->search->film, order, &window, gained);
}

static gboolean has_work(const Slider *slider)
{
    return slider->order->crossings > 0 && slider->n_solved < most_windows[slider->search->effort];
}

static gboolean slide(Slider *slider, int depth, GError **error)
{
    const SpreadLayering *layering = slider->order->layering;
    for (int l = 0; l < layering->n_layers; l++) {
        int first = layering->layer_start[l];
        int end = layering->layer_start[l + 1];
        int last = MAX(first, end - SPREAD_WINDOW_WIDTH);
        for (int slot = first; slot <= last && slot < end && has_work(slider); slot++) {
            double part = slider->pass == 1 ? (double)slot / layering->n_vertices : 1;
            if (slot % WINDOWS_BETWEEN_REPORTS == 0 &&
                !spread_job_progress(slider->search->job, slider->done + part * slider->share,
                                     error))
                return FALSE;
            try_window(slider, l, slot, depth);
        }
    }
    return TRUE;
}

gboolean spread_slide_windows(const SpreadLayerSearch *search, SpreadLayerOrder *order, double done,
                              GError **error)
{
    int n = order->layering->n_vertices;
    g_autofree int *changed_in = g_new(int, n + 1);
    Slider slider = {search,
                     order,
                     spread_row_orders(),
                     .changed_in = changed_in,
                     .done = done,
                     .share =
                         (SPREAD_SEARCH_DONE - done) / (SPREAD_WINDOW_DEPTH - FIRST_DEPTH + 1)};
    for (int depth = FIRST_DEPTH; depth <= SPREAD_WINDOW_DEPTH; depth++) {
        memset(changed_in, 0, sizeof(int) * n);
        gint64 before = G_MAXINT64;
        for (slider.pass = 1; order->crossings < before && has_work(&slider); slider.pass++) {
            before = order->crossings;
            if (!slide(&slider, depth, error))
                return FALSE;
        }
        slider.done += slider.share;
    }
    return TRUE;
}

/* Pushing boxes apart is local, so a clump of n boxes would take O(√n) steps of up to O(n²) pairs.
 * The flow of density/flow.h expands it first, in about O(n).
 *
 * The flow's grid covers only a window around the clump, so a far outlier cannot make it too
 * coarse. In most drawings the windows merge into the whole domain. */
#include "density/flow.h"
#include "overlap/bins.h"
#include "overlap/box-set.h"

/* A clump is a square of this many mean boxes a side that has this many times its area in boxes. */
#define CLUMP_SIDE 5
#define CLUMP_DENSITY 1.3
/* A larger box counts as this many mean boxes, so that a few large ones are no clump. */
#define MAX_WEIGHT 4
/* A window grows until boxes cover this fraction of it, so that the flow fades before its edge. */
#define WINDOW_FILL 0.1
#define WINDOW_GROWTH 1.5
/* The flow's cap on the fraction covered, and the least cap as a multiple of the mean. */
#define CAP 0.72
#define MIN_CAP 1.15

typedef struct {
    SpreadBoxSet *set;
    SpreadBins bins;
    int *found; /* by the last search */
    int n_found;
} Search;

/* Finds the free boxes whose centres are in `region`. Returns the sum of their areas, each limited
 * to `max_area`. */
static double find_boxes(Search *search, SpreadBox region, double max_area)
{
    const SpreadBoxSet *set = search->set;
    int count = spread_bins_find(&search->bins, region, search->found);
    double area = 0;
    search->n_found = 0;
    for (int k = 0; k < count; k++) {
        int i = search->found[k];
        if (!set->pinned[i]) {
            search->found[search->n_found++] = i;
            area += MIN(set->size[i].x * set->size[i].y, max_area);
        }
    }
    return area;
}

static double area_of(SpreadBox box)
{
    return spread_box_width(box) * spread_box_height(box);
}

static SpreadBox window_around(Search *search, SpreadPoint centre, double side)
{
    SpreadBox domain = search->set->domain;
    for (;;) {
        SpreadBox window = {MAX(centre.x - side, domain.x0), MAX(centre.y - side, domain.y0),
                            MIN(centre.x + side, domain.x1), MIN(centre.y + side, domain.y1)};
        double covered = find_boxes(search, window, INFINITY);
        if (covered <= WINDOW_FILL * area_of(window) || side >= spread_box_longer_side(domain))
            return window;
        side *= WINDOW_GROWTH;
    }
}

/* Adds a window, merged with those that it meets. */
static void add_window(GArray *windows, SpreadBox window)
{
    for (guint k = 0; k < windows->len;) {
        SpreadBox other = g_array_index(windows, SpreadBox, k++);
        if (spread_boxes_intersect(window, other)) {
            window = spread_box_union(window, other);
            g_array_remove_index_fast(windows, k - 1);
            k = 0;
        }
    }
    g_array_append_val(windows, window);
}

/* Tests the square around each box that no earlier square or window contained. */
static GArray *find_windows(Search *search, SpreadPoint square)
{
    const SpreadBoxSet *set = search->set;
    double square_area = square.x * square.y;
    GArray *windows = g_array_new(FALSE, FALSE, sizeof(SpreadBox));
    g_autofree guint8 *seen = g_new0(guint8, set->n);
    for (int i = 0; i < set->n; i++) {
        if (seen[i] || set->pinned[i] || !spread_box_contains(set->domain, set->centre[i]))
            continue;
        double covered = find_boxes(search, spread_box_around(set->centre[i], square),
                                    MAX_WEIGHT * square_area / (CLUMP_SIDE * CLUMP_SIDE));
        if (covered > CLUMP_DENSITY * square_area)
            add_window(windows, window_around(search, set->centre[i], sqrt(covered)));
        for (int k = 0; k < search->n_found; k++)
            seen[search->found[k]] = TRUE;
    }
    return windows;
}

static gboolean expand_window(Search *search, SpreadBox window, SpreadJob *job, GError **error)
{
    SpreadBoxSet *set = search->set;
    double covered = find_boxes(search, window, INFINITY);
    int n = search->n_found;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, n);
    g_autofree SpreadPoint *size = g_new(SpreadPoint, n);
    for (int k = 0; k < n; k++) {
        position[k] = set->centre[search->found[k]];
        size[k] = set->size[search->found[k]];
    }
    SpreadCorrectionContext context = {NULL, n, window, position, size};
    g_autoptr(SpreadComputeDevice) device = spread_cpu_device_new();
    g_autoptr(SpreadAdvection) advection =
        spread_advection_new(&context, device, SPREAD_DOMAIN_FIXED, job->seed, FALSE);
    SpreadFlowOptions options = {.cap = MAX(CAP * area_of(window) / covered, MIN_CAP),
                                 .progress = {1, 1}};
    if (isnan(spread_flow_run(advection, options, job, error)))
        return FALSE;
    for (int k = 0; k < n; k++)
        set->centre[search->found[k]] = position[k];
    return TRUE;
}

gboolean spread_box_set_expand_clumps(SpreadBoxSet *set, SpreadJob *job, GError **error)
{
    SpreadPoint mean = spread_box_set_mean_size(set);
    SpreadPoint square = {CLUMP_SIDE * mean.x, CLUMP_SIDE * mean.y};
    g_auto(SpreadBins) bins = spread_bins_new(set->centre, set->n, square);
    g_autofree int *found = g_new(int, set->n + 1);
    Search search = {set, bins, found};
    g_autoptr(GArray) windows = find_windows(&search, square);
    for (guint k = 0; k < windows->len; k++) {
        if (!expand_window(&search, g_array_index(windows, SpreadBox, k), job, error))
            return FALSE;
    }
    return TRUE;
}

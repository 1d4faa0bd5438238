#include "scene/labels/importance.h"

#include "core/compare.h"

/* A prominent node has this multiple of the mean degree, or this mapped size. */
#define PROMINENT_DEGREE 2.0
#define PROMINENT_SIZE 1.5
#define HUB_DEGREE 10.0
/* The drawing's area is estimated from the middle nine tenths of a sample along each axis. Those
 * span 0.8 of the diameter of a uniform disc. */
#define MAX_SAMPLES 1000
#define OUTLIER_FRACTION 0.05
#define MIDDLE_SPAN 0.8

static int compare_importance(gconstpointer a, gconstpointer b, gpointer data)
{
    const SpreadScene *scene = data;
    const SpreadCsr *csr = spread_scene_graph(scene)->adjacency;
    int i = *(const int *)a, j = *(const int *)b;
    if (scene->sizes && scene->sizes[i] != scene->sizes[j])
        return scene->sizes[i] > scene->sizes[j] ? -1 : 1;
    if (spread_csr_degree(csr, i) != spread_csr_degree(csr, j))
        return spread_csr_degree(csr, j) - spread_csr_degree(csr, i);
    float difference = spread_item_hash(i) - spread_item_hash(j);
    return difference < 0 ? -1 : difference > 0 ? 1 : i - j;
}

void spread_sort_by_importance(const SpreadScene *scene, GArray *nodes)
{
    g_array_sort_with_data(nodes, compare_importance, (gpointer)scene);
}

/* As a multiple of the mean, or of 1 if that is more. */
static double relative_degree(const SpreadScene *scene, int node)
{
    const SpreadCsr *csr = spread_scene_graph(scene)->adjacency;
    return (double)spread_csr_degree(csr, node) * csr->n / MAX(csr->start[csr->n], csr->n);
}

gboolean spread_is_prominent(const SpreadScene *scene, int node)
{
    return scene->sizes ? scene->sizes[node] >= PROMINENT_SIZE
                        : relative_degree(scene, node) >= PROMINENT_DEGREE;
}

gboolean spread_is_hub(const SpreadScene *scene, int node)
{
    return relative_degree(scene, node) >= HUB_DEGREE;
}

GArray *spread_find_representatives(const SpreadScene *scene)
{
    GArray *representatives = g_array_new(FALSE, TRUE, sizeof(SpreadRepresentative));
    const SpreadPartition *communities = scene->communities;
    if (!communities)
        return representatives;
    g_array_set_size(representatives, communities->n_groups);
    for (int i = 0; i < communities->n_nodes; i++) {
        SpreadRepresentative *representative =
            &g_array_index(representatives, SpreadRepresentative, communities->group[i]);
        if (representative->n_members++ == 0 ||
            compare_importance(&i, &representative->node, (gpointer)scene) < 0)
            representative->node = i;
    }
    return representatives;
}

static double robust_span(double *values, int n)
{
    qsort(values, n, sizeof(double), spread_compare_doubles);
    int n_outliers = (int)(OUTLIER_FRACTION * n);
    return (values[n - 1 - n_outliers] - values[n_outliers]) / MIDDLE_SPAN;
}

double spread_area_per_node(const SpreadScene *scene)
{
    int n = spread_scene_graph(scene)->n_nodes, n_samples = MIN(n, MAX_SAMPLES);
    if (n == 0)
        return 0;
    double x[MAX_SAMPLES], y[MAX_SAMPLES];
    for (int k = 0; k < n_samples; k++) {
        SpreadPoint p =
            scene->positions[n > MAX_SAMPLES ? (int)((double)spread_item_hash(k) * n) : k];
        x[k] = p.x;
        y[k] = p.y;
    }
    double width = robust_span(x, n_samples), height = robust_span(y, n_samples);
    double pitch_on_a_line = MAX(width, height) / n;
    return MAX(MAX(width * height / n, pitch_on_a_line * pitch_on_a_line),
               scene->dot_diameter * scene->dot_diameter);
}

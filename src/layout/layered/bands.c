/* Coordinates through the layers, and the clusters' boxes. Each band is as high as its tallest
 * vertex, and the gaps leave room for the clusters that begin and end there.
 *
 * Unless the file sets `ranksep`, a gap also grows with the sideways run of its edges: edges that
 * lie almost flat merge into one black bar, and no eye can follow one through it. */
#include "layout/layered/plan.h"

/* A gap grows to this share of the root mean square of its segments' runs, up to so many times its
 * usual height. Chosen by eye on dependency graphs and circuits. */
#define MIN_SLOPE 0.2
#define MAX_GROWTH 5.0
/* Fewer slanting edges than this are easy to follow, so they count for less. */
#define FEW_EDGES 8
/* Beside a band of long labels edges need room to turn in: this share of half the band. */
#define TURNING_SHARE 0.6
/* Dots have no text to keep legible, so their gaps grow until the drawing has this shape. */
#define DOTS_HEIGHT_TO_WIDTH 0.5
#define BETWEEN_CLUSTERS 8.0

/* How far something reaches above its first band and below its last. */
typedef struct {
    double side[2];
} Overhang;

static double usual_gap(const SpreadLayering *layering, int l)
{
    gboolean is_half = layering->is_minor[l] || layering->is_minor[l + 1];
    return layering->request->rank_gap / (is_half ? 2 : 1);
}

static double typical_run(const SpreadLayerPlan *plan, int l)
{
    const SpreadLayering *layering = plan->layering;
    const SpreadLinks *below = &layering->links[SPREAD_BELOW];
    double sum = 0;
    int count = 0;
    for (int s = layering->layer_start[l]; s < layering->layer_start[l + 1]; s++) {
        int v = plan->order->at[s];
        for (int k = below->start[v]; k < below->start[v + 1]; k++) {
            double run = plan->x[below->to[k]] - plan->x[v];
            sum += run * run;
            count += run != 0;
        }
    }
    return sqrt(sum / MAX(count, FEW_EDGES));
}

static double gap_for_edges(const SpreadLayerPlan *plan, int l)
{
    const SpreadLayering *layering = plan->layering;
    double gap = usual_gap(layering, l);
    if (!layering->request->rank_gap_is_free)
        return gap;
    double run = typical_run(plan, l);
    double labels = plan->bands[l + !layering->is_minor[l]].half_height;
    double for_turns = gap < layering->request->rank_gap ? TURNING_SHARE * MIN(run, labels) : 0;
    double wanted = round(MAX(MIN_SLOPE * run, for_turns));
    gap = CLAMP(wanted, gap, MAX_GROWTH * gap);
    if (layering->request->graph->appearance->node_size)
        return gap;
    double height = DOTS_HEIGHT_TO_WIDTH * spread_box_width(plan->cluster_boxes[0]);
    return MAX(gap, round(height / (layering->n_layers - 1)));
}

static void measure_widths_and_heights(SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    SpreadBox *whole = &plan->cluster_boxes[0];
    *whole = layering->n_vertices > 0 ? SPREAD_BOX_EMPTY : (SpreadBox){0};
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadVertex *vertex = &layering->vertices[v];
        SpreadBand *band = &plan->bands[vertex->layer];
        band->half_height = MAX(band->half_height, plan->reach[v].half_height);
        whole->x0 = MIN(whole->x0, plan->x[v] - plan->reach[v].left);
        whole->x1 = MAX(whole->x1, plan->x[v] + plan->reach[v].right);
        if (vertex->kind == SPREAD_VERTEX_LEFT_BORDER) {
            plan->cluster_boxes[vertex->cluster].x0 = plan->x[v];
            plan->cluster_boxes[vertex->cluster].x1 = plan->x[v + 1];
        }
    }
}

/* `of_cluster[c]` holds that of c's children when it is reached. */
static void measure_overhangs(const SpreadLayerPlan *plan, Overhang *of_cluster, Overhang *of_band)
{
    const SpreadLayering *layering = plan->layering;
    for (int c = layering->request->n_clusters - 1; c > 0; c--) {
        const SpreadCluster *cluster = &layering->request->clusters[c];
        const int *span = layering->cluster_layers[c];
        double *own = of_cluster[c].side;
        double height = own[0] + own[1] + cluster->inset[1][0] + cluster->inset[1][1];
        for (int l = span[0]; l <= span[1]; l++)
            height += 2 * plan->bands[l].half_height + (l < span[1] ? usual_gap(layering, l) : 0);

        for (int side = 0; side < 2; side++) {
            own[side] += cluster->inset[1][side] + MAX(0, cluster->least_size.y - height) / 2;
            double *at_band = &of_band[span[side]].side[side];
            double *at_parent = &of_cluster[cluster->parent].side[side];
            *at_band = MAX(*at_band, own[side]);
            if (layering->cluster_layers[cluster->parent][side] == span[side])
                *at_parent = MAX(*at_parent, own[side]);
        }
    }
}

void spread_place_bands(SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    g_autofree Overhang *of_cluster = g_new0(Overhang, layering->request->n_clusters);
    g_autofree Overhang *of_band = g_new0(Overhang, layering->n_layers);
    measure_widths_and_heights(plan);
    measure_overhangs(plan, of_cluster, of_band);

    SpreadBand *bands = plan->bands;
    for (int l = 0; l + 1 < layering->n_layers; l++) {
        double overhang = of_band[l].side[SPREAD_BELOW] + of_band[l + 1].side[SPREAD_ABOVE];
        double gap = gap_for_edges(plan, l);
        gap = overhang > 0 ? MAX(gap, overhang + BETWEEN_CLUSTERS) : gap;
        bands[l + 1].y = bands[l].y + bands[l].half_height + gap + bands[l + 1].half_height;
    }
    for (int c = 0; c < layering->request->n_clusters; c++) {
        const SpreadBand *first = &bands[c > 0 ? layering->cluster_layers[c][0] : 0];
        const SpreadBand *last =
            &bands[c > 0 ? layering->cluster_layers[c][1] : layering->n_layers - 1];
        plan->cluster_boxes[c].y0 = first->y - first->half_height - of_cluster[c].side[0];
        plan->cluster_boxes[c].y1 = last->y + last->half_height + of_cluster[c].side[1];
    }
}

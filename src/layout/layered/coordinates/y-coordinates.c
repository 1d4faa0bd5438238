/* y-coordinate assignment, and the clusters' boxes. Each layer's band is as high as its tallest
 * vertex, and the gaps leave space for the clusters that begin and end there.
 *
 * Unless the file sets `ranksep`, a gap also grows with the horizontal offsets of its segments,
 * because nearly horizontal edges merge visually and cannot be followed. */
#include "layout/layered/coordinates/coordinates.h"

/* A gap grows to this fraction of its segments' root mean square offset, up to MAX_GROWTH times its
 * base height. Chosen by eye on dependency graphs and circuits. */
#define MIN_SLOPE 0.2
#define MAX_GROWTH 5.0
/* Fewer slanted edges than this are easy to follow, so they are given less weight. */
#define FEW_EDGES 8
/* Next to a band of tall labels, edges need this fraction of its half height to bend in. */
#define BEND_FRACTION 0.6
/* Dots have no text to keep legible, so their gaps grow until the drawing has this aspect ratio. */
#define DOTS_HEIGHT_TO_WIDTH 0.5
#define CLUSTER_GAP 8.0

/* How far a cluster's box extends above its first band and below its last. */
typedef struct {
    double side[2];
} Overhang;

static double base_gap(const SpreadLayering *layering, int l)
{
    gboolean is_half = layering->is_inter_rank[l] || layering->is_inter_rank[l + 1];
    return layering->input->ranksep / (is_half ? 2 : 1);
}

static double rms_offset(const SpreadLayeredCoordinates *coords, int l)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadVertexAdjacency *below = &layering->adj[SPREAD_BELOW];
    double sum = 0;
    int count = 0;
    for (int s = layering->layer_start[l]; s < layering->layer_start[l + 1]; s++) {
        int v = coords->order->vertex[s];
        for (int k = below->start[v]; k < below->start[v + 1]; k++) {
            double dx = coords->x[below->to[k]] - coords->x[v];
            sum += dx * dx;
            count += dx != 0;
        }
    }
    return sqrt(sum / MAX(count, FEW_EDGES));
}

static double gap_for_edges(const SpreadLayeredCoordinates *coords, int l)
{
    const SpreadLayering *layering = coords->layering;
    double gap = base_gap(layering, l);
    if (!layering->input->auto_ranksep)
        return gap;
    double dx = rms_offset(coords, l);
    double labels = coords->bands[l + !layering->is_inter_rank[l]].half_height;
    double for_bends = gap < layering->input->ranksep ? BEND_FRACTION * MIN(dx, labels) : 0;
    double wanted = round(MAX(MIN_SLOPE * dx, for_bends));
    gap = CLAMP(wanted, gap, MAX_GROWTH * gap);
    if (layering->input->graph->appearance->node_size)
        return gap;
    double height = DOTS_HEIGHT_TO_WIDTH * spread_box_width(coords->cluster_boxes[0]);
    return MAX(gap, round(height / (layering->n_layers - 1)));
}

static void measure_widths_and_heights(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    SpreadBox *bounds = &coords->cluster_boxes[0];
    *bounds = layering->n_vertices > 0 ? SPREAD_BOX_EMPTY : (SpreadBox){0};
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        SpreadLayerBand *band = &coords->bands[vertex->layer];
        band->half_height = MAX(band->half_height, coords->extent[v].half_height);
        bounds->x0 = MIN(bounds->x0, coords->x[v] - coords->extent[v].left);
        bounds->x1 = MAX(bounds->x1, coords->x[v] + coords->extent[v].right);
        if (vertex->kind == SPREAD_VERTEX_LEFT_BORDER) {
            coords->cluster_boxes[vertex->cluster].x0 = coords->x[v];
            coords->cluster_boxes[vertex->cluster].x1 = coords->x[v + 1];
        }
    }
}

/* Children come first, so `of_cluster[c]` starts as the overhang of c's children. */
static void measure_overhangs(const SpreadLayeredCoordinates *coords, Overhang *of_cluster,
                              Overhang *of_band)
{
    const SpreadLayering *layering = coords->layering;
    for (int c = layering->input->n_clusters - 1; c > 0; c--) {
        const SpreadLayeredCluster *cluster = &layering->input->clusters[c];
        const int *span = layering->cluster_layers[c];
        double *overhang = of_cluster[c].side;
        double height = overhang[0] + overhang[1] + cluster->inset[1][0] + cluster->inset[1][1];
        for (int l = span[0]; l <= span[1]; l++)
            height += 2 * coords->bands[l].half_height + (l < span[1] ? base_gap(layering, l) : 0);

        for (int side = 0; side < 2; side++) {
            overhang[side] += cluster->inset[1][side] + MAX(0, cluster->min_size.y - height) / 2;
            double *at_band = &of_band[span[side]].side[side];
            double *at_parent = &of_cluster[cluster->parent].side[side];
            *at_band = MAX(*at_band, overhang[side]);
            if (layering->cluster_layers[cluster->parent][side] == span[side])
                *at_parent = MAX(*at_parent, overhang[side]);
        }
    }
}

void spread_assign_y(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree Overhang *of_cluster = g_new0(Overhang, layering->input->n_clusters);
    g_autofree Overhang *of_band = g_new0(Overhang, layering->n_layers);
    measure_widths_and_heights(coords);
    measure_overhangs(coords, of_cluster, of_band);

    SpreadLayerBand *bands = coords->bands;
    for (int l = 0; l + 1 < layering->n_layers; l++) {
        double overhang = of_band[l].side[SPREAD_BELOW] + of_band[l + 1].side[SPREAD_ABOVE];
        double gap = gap_for_edges(coords, l);
        gap = overhang > 0 ? MAX(gap, overhang + CLUSTER_GAP) : gap;
        bands[l + 1].y = bands[l].y + bands[l].half_height + gap + bands[l + 1].half_height;
    }
    for (int c = 0; c < layering->input->n_clusters; c++) {
        const SpreadLayerBand *first = &bands[c > 0 ? layering->cluster_layers[c][0] : 0];
        const SpreadLayerBand *last =
            &bands[c > 0 ? layering->cluster_layers[c][1] : layering->n_layers - 1];
        coords->cluster_boxes[c].y0 = first->y - first->half_height - of_cluster[c].side[0];
        coords->cluster_boxes[c].y1 = last->y + last->half_height + of_cluster[c].side[1];
    }
}

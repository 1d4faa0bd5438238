/* y-coordinate assignment, and the clusters' boxes. Each layer's band is as high as its tallest
 * vertex, and the gaps leave space for the clusters that begin and end there.
 *
 * Unless the file sets `ranksep` and has no ports, a gap also grows with the horizontal offsets of
 * its segments, because nearly horizontal edges merge visually and cannot be followed. */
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
/* All gaps together grow by at most a fraction of the height. The first keeps circuits within dot's
 * area. The second is for edges that need more room: those that turn at ports, or that a fit to the
 * screen has crowded together. */
#define TOTAL_GROWTH 0.12
#define GENEROUS_GROWTH 0.35
/* In multiples of `ranksep`: a drawing that is too flat for the screen may always grow this much.
 */
#define FLAT_GROWTH 4.0
/* In points. */
#define CLUSTER_GAP 8.0
#define CLUSTER_END_GAP 24.0 /* where edges stop at clusters */
#define TRACK_SPACING 6.0
#define TRACK_MARGIN 10.0 /* so that an arrowhead fits below the last track */

/* How far a cluster's box extends above its first band and below its last. */
typedef struct {
    double side[2];
} Overhang;

static double base_gap(const SpreadLayering *layering, int l)
{
    gboolean is_half = layering->is_inter_rank[l] || layering->is_inter_rank[l + 1];
    return layering->input->ranksep * ((is_half ? 0.5 : 1) + layering->n_empty_above[l + 1]);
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
            double dx = spread_coords_offset(coords, below->edge[k], SPREAD_ABOVE);
            sum += dx * dx;
            count += dx != 0;
        }
    }
    return sqrt(sum / MAX(count, FEW_EDGES));
}

/* The least gap below band l. */
static double min_gap(const SpreadLayeredCoordinates *coords, int l)
{
    const SpreadLayerBand *band = &coords->bands[l];
    double overhang = band[0].overhang[SPREAD_BELOW] + band[1].overhang[SPREAD_ABOVE];
    double between = coords->layering->input->has_cluster_ends ? CLUSTER_END_GAP : CLUSTER_GAP;
    double for_tracks =
        band->n_tracks > 0 ? (band->n_tracks - 1) * TRACK_SPACING + 2 * TRACK_MARGIN : 0;
    double gap = base_gap(coords->layering, l);
    return MAX(gap, overhang + MAX(overhang > 0 ? between : 0, for_tracks));
}

static double wanted_growth(const SpreadLayeredCoordinates *coords, int l)
{
    const SpreadLayering *layering = coords->layering;
    if ((!layering->input->auto_ranksep && !coords->ports) || coords->tracks)
        return 0;
    double gap = base_gap(layering, l);
    double dx = rms_offset(coords, l);
    double labels = coords->bands[l + !layering->is_inter_rank[l]].half_height;
    double for_bends = gap < layering->input->ranksep ? BEND_FRACTION * MIN(dx, labels) : 0;
    double wanted = MIN(MAX(MIN_SLOPE * dx, for_bends), MAX_GROWTH * gap);
    if (!spread_graph_has_boxes(layering->input->graph))
        wanted = MAX(wanted, DOTS_HEIGHT_TO_WIDTH * spread_box_width(coords->cluster_boxes[0]) /
                                 (layering->n_layers - 1));
    return MAX(wanted - min_gap(coords, l), 0);
}

static double growth_fraction(const SpreadLayeredCoordinates *coords)
{
    const SpreadLayeredInput *input = coords->layering->input;
    if (coords->ports)
        return GENEROUS_GROWTH;
    return !input->auto_ranksep ? 0 : input->aspect > 0 ? GENEROUS_GROWTH : TOTAL_GROWTH;
}

/* By how much a drawing of this height may grow. */
static double growth_budget(const SpreadLayeredCoordinates *coords, double height)
{
    const SpreadLayeredInput *input = coords->layering->input;
    if (!spread_graph_has_boxes(input->graph))
        return INFINITY;
    double width = MAX(spread_box_width(coords->cluster_boxes[0]), spread_legible_width(input));
    double spare = width / spread_layered_aspect(input) - height;
    return MAX(growth_fraction(coords) * height,
               input->aspect > 0 ? spare : MIN(spare, FLAT_GROWTH * input->ranksep));
}

static void measure_widths(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    SpreadBox *bounds = &coords->cluster_boxes[0];
    *bounds = layering->n_vertices > 0 ? SPREAD_BOX_EMPTY : (SpreadBox){0};
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        bounds->x0 = MIN(bounds->x0, coords->x[v] - coords->extent[v].left);
        bounds->x1 = MAX(bounds->x1, coords->x[v] + coords->extent[v].right);
        if (vertex->kind == SPREAD_VERTEX_LEFT_BORDER) {
            coords->cluster_boxes[vertex->cluster].x0 = coords->x[v];
            coords->cluster_boxes[vertex->cluster].x1 = coords->x[v + 1];
        }
    }
}

/* Children come first, so `of_cluster[c]` starts as the overhang of c's children. */
static void measure_overhangs(SpreadLayeredCoordinates *coords, Overhang *of_cluster)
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
            double *at_band = &coords->bands[span[side]].overhang[side];
            double *at_parent = &of_cluster[cluster->parent].side[side];
            *at_band = MAX(*at_band, overhang[side]);
            if (layering->cluster_layers[cluster->parent][side] == span[side])
                *at_parent = MAX(*at_parent, overhang[side]);
        }
    }
}

static double measure_bands(SpreadLayeredCoordinates *coords, Overhang *of_cluster)
{
    const SpreadLayering *layering = coords->layering;
    for (int v = 0; v < layering->n_vertices; v++) {
        SpreadLayerBand *band = &coords->bands[layering->vertices[v].layer];
        band->half_height = MAX(band->half_height, coords->extent[v].half_height);
    }
    measure_overhangs(coords, of_cluster);
    double height = 0;
    for (int l = 0; l < layering->n_layers; l++)
        height += 2 * coords->bands[l].half_height + (l > 0 ? min_gap(coords, l - 1) : 0);
    return height;
}

double spread_measure_bands(SpreadLayeredCoordinates *coords)
{
    g_autofree Overhang *of_cluster = g_new0(Overhang, coords->layering->input->n_clusters);
    return (1 + growth_fraction(coords)) * measure_bands(coords, of_cluster);
}

void spread_assign_y(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree Overhang *of_cluster = g_new0(Overhang, layering->input->n_clusters);
    g_autofree double *growth = g_new(double, layering->n_layers);
    measure_widths(coords);
    double budget = growth_budget(coords, measure_bands(coords, of_cluster));
    double total = 0;
    for (int l = 0; l + 1 < layering->n_layers; l++)
        total += growth[l] = wanted_growth(coords, l);

    SpreadLayerBand *bands = coords->bands;
    for (int l = 0; l + 1 < layering->n_layers; l++) {
        double gap = min_gap(coords, l) + round(growth[l] * (total > budget ? budget / total : 1));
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

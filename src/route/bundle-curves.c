/* Chooses the edges to bundle, and turns their polylines into splines. */
#include "route/bundle-curves.h"

#include "core/buckets.h"
#include "route/edge-path.h"

/* Lengths are fractions of the drawing's longer side. Shorter edges would be mostly the bends at
 * their ends; inside a community, straight edges show its structure better. Chosen by eye. */
#define MIN_LENGTH 0.04
#define MIN_LENGTH_IN_COMMUNITY 0.1
/* With wider spacing, edges cut the corners of their bundles. */
#define POINT_SPACING 0.015
/* Any more makes bundles visibly wider. */
#define FIT_TOLERANCE 0.0015
#define MIN_SEGMENTS 4

/* Beyond these totals the curves get coarser, which bounds time and memory: a point takes 4 bytes,
 * and a Bézier piece 48. */
#define MAX_POINTS 16e6
#define MAX_PIECES 3000000
#define MIN_PIECES_PER_CURVE 2

/* Curves are fitted in parallel, this many at a time, and then stored in order. */
#define BATCH 1024
#define MAX_CONTROL_POINTS (3 * SPREAD_MAX_CURVE_SEGMENTS + 1)

static SpreadBundleCurve chord_of(const SpreadDrawing *drawing, int edge)
{
    SpreadPoint tail = drawing->position[drawing->graph->edges[edge].tail];
    SpreadPoint head = drawing->position[drawing->graph->edges[edge].head];
    double side = spread_box_longer_side(drawing->extent);
    return (SpreadBundleCurve){edge, .x = (float)((tail.x - drawing->extent.x0) / side),
                               .y = (float)((tail.y - drawing->extent.y0) / side),
                               .dx = (float)((head.x - tail.x) / side),
                               .dy = (float)((head.y - tail.y) / side)};
}

static float angle_of(const SpreadBundleCurve *chord)
{
    return atan2f(chord->dy, chord->dx) * (float)(SPREAD_N_SECTORS / G_PI);
}

/* SPREAD_N_SECTORS for an edge that stays straight. */
static int sector_of(const SpreadDrawing *drawing, int edge)
{
    SpreadEdge ends = drawing->graph->edges[edge];
    const int *group = drawing->communities ? drawing->communities->group : NULL;
    double min_length =
        group && group[ends.tail] == group[ends.head] ? MIN_LENGTH_IN_COMMUNITY : MIN_LENGTH;
    SpreadBundleCurve chord = chord_of(drawing, edge);
    if (!(spread_bundle_curve_length(&chord) >= min_length) || !spread_edge_is_drawn(drawing, edge))
        return SPREAD_N_SECTORS;
    return spread_nearest_heading(angle_of(&chord)) % SPREAD_N_SECTORS;
}

static void find_chords(SpreadBundleCurves *set)
{
    int n_edges = set->drawing->graph->n_edges;
    g_autofree int *sector = g_new(int, n_edges);
#pragma omp parallel for if (n_edges > BATCH)
    for (int e = 0; e < n_edges; e++)
        sector[e] = sector_of(set->drawing, e);
    g_auto(SpreadBuckets) edges = spread_buckets_new(sector, n_edges, SPREAD_N_SECTORS + 1);
    for (int s = 0; s <= SPREAD_N_SECTORS; s++)
        set->start[s] = edges.start[s];
    set->n_curves = set->start[SPREAD_N_SECTORS];
    set->curves = g_new(SpreadBundleCurve, set->n_curves);
    for (int c = 0; c < set->n_curves; c++) {
        set->curves[c] = chord_of(set->drawing, edges.items[c]);
        set->curves[c].angle = angle_of(&set->curves[c]);
    }
}

static void subdivide(SpreadBundleCurves *set)
{
    double total_length = 0;
    for (int c = 0; c < set->n_curves; c++)
        total_length += spread_bundle_curve_length(&set->curves[c]);
    double spacing = MAX(POINT_SPACING, total_length / MAX_POINTS);
    for (int c = 0; c < set->n_curves; c++) {
        int n_segments = (int)ceil(spread_bundle_curve_length(&set->curves[c]) / spacing);
        set->curves[c].n_segments = CLAMP(n_segments, MIN_SEGMENTS, SPREAD_MAX_CURVE_SEGMENTS);
        set->n_points += set->curves[c].n_segments + 1;
    }
    float *next = set->offsets = g_new0(float, set->n_points);
    for (int c = 0; c < set->n_curves; c++) {
        set->curves[c].offset = next;
        next += set->curves[c].n_segments + 1;
    }
}

SpreadBundleCurves spread_bundle_curves_new(const SpreadDrawing *drawing)
{
    SpreadBundleCurves set = {drawing};
    if (spread_box_longer_side(drawing->extent) > 0) {
        find_chords(&set);
        subdivide(&set);
    }
    return set;
}

void spread_bundle_curves_clear(SpreadBundleCurves *set)
{
    g_free(set->curves);
    g_free(set->offsets);
}

/* The change of offset per segment, at a point. */
static float slope_at(const SpreadBundleCurve *curve, int point)
{
    int before = MAX(point - 1, 0);
    int after = MIN(point + 1, curve->n_segments);
    return (curve->offset[after] - curve->offset[before]) / (float)(after - before);
}

/* The cubic Hermite interpolant between two points of a curve. */
typedef struct {
    int from, to;
    float control[4]; /* offsets, at thirds of the way */
    float error;      /* the largest, at the points between */
} Piece;

static Piece piece_between(const SpreadBundleCurve *curve, int from, int to)
{
    const float *offset = curve->offset;
    float span = (float)(to - from);
    Piece piece = {from,
                   to,
                   {offset[from], offset[from] + span / 3 * slope_at(curve, from),
                    offset[to] - span / 3 * slope_at(curve, to), offset[to]}};
    const float *c = piece.control;
    for (int i = from + 1; i < to; i++) {
        float t = (float)(i - from) / span;
        float u = 1 - t;
        float fitted = u * u * (u * c[0] + 3 * t * c[1]) + t * t * (3 * u * c[2] + t * c[3]);
        piece.error = MAX(piece.error, fabsf(fitted - offset[i]));
    }
    return piece;
}

/* Halves the worst piece until all are within the tolerance. Returns the number of pieces. */
static int fit_pieces(const SpreadBundleCurve *curve, float tolerance, int max_pieces,
                      Piece *pieces)
{
    int n = 1;
    pieces[0] = piece_between(curve, 0, curve->n_segments);
    for (; n < max_pieces; n++) {
        int worst = 0;
        for (int p = 1; p < n; p++)
            worst = pieces[p].error > pieces[worst].error ? p : worst;
        if (pieces[worst].error <= tolerance)
            break;
        for (int p = n; p > worst; p--)
            pieces[p] = pieces[p - 1];
        int middle = (pieces[worst].from + pieces[worst].to) / 2;
        pieces[worst + 1] = piece_between(curve, middle, pieces[worst].to);
        pieces[worst] = piece_between(curve, pieces[worst].from, middle);
    }
    return n;
}

static gboolean is_straight(const SpreadBundleCurve *curve, float tolerance)
{
    for (int i = 1; i < curve->n_segments; i++) {
        if (fabsf(curve->offset[i]) > tolerance)
            return FALSE;
    }
    return TRUE;
}

/* Writes the control points, in the drawing's coordinates. Returns their number, 0 if straight. */
static int fit_spline(const SpreadDrawing *drawing, const SpreadBundleCurve *curve, int max_pieces,
                      SpreadPoint *points)
{
    float tolerance = (float)FIT_TOLERANCE / spread_bundle_curve_length(curve);
    if (is_straight(curve, tolerance))
        return 0;
    Piece pieces[SPREAD_MAX_CURVE_SEGMENTS];
    int n_pieces = fit_pieces(curve, tolerance, max_pieces, pieces);

    SpreadPoint tail = drawing->position[drawing->graph->edges[curve->edge].tail];
    SpreadPoint head = drawing->position[drawing->graph->edges[curve->edge].head];
    SpreadPoint left = {tail.y - head.y, head.x - tail.x};
    int n = 0;
    for (const Piece *piece = pieces; piece < pieces + n_pieces; piece++) {
        for (int k = 0; k < 3; k++) {
            double along = ((3 - k) * piece->from + k * piece->to) / (3.0 * curve->n_segments);
            points[n++] =
                spread_point_along(spread_lerp(tail, head, along), left, piece->control[k]);
        }
    }
    points[n++] = head;
    return n;
}

/* The nodes do not move, so their labels and the clusters stay where they are. */
static SpreadRoutes *routes_without_edges(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    const SpreadRoutes *old = drawing->routes;
    SpreadRoutes *routes =
        spread_routes_new(SPREAD_ROUTES_FROM_BUNDLING, graph->n_edges, graph->n_subgraphs);
    if (!old)
        return routes;
    routes->graph_label = old->graph_label;
    for (int s = 0; s < old->n_subgraphs; s++)
        routes->subgraphs[s] = old->subgraphs[s];
    for (int i = 0; i < graph->n_nodes; i++)
        spread_routes_set_node_label(routes, i, spread_routes_node_label(old, i));
    return routes;
}

SpreadRoutes *spread_bundle_curves_to_routes(const SpreadBundleCurves *set, int *n_routed)
{
    SpreadRoutes *routes = routes_without_edges(set->drawing);
    int max_pieces = MAX(MAX_PIECES / MAX(set->n_curves, 1), MIN_PIECES_PER_CURVE);
    g_autofree SpreadPoint *points = g_new(SpreadPoint, (gsize)BATCH * MAX_CONTROL_POINTS);
    int n_points[BATCH];
    *n_routed = 0;
    for (int first = 0; first < set->n_curves; first += BATCH) {
        const SpreadBundleCurve *curves = set->curves + first;
        int n = MIN(BATCH, set->n_curves - first);
#pragma omp parallel for if (n == BATCH)
        for (int c = 0; c < n; c++) {
            n_points[c] =
                fit_spline(set->drawing, &curves[c], max_pieces, points + c * MAX_CONTROL_POINTS);
        }
        for (int c = 0; c < n; c++) {
            if (n_points[c] == 0)
                continue;
            SpreadRoute route = SPREAD_NO_ROUTE;
            route.points = points + c * MAX_CONTROL_POINTS;
            route.n_points = n_points[c];
            spread_routes_set(routes, curves[c].edge, &route);
            ++*n_routed;
        }
    }
    return routes;
}

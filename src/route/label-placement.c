#include "route/label-placement.h"

#include "geometry/segment-clipping.h"
#include "route/label-candidates.h"

/* The costs of a position, on the scale of the candidates' own. Any overlap is worse than several
 * edges through the text, and one such edge worse than a small gap to the owner. */
#define OVERLAP_COST 30.0
#define CROSSING_COST 2.5
#define CUT_OFF_COST 3.0
#define CLUSTER_BORDER_COST 1.5
/* Positions that cost more than this are not told apart, which bounds the work in a pile. */
#define MAX_COST (4 * OVERLAP_COST)
/* A reader may take a label for that of another node or edge within this many points of it. */
#define NEAR_DISTANCE 6.0
#define NEAR_COST 0.35
/* Conflicts rarely fall after this many passes. */
#define MAX_PASSES 4
/* In points: the error of a flattened edge, and how far one may enter a label's box, which includes
 * some space round the letters. */
#define FLATNESS 0.5
#define CROSSING_TOLERANCE 1.0
#define MAX_PARTS_PER_CHORD 256
/* However far routes and labels reach beyond the nodes, they span no more cells than this. */
#define MAX_CELLS_ACROSS 1024
/* A position is not examined further once this many edges are near it. */
#define MAX_COUNTED_EDGES 8

typedef struct {
    SpreadPoint from, to;
    int edge;
} Chord;

/* The parts of the edges that are near some labels. */
typedef struct {
    GArray *chords;
    SpreadGrid *grid;
} EdgeIndex;

typedef struct {
    const SpreadObstacles *obstacles;
    SpreadLabel *labels;
    SpreadGrid *label_grid; /* has a box for every position that a label has had */
    EdgeIndex edges;
    SpreadEdgePath path;
    GArray *candidates;
} Placer;

static gboolean grid_has_box_in(const SpreadGrid *grid, SpreadBox region)
{
    SpreadGridQuery query = spread_grid_query(grid, region);
    return spread_grid_query_next(&query);
}

/* In parts no longer than a cell, so that a diagonal does not fill its bounding box. */
static void add_chord(EdgeIndex *index, Chord chord, double cell_side, const SpreadGrid *regions)
{
    int n = (int)fmin(spread_distance(chord.from, chord.to) / cell_side + 1, MAX_PARTS_PER_CHORD);
    for (int k = 0; k < n; k++) {
        SpreadPoint part[] = {spread_lerp(chord.from, chord.to, (double)k / n),
                              spread_lerp(chord.from, chord.to, (k + 1.0) / n)};
        SpreadBox box = spread_box_of(part, 2);
        if (!grid_has_box_in(regions, box))
            continue;
        spread_grid_add(index->grid, box, (int)index->chords->len);
        g_array_append_val(index->chords, ((Chord){part[0], part[1], chord.edge}));
    }
}

static void add_path(EdgeIndex *index, const SpreadEdgePath *path, double cell_side,
                     const SpreadGrid *regions)
{
    const SpreadPoint *points = spread_spline_points(path->spline);
    Chord chord = {path->tips[SPREAD_TAIL], points[0], path->edge};
    add_chord(index, chord, cell_side, regions);
    for (guint k = 0; k + 3 < path->spline->len; k += 3) {
        int n = spread_bezier_n_chords(&points[k], FLATNESS);
        for (int step = 1; step <= n; step++) {
            chord = (Chord){chord.to, spread_bezier_at(&points[k], (double)step / n), path->edge};
            add_chord(index, chord, cell_side, regions);
        }
    }
    add_chord(index, (Chord){chord.to, path->tips[SPREAD_HEAD], path->edge}, cell_side, regions);
}

static SpreadBox bounds_of_path(const SpreadEdgePath *path)
{
    return spread_box_union(
        spread_box_of(path->tips, 2),
        spread_box_of(spread_spline_points(path->spline), (int)path->spline->len));
}

static SpreadBox bounds_with_routes(const SpreadDrawing *drawing)
{
    SpreadBox box = drawing->extent;
    for (int e = 0; drawing->routes && e < drawing->graph->n_edges; e++) {
        SpreadRoute route = spread_routes_get(drawing->routes, e);
        for (int k = 0; k < route.n_points; k++)
            box = spread_box_with_point(box, route.points[k]);
        box = isnan(route.tail_tip.x) ? box : spread_box_with_point(box, route.tail_tip);
        box = isnan(route.head_tip.x) ? box : spread_box_with_point(box, route.head_tip);
    }
    return box;
}

/* Coarse cells keep both the regions of long edges and the tests of whole edges cheap. */
static double choose_cell_side(const SpreadObstacles *obstacles, const GArray *regions)
{
    SpreadBox all = bounds_with_routes(obstacles->drawing);
    for (guint k = 0; k < regions->len; k++)
        all = spread_box_union(all, g_array_index(regions, SpreadBox, k));
    double for_nodes = spread_box_longer_side(obstacles->drawing->extent) / MAX_PARTS_PER_CHORD;
    double for_all = spread_box_longer_side(all) / MAX_CELLS_ACROSS;
    return MAX(obstacles->cell_side, MAX(for_nodes, for_all));
}

/* Indexes the edges within `regions`, an array of SpreadBox. During a drag these are few. */
static EdgeIndex edge_index_new(const SpreadObstacles *obstacles, const GArray *regions)
{
    const SpreadDrawing *drawing = obstacles->drawing;
    double side = choose_cell_side(obstacles, regions);
    g_autoptr(SpreadGrid) region_grid = spread_grid_new(4 * side);
    for (guint k = 0; k < regions->len; k++)
        spread_grid_add(region_grid, g_array_index(regions, SpreadBox, k), (int)k);

    EdgeIndex index = {g_array_new(FALSE, FALSE, sizeof(Chord)), spread_grid_new(side)};
    g_auto(SpreadEdgePath) path = spread_edge_path_new(drawing, obstacles->clusters);
    for (int e = 0; regions->len > 0 && e < drawing->graph->n_edges; e++) {
        if (!spread_edge_is_drawn(drawing, e))
            continue;
        spread_edge_path_find(&path, e);
        if (grid_has_box_in(region_grid, bounds_of_path(&path)))
            add_path(&index, &path, side, region_grid);
    }
    return index;
}

static void edge_index_clear(EdgeIndex *index)
{
    g_array_unref(index->chords);
    spread_grid_free(index->grid);
}

/* The edges other than `ignored` that enter the box, up to MAX_COUNTED_EDGES. */
static int count_edges_in(const EdgeIndex *index, SpreadBox box, int ignored)
{
    int found[MAX_COUNTED_EDGES];
    int n = 0;
    for (SpreadGridQuery q = spread_grid_query(index->grid, box);
         n < MAX_COUNTED_EDGES && spread_grid_query_next(&q);) {
        const Chord *chord = &g_array_index(index->chords, Chord, q.item);
        int k = 0;
        while (k < n && found[k] != chord->edge)
            k++;
        if (k == n && chord->edge != ignored &&
            spread_segment_meets_box(chord->from, chord->to, box))
            found[n++] = chord->edge;
    }
    return n;
}

/* More for a larger overlap, so that a label with no free position takes the least bad. */
static double overlap_cost(SpreadBox label, SpreadBox other)
{
    double width = MIN(label.x1, other.x1) - MAX(label.x0, other.x0);
    double height = MIN(label.y1, other.y1) - MAX(label.y0, other.y0);
    return OVERLAP_COST *
           (1 + width * height / (spread_box_width(label) * spread_box_height(label)));
}

static double obstacle_cost(const Placer *placer, const SpreadLabel *label, SpreadBox box,
                            double limit)
{
    const SpreadDrawing *drawing = placer->obstacles->drawing;
    SpreadBox near = spread_box_padded(box, NEAR_DISTANCE);
    double cost = 0;
    for (SpreadGridQuery q = spread_grid_query(placer->obstacles->grid, near);
         cost < limit && spread_grid_query_next(&q);) {
        const SpreadObstacle *obstacle = spread_obstacles_get(placer->obstacles, q.item);
        if (obstacle->kind == SPREAD_OBSTACLE_CLUSTER && spread_boxes_overlap(box, q.box) &&
            !spread_box_encloses(q.box, box))
            cost += CLUSTER_BORDER_COST;
        if (obstacle->kind != SPREAD_OBSTACLE_NODE)
            continue;
        if (spread_boxes_overlap(box, q.box) && spread_node_meets_box(drawing, obstacle->node, box))
            cost += overlap_cost(box, q.box);
        else if (label->kind == SPREAD_LABEL_NODE_EXTERNAL && obstacle->node != label->owner &&
                 spread_node_meets_box(drawing, obstacle->node, near))
            cost += CROSSING_COST;
    }
    return cost;
}

static double other_label_cost(const Placer *placer, int own, SpreadBox box, double limit)
{
    double cost = 0;
    for (SpreadGridQuery q =
             spread_grid_query(placer->label_grid, spread_box_padded(box, NEAR_DISTANCE));
         cost < limit && spread_grid_query_next(&q);) {
        SpreadBox present = spread_label_box(&placer->labels[q.item]);
        if (q.item != own && present.x0 == q.box.x0 && present.y0 == q.box.y0)
            cost += spread_boxes_overlap(box, q.box) ? overlap_cost(box, q.box) : NEAR_COST;
    }
    return cost;
}

/* Stops adding once the cost reaches `limit`. */
static double conflict_cost(const Placer *placer, int k, SpreadPoint centre, double limit)
{
    const SpreadLabel *label = &placer->labels[k];
    SpreadBox box = spread_box_around(centre, label->size);
    double cost = obstacle_cost(placer, label, box, limit);
    cost += other_label_cost(placer, k, box, limit - cost);
    if (cost < limit)
        cost += CROSSING_COST *
                count_edges_in(&placer->edges, spread_box_padded(box, -CROSSING_TOLERANCE), -1);
    if (cost < limit && spread_label_is_of_edge(label))
        cost += NEAR_COST *
                count_edges_in(&placer->edges, spread_box_padded(box, NEAR_DISTANCE), label->owner);
    return cost;
}

/* Whether another edge runs between an edge and its label. */
static gboolean is_cut_off(const Placer *placer, const SpreadLabel *label,
                           const SpreadLabelCandidate *candidate)
{
    if (label->kind != SPREAD_LABEL_EDGE && label->kind != SPREAD_LABEL_EDGE_EXTERNAL)
        return FALSE;
    SpreadBox box =
        spread_box_padded(spread_box_around(candidate->centre, label->size), -CROSSING_TOLERANCE);
    SpreadPoint from = candidate->attachment;
    SpreadPoint gap[] = {from, {CLAMP(from.x, box.x0, box.x1), CLAMP(from.y, box.y0, box.y1)}};
    return count_edges_in(&placer->edges, spread_box_of(gap, 2), label->owner) > 0;
}

/* Returns whether the label has moved. */
static gboolean place(Placer *placer, int k)
{
    SpreadLabel *label = &placer->labels[k];
    spread_label_list_candidates(label, &placer->path, placer->candidates);
    const SpreadLabelCandidate *candidates = (const SpreadLabelCandidate *)placer->candidates->data;
    SpreadPoint best = candidates[0].centre;
    double min_cost = MAX_COST;
    for (guint c = 0; c < placer->candidates->len && candidates[c].cost < min_cost; c++) {
        double cost = candidates[c].cost +
                      conflict_cost(placer, k, candidates[c].centre, min_cost - candidates[c].cost);
        gboolean cut_off = cost < min_cost && is_cut_off(placer, label, &candidates[c]);
        cost += cut_off ? CUT_OFF_COST : 0;
        if (cost < min_cost) {
            min_cost = cost;
            label->is_ambiguous =
                cut_off || (label->kind == SPREAD_LABEL_NODE_EXTERNAL && cost >= 1);
            best = candidates[c].centre;
        }
    }
    if (best.x == label->centre.x && best.y == label->centre.y)
        return FALSE;
    label->centre = best;
    spread_grid_add(placer->label_grid, spread_label_box(label), k);
    return TRUE;
}

/* Contains all the label's candidates, and what is near them. */
static SpreadBox candidate_region(const SpreadLabel *label, SpreadEdgePath *path)
{
    const SpreadDrawing *drawing = path->drawing;
    SpreadBox owner;
    if (spread_label_is_of_edge(label)) {
        spread_edge_path_find(path, label->owner);
        owner = spread_box_padded(bounds_of_path(path), path->style->label_distance);
    } else {
        owner = spread_box_around(drawing->position[label->owner],
                                  spread_drawing_node_size(drawing, label->owner));
    }
    return spread_box_padded(owner, MAX(label->size.x, label->size.y) + SPREAD_MAX_OWNER_GAP +
                                        NEAR_DISTANCE);
}

static void place_pending(Placer *placer, const GArray *pending, GCancellable *cancellable)
{
    gboolean any_moved = TRUE;
    for (int pass = 0; pass < MAX_PASSES && any_moved; pass++) {
        any_moved = FALSE;
        for (guint p = 0; p < pending->len && !g_cancellable_is_cancelled(cancellable); p++) {
            int k = g_array_index(pending, int, p);
            if (pass == 0 || conflict_cost(placer, k, placer->labels[k].centre, NEAR_COST) > 0)
                any_moved |= place(placer, k);
        }
    }
}

void spread_place_labels(const SpreadObstacles *obstacles, GArray *labels,
                         GCancellable *cancellable)
{
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) regions = g_array_new(FALSE, FALSE, sizeof(SpreadBox));
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(SpreadLabelCandidate));
    g_autoptr(SpreadGrid) label_grid = spread_grid_new(obstacles->cell_side);
    Placer placer = {obstacles, (SpreadLabel *)labels->data, label_grid,
                     .path = spread_edge_path_new(obstacles->drawing, obstacles->clusters),
                     .candidates = candidates};
    for (int k = 0; k < (int)labels->len; k++) {
        if (isnan(placer.labels[k].centre.x)) {
            SpreadBox region = candidate_region(&placer.labels[k], &placer.path);
            g_array_append_val(regions, region);
            g_array_append_val(pending, k);
        } else {
            spread_grid_add(label_grid, spread_label_box(&placer.labels[k]), k);
        }
    }
    placer.edges = edge_index_new(obstacles, regions);
    place_pending(&placer, pending, cancellable);
    edge_index_clear(&placer.edges);
    spread_edge_path_clear(&placer.path);
}

void spread_find_crossed_labels(const SpreadObstacles *obstacles, const GArray *labels,
                                guint8 *crossed)
{
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(SpreadBox));
    for (guint k = 0; k < labels->len; k++) {
        SpreadBox box = spread_box_padded(spread_label_box(&g_array_index(labels, SpreadLabel, k)),
                                          -CROSSING_TOLERANCE);
        g_array_append_val(boxes, box);
    }
    EdgeIndex index = edge_index_new(obstacles, boxes);
    for (guint k = 0; k < boxes->len; k++)
        crossed[k] = count_edges_in(&index, g_array_index(boxes, SpreadBox, k), -1) > 0;
    edge_index_clear(&index);
}

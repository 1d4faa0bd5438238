/* What edges must go round: nodes, clusters and labels, in a uniform grid.
 *
 * Each obstacle is an octagon with horizontal, vertical and diagonal sides (a discrete oriented
 * polytope). Adding a margin only adds to its eight distances, so every query can have its own. */
#pragma once

#include "geometry/grid.h"
#include "route/labels.h"

#define SPREAD_OBSTACLE_SIDES 8

typedef enum {
    SPREAD_OBSTACLE_NODE = 1 << 0,
    SPREAD_OBSTACLE_CLUSTER = 1 << 1,
    SPREAD_OBSTACLE_LABEL = 1 << 2,
    SPREAD_OBSTACLE_ANY = (1 << 3) - 1,
} SpreadObstacleKind;

typedef struct {
    double support[SPREAD_OBSTACLE_SIDES]; /* how far it reaches in the direction k × 45° */
    SpreadObstacleKind kind;
    int node; /* of a node or its own text; otherwise -1 */
    int edge; /* of an edge's label; otherwise -1 */
} SpreadObstacle;

typedef struct {
    const SpreadDrawing *drawing;
    SpreadClusterLayout *clusters;
    double margin; /* that a route keeps where there is space; the unit of all tolerances */
    GArray *items; /* SpreadObstacle */
    SpreadGrid *grid;
    double cell_side;
    SpreadBox bounds;
} SpreadObstacles;

/* What one edge avoids. An obstacle that contains one of `ends` cannot be avoided, and is ignored;
 * near them the margin is reduced so that they stay outside. */
typedef struct {
    const SpreadObstacles *obstacles;
    SpreadObstacleKind kinds;
    double margin;
    int edge;
    int own_nodes[2];
    SpreadPoint ends[2];
    gboolean avoids_own_node[2]; /* as an edge that leaves a port does */
    gboolean exact;              /* a node counts only where its true outline is entered */
} SpreadObstacleQuery;

/* The nodes and clusters of `drawing`, which is borrowed. `selected` is NULL, or marks the only
 * nodes to include; a cluster is then included if one of its members is. O(n). */
SpreadObstacles *spread_obstacles_new(const SpreadDrawing *drawing, const guint8 *selected);
void spread_obstacles_free(SpreadObstacles *obstacles);

/* Adds those of the SpreadLabel that have a position. */
void spread_obstacles_add_labels(SpreadObstacles *obstacles, const GArray *labels);

static inline const SpreadObstacle *spread_obstacles_get(const SpreadObstacles *obstacles, int k)
{
    return &g_array_index(obstacles->items, SpreadObstacle, k);
}

/* The query for whether an edge, as drawn, passes through obstacles other than its own nodes. */
SpreadObstacleQuery spread_obstacle_query_exact(const SpreadObstacles *obstacles, int edge,
                                                SpreadObstacleKind kinds);

/* The first obstacle that the segment from `a` to `b` enters, or -1. Costs time in proportion to
 * the distance to it. Any number of threads may query at once. */
int spread_obstacles_first_hit(const SpreadObstacleQuery *query, SpreadPoint a, SpreadPoint b);

/* Whether the curve with these 3k + 1 control points enters an obstacle. */
gboolean spread_obstacles_block_curve(const SpreadObstacleQuery *query, const SpreadPoint *points,
                                      int n_points);

/* The two corners of an obstacle, with the query's margin, that bound the view of it from `from`.
 * Gives their numbers and positions, and returns how many there are: none from inside. */
int spread_obstacles_tangents(const SpreadObstacleQuery *query, int obstacle, SpreadPoint from,
                              int corners[2], SpreadPoint points[2]);

/* Whether `box` reaches inside a node's outline. */
gboolean spread_node_meets_box(const SpreadDrawing *drawing, int node, SpreadBox box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadObstacles, spread_obstacles_free)

/* Colours communities like the countries of a map, by greedy graph colouring, the largest first.
 * Every two colours of the palette can be told apart, so neighbours need only have different ones.
 *
 * The first pass looks only at the edges between communities, so its colours stay the same while
 * nodes move. The second changes a community only if it borders a larger one of its colour in the
 * drawing. Borders come from a discrete Voronoi diagram of the nodes. O(n + m). */
#include "analysis/quotient.h"
#include "scene/build/build.h"

#define MAX_GRID_SIDE 512
/* A shorter part of a community's border comes from stray nodes. */
#define MIN_BORDER_SHARE 0.01
/* Sharing a colour across a border costs this much more than sharing it across edges. */
#define BORDER_COST 1000.0
/* Among colours that no neighbour has, the least used wins. */
#define USAGE_COST 0.01
/* If more of the nodes than this lie in a cell of another community, the communities are still
 * mixed and have no borders. Force layouts that hide them give 0.5 or more. */
#define MAX_MIXING 0.4

/* The community that owns each cell of a square grid, or -1. */
typedef struct {
    int side;
    int *owner;
} VoronoiGrid;

static int cell_of(const VoronoiGrid *grid, SpreadBox extent, SpreadPoint p)
{
    double size = spread_box_longer_side(extent) / grid->side;
    double x = (p.x - extent.x0) / size, y = (p.y - extent.y0) / size;
    return (y > 0 ? (int)MIN(y, grid->side - 1) : 0) * grid->side +
           (x > 0 ? (int)MIN(x, grid->side - 1) : 0);
}

static void add_border(GArray *borders, int a, int b)
{
    if (a != b)
        g_array_append_val(borders, ((SpreadEdge){a, b}));
}

/* Gives each empty cell to the nearest community by breadth-first search, and lists a border
 * wherever two communities meet. */
static void grow_regions(VoronoiGrid *grid, GArray *borders)
{
    int side = grid->side, n_queued = 0;
    g_autofree int *queue = g_new(int, side *side);
    for (int cell = 0; cell < side * side; cell++)
        if (grid->owner[cell] >= 0)
            queue[n_queued++] = cell;
    for (int k = 0; k < n_queued; k++) {
        int cell = queue[k], x = cell % side, y = cell / side;
        const int adjacent[] = {x > 0 ? cell - 1 : cell, x + 1 < side ? cell + 1 : cell,
                                y > 0 ? cell - side : cell, y + 1 < side ? cell + side : cell};
        for (int j = 0; j < 4; j++) {
            if (grid->owner[adjacent[j]] < 0) {
                grid->owner[adjacent[j]] = grid->owner[cell];
                queue[n_queued++] = adjacent[j];
            }
            add_border(borders, grid->owner[cell], grid->owner[adjacent[j]]);
        }
    }
}

/* The graph of the communities, weighted by the lengths of their common borders. NULL if they are
 * mixed. */
static SpreadCsr *find_borders(const SpreadDrawing *drawing, const SpreadPartition *communities)
{
    int n = communities->n_nodes, side = MIN(2 * (int)ceil(sqrt(n)), MAX_GRID_SIDE);
    g_autofree int *owner = g_new(int, side *side);
    memset(owner, -1, sizeof(int) * side * side);
    VoronoiGrid grid = {side, owner};
    g_autoptr(GArray) borders = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    int n_sharing = 0;
    for (int i = 0; i < n; i++) {
        int *first = &owner[cell_of(&grid, drawing->extent, drawing->position[i])];
        n_sharing += *first >= 0;
        if (*first < 0)
            *first = communities->group[i];
        add_border(borders, *first, communities->group[i]);
    }
    if (n_sharing > communities->n_groups && borders->len > MAX_MIXING * n_sharing)
        return NULL;

    grow_regions(&grid, borders);
    g_autofree double *lengths = g_new(double, borders->len);
    for (guint k = 0; k < borders->len; k++)
        lengths[k] = 1;
    return spread_csr_from_edges(communities->n_groups, (const SpreadEdge *)borders->data, lengths,
                                 (int)borders->len);
}

/* Adds to each colour's cost the share of the row's weight that leads to communities of that colour
 * below `limit`, times `factor`. */
static void add_costs(double *cost, const SpreadCsr *csr, int row, const guint8 *colour, int limit,
                      double factor)
{
    double total = 0;
    for (int k = csr->start[row]; k < csr->start[row + 1]; k++)
        total += csr->weight[k];
    for (int k = csr->start[row]; k < csr->start[row + 1]; k++)
        if (csr->to[k] < limit)
            cost[colour[csr->to[k]]] += factor * csr->weight[k] / total;
}

static guint8 cheapest(const double *cost)
{
    int best = 0;
    for (int k = 1; k < SPREAD_N_CATEGORIES; k++)
        best = cost[k] < cost[best] ? k : best;
    return (guint8)best;
}

static void colour_by_links(guint8 *colour, const SpreadCsr *links)
{
    int uses[SPREAD_N_CATEGORIES] = {0};
    for (int c = 0; c < links->n; c++) {
        double cost[SPREAD_N_CATEGORIES];
        for (int k = 0; k < SPREAD_N_CATEGORIES; k++)
            cost[k] = USAGE_COST * uses[k] / (c + 1);
        add_costs(cost, links, c, colour, c, 1);
        colour[c] = cheapest(cost);
        uses[colour[c]]++;
    }
}

static void separate_borders(guint8 *colour, const SpreadCsr *links, const SpreadCsr *borders)
{
    for (int c = 0; c < links->n; c++) {
        double cost[SPREAD_N_CATEGORIES] = {0};
        add_costs(cost, borders, c, colour, c, BORDER_COST);
        if (cost[colour[c]] < BORDER_COST * MIN_BORDER_SHARE)
            continue;
        add_costs(cost, borders, c, colour, links->n, 1);
        add_costs(cost, links, c, colour, links->n, 1);
        colour[c] = cheapest(cost);
    }
}

void spread_scene_colour_communities(SpreadScene *scene)
{
    const SpreadPartition *communities = scene->communities;
    g_autoptr(SpreadCsr) links = spread_quotient(spread_scene_graph(scene)->adjacency,
                                                 communities->group, communities->n_groups);
    g_autofree guint8 *colour = g_new0(guint8, communities->n_groups);
    colour_by_links(colour, links);
    g_autoptr(SpreadCsr) borders = communities->n_groups > SPREAD_N_CATEGORIES
                                       ? find_borders(scene->frame->drawing, communities)
                                       : NULL;
    if (borders)
        separate_borders(colour, links, borders);

    guint32 *colours = spread_layer_stack_array(scene->graph, guint32, communities->n_nodes);
    for (int i = 0; i < communities->n_nodes; i++)
        colours[i] = scene->palette->categories[colour[communities->group[i]]];
    scene->colours = colours;
    scene->coloured_by_community = TRUE;
}

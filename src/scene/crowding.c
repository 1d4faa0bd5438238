/* How much other line lies round each line. One opacity cannot serve both a dense cluster and the
 * lone edge that leaves it, so each line is exposed for its own surroundings: points sampled along
 * the lines are counted on a coarse grid, and each line then reads the grid along its length.
 * O(n), with a bounded number of samples a line. */
#include "scene/layer.h"

#define MAX_CELLS 192
/* Each pass takes about this many samples at most, but at least two a long line. */
#define SAMPLE_BUDGET 600000
#define MAX_SAMPLES 24

typedef struct {
    SpreadBox bounds;
    double cell;
    int side; /* with a border of two cells all round */
    int samples;
    float *length;
} Grid;

static double path_length(const SpreadPoint *path, int n_points)
{
    double chord = spread_distance(path[0], path[n_points - 1]);
    if (n_points == 2)
        return chord;
    return (chord + spread_distance(path[0], path[1]) + spread_distance(path[1], path[2]) +
            spread_distance(path[2], path[3])) /
           2;
}

static int count_samples(const Grid *grid, double length)
{
    return 1 + (int)MIN(length / grid->cell, grid->samples - 1);
}

static SpreadPoint to_grid(const Grid *grid, SpreadPoint p)
{
    double x = (p.x - grid->bounds.x0) / grid->cell + 2;
    double y = (p.y - grid->bounds.y0) / grid->cell + 2;
    return (SpreadPoint){x > 1 ? MIN(x, grid->side - 2) : 1, y > 1 ? MIN(y, grid->side - 2) : 1};
}

static void count_lines(Grid *grid, SpreadLayer *layer)
{

    for (int i = 0; i < layer->n; i++) {

        SpreadPoint path[4];
        int n_points = spread_layer_path(layer, i, path);
        double length = path_length(path, n_points);
        layer->total_length += length;
        layer->longest = MAX(layer->longest, length);

        int samples = count_samples(grid, length);
        for (int k = 0; k < samples; k++) {
            double t = (k + (double)spread_item_lot(i)) / samples;
            SpreadPoint p = to_grid(grid, spread_path_at(path, n_points, t));
            grid->length[(int)p.y * grid->side + (int)p.x] +=
                (float)(length / grid->cell / samples);
        }
    }
}

static void blur(Grid *grid, int along, int across)
{
    for (int line = 0; line < grid->side; line++) {
        float *value = grid->length + line * across;
        float before = 0;
        for (int k = 0; k + 1 < grid->side; k++, value += along) {
            float here = *value;
            *value = (before + 2 * here + value[along]) / 4;
            before = here;
        }
    }
}

static double read_grid(const Grid *grid, SpreadPoint place)
{
    SpreadPoint p = to_grid(grid, place);
    int x = (int)(p.x - 0.5), y = (int)(p.y - 0.5);
    double u = p.x - 0.5 - x, v = p.y - 0.5 - y;
    const float *low = grid->length + y * grid->side + x, *high = low + grid->side;
    return (1 - v) * (low[0] + u * (low[1] - low[0])) + v * (high[0] + u * (high[1] - high[0]));
}

static double square(double x)
{
    return x * x;
}

static guint8 level_of(const Grid *grid, const SpreadLayer *layer, int i)
{
    SpreadPoint path[4];
    int n_points = spread_layer_path(layer, i, path);
    int samples = count_samples(grid, path_length(path, n_points));
    double sum = 0;
    for (int k = 0; k < samples; k++)
        sum += read_grid(grid, spread_path_at(path, n_points, (k + 0.5) / samples));

    /* Rounding at random keeps contour lines out of smooth meshes. */
    float units = (float)(square(square(sum / samples)) / grid->cell / layer->crowding_unit);
    float level = SPREAD_LEVELS_PER_OCTAVE * log2f(MAX(units, 1)) + spread_item_lot(~(guint32)i);
    return (guint8)MIN(level, SPREAD_CROWDING_LEVELS - 1);
}

static void weigh_layer(SpreadLayer *layer, SpreadStack *owner, SpreadBox bounds)
{
    double extent = spread_box_longer_side(bounds);
    int cells = CLAMP((int)(sqrt(layer->n) / 2), 4, MAX_CELLS);
    g_autofree float *length = g_new0(float, (cells + 4) * (cells + 4));
    Grid grid = {bounds, extent / cells, cells + 4, CLAMP(SAMPLE_BUDGET / layer->n, 2, MAX_SAMPLES),
                 length};
    count_lines(&grid, layer);
    if (!layer->fades)
        return;

    blur(&grid, 1, grid.side);
    blur(&grid, grid.side, 1);
    /* Lines average the fourth root, so that a bridge is not dimmed by the clusters at its ends. */
    for (int k = 0; k < grid.side * grid.side; k++)
        length[k] = sqrtf(sqrtf(length[k]));
    layer->crowding_unit = 1 / extent;
    guint8 *levels = spread_stack_array(owner, guint8, layer->n);
#pragma omp parallel for schedule(static) if (layer->n > 50000)
    for (int i = 0; i < layer->n; i++)
        levels[i] = level_of(&grid, layer, i);
    layer->crowding = levels;
}

void spread_stack_weigh(SpreadStack *stack, SpreadBox bounds)
{
    for (guint i = 0; i < stack->layers->len; i++)
        if (spread_layer_is_stroked(spread_stack_layer(stack, i)))
            weigh_layer(spread_stack_layer(stack, i), stack, bounds);
}

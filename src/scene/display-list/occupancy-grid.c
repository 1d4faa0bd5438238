#include "scene/display-list/occupancy-grid.h"

#include <string.h>

/* In points: a square is about a fifth of a line of text, unless that would make too many. */
#define SQUARE 3.0
#define MAX_SQUARES_A_SIDE 1000
#define BORDER 200.0

struct SpreadGround {
    SpreadBox box;
    double square;
    int columns, rows;
    guint8 *covered;
};

/* From the first square to just past the last. */
typedef struct {
    int x0, y0, x1, y1;
} Squares;

static int line_near(double offset, double square, int n)
{
    return (int)CLAMP(offset / square + 0.5, 0, n);
}

static Squares squares_under(const SpreadGround *ground, SpreadBox box)
{
    return (Squares){line_near(box.x0 - ground->box.x0, ground->square, ground->columns),
                     line_near(box.y0 - ground->box.y0, ground->square, ground->rows),
                     line_near(box.x1 - ground->box.x0, ground->square, ground->columns),
                     line_near(box.y1 - ground->box.y0, ground->square, ground->rows)};
}

SpreadGround *spread_ground_new(const SpreadDrawing *drawing)
{
    SpreadGround *ground = g_new(SpreadGround, 1);
    ground->box = spread_box_padded(spread_drawing_bounds(drawing), BORDER);
    ground->square = MAX(SQUARE, spread_box_longer_side(ground->box) / MAX_SQUARES_A_SIDE);
    ground->columns = (int)(spread_box_width(ground->box) / ground->square) + 1;
    ground->rows = (int)(spread_box_height(ground->box) / ground->square) + 1;
    ground->covered = g_malloc0_n(ground->rows, ground->columns);
    for (int i = 0; i < drawing->graph->n_nodes; i++)
        spread_ground_cover(ground, spread_box_around(drawing->position[i],
                                                      drawing->graph->appearance->node_size[i]));
    return ground;
}

void spread_ground_free(SpreadGround *ground)
{
    g_free(ground->covered);
    g_free(ground);
}

void spread_ground_cover(SpreadGround *ground, SpreadBox box)
{
    Squares under = squares_under(ground, box);
    for (int y = under.y0; y < under.y1; y++)
        memset(&ground->covered[y * ground->columns + under.x0], 1, under.x1 - under.x0);
}

int spread_ground_count(const SpreadGround *ground, SpreadBox box)
{
    Squares under = squares_under(ground, box);
    int count = 0;
    for (int y = under.y0; y < under.y1; y++) {
        for (int x = under.x0; x < under.x1; x++)
            count += ground->covered[y * ground->columns + x];
    }
    return count;
}

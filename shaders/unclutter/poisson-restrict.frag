// The right side for the next coarser grid.
#include "unclutter/image.glsl"
#include "unclutter/poisson.glsl"

out float result;

void main()
{
    ivec2 cell = 2 * CELL;
    result = residual(cell) + residual(cell + RIGHT) + residual(cell + UP) + residual(cell + 1);
}

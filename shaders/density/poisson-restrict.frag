// The right side for the next coarser grid.
#include "density/image.glsl"
#include "density/poisson.glsl"

out float result;

void main()
{
    ivec2 cell = 2 * CELL;
    result = residual(cell) + residual(cell + RIGHT) + residual(cell + UP) + residual(cell + 1);
}

// The correction a from the coarser grid, interpolated. Blending adds it to the solution.
#include "unclutter/image.glsl"
#include "unclutter/poisson.glsl"

out float result;

void main()
{
    ivec2 near = CELL / 2;
    ivec2 far = near + 2 * (CELL & 1) - 1;
    float beside = walled(a, ivec2(far.x, near.y)) + walled(a, ivec2(near.x, far.y));
    result = (9.0 * walled(a, near) + 3.0 * beside + walled(a, far)) / 16.0;
}

// The correction a from the coarser grid, interpolated. Blending adds it to the solution.
#include "density/image.glsl"
#include "density/poisson.glsl"

out float result;

void main()
{
    ivec2 near = CELL / 2;
    ivec2 far = near + 2 * (CELL & 1) - 1;
    float beside = with_boundary(a, ivec2(far.x, near.y)) + with_boundary(a, ivec2(near.x, far.y));
    result = (9.0 * with_boundary(a, near) + 3.0 * beside + with_boundary(a, far)) / 16.0;
}

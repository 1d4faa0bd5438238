// One pass of the scan: from sums over k[1] rows upwards to sums over four times as many.
#include "density/image.glsl"
#include "density/rays.glsl"

out vec4 result;

void main()
{
    ivec2 stride = int(k[1]) * UP;
    result = texelFetch(a, CELL, 0) + zero_outside(a, CELL + stride) +
             zero_outside(a, CELL + 2 * stride) + zero_outside(a, CELL + 3 * stride);
}

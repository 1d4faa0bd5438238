// The rotated images, sheared so that the rays are columns.
#include "density/image.glsl"
#include "density/rays.glsl"

out vec4 result;

void main()
{
    float start = row_start(CELL.y, textureSize(a, 0).x);
    ivec2 cell = CELL - int(start) * RIGHT;
    result = mix(zero_outside(a, cell), zero_outside(a, cell - RIGHT), fract(start));
}

// An image in its four rotations by 90°.
#include "density/image.glsl"

out vec4 result;

void main()
{
    ivec2 back = textureSize(a, 0) - 1 - CELL;
    result = vec4(here(a), at(a, ivec2(back.y, CELL.x)), at(a, back), at(a, ivec2(CELL.y, back.x)));
}

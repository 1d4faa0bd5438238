// One component of the best direction, from the minimum keys a of the rotated images: the cosine of
// k[0] + k[1]·ray, or zero for a score under k[2].
#include "density/image.glsl"
#include "density/rays.glsl"

out float result;

float key(int x, int y, int quarter)
{
    return texelFetch(a, ivec2(x, y), 0)[quarter];
}

void main()
{
    ivec2 back = textureSize(a, 0) - 1 - CELL;
    float minimum = min(min(key(CELL.x, CELL.y, 0), key(CELL.y, back.x, 1)),
                      min(key(back.x, back.y, 2), key(back.y, CELL.x, 3)));
    result = minimum < k[2] ? 0.0 : cos(k[0] + k[1] * float(floatBitsToInt(minimum) & RAY_BITS));
}

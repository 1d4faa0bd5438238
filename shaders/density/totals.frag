// The sum and the largest magnitude in each block of k[0] × k[0] cells. If k[1] is set, the
// cells hold such pairs already.
#include "density/image.glsl"

out vec2 result;

void main()
{
    ivec2 first = CELL * int(k[0]);
    ivec2 end = min(first + int(k[0]), textureSize(a, 0));
    result = vec2(0.0);
    for (int y = first.y; y < end.y; y++) {
        for (int x = first.x; x < end.x; x++) {
            vec2 pair = texelFetch(a, ivec2(x, y), 0).rg;
            result = vec2(result.x + pair.x, max(result.y, k[1] == 0.0 ? abs(pair.x) : pair.y));
        }
    }
}

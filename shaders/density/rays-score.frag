// The keys of ray k[1] and of those k[2], 2·k[2] and 3·k[2] after it, from the scanned sums a and
// the rotated images b. Blending keeps the minimum.
#include "density/image.glsl"
#include "density/rays.glsl"

out vec4 result;

void main()
{
    float start = row_start(CELL.y, textureSize(b, 0).x);
    ivec2 cell = CELL + int(start) * RIGHT;
    vec4 sum = mix(texelFetch(a, cell, 0), texelFetch(a, cell + RIGHT, 0), fract(start));
    float per_row = length(vec2(k[0], 1.0));
    vec4 score = per_row * sum - (per_row - 1.0) / 2.0 * texelFetch(b, CELL, 0);

    // A GPU may flush a denormal number to zero, and the ray's index with it.
    ivec4 bits = floatBitsToInt(max(score, 1e-30));
    result = intBitsToFloat((bits & ~RAY_BITS) | (int(k[1]) + int(k[2]) * ivec4(0, 1, 2, 3)));
}

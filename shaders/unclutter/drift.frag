// One component of a displacement, once its cells have drifted along (b, c).
#include "unclutter/image.glsl"

out float result;

void main()
{
    vec2 gradient = vec2(slope(a, RIGHT), slope(a, UP)) + vec2(k[1], k[2]);
    result = here(a) + k[0] * dot(vec2(here(b), here(c)), gradient);
}

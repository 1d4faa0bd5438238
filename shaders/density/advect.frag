// One component of a displacement, advected by the velocity (b, c).
#include "density/image.glsl"

out float result;

void main()
{
    vec2 gradient = vec2(derivative(a, RIGHT), derivative(a, UP)) + vec2(k[1], k[2]);
    result = here(a) + k[0] * dot(vec2(here(b), here(c)), gradient);
}

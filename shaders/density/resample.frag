// An image sampled at the cells displaced by (b, c).
#include "density/image.glsl"

out float result;

void main()
{
    result = bilinear(a, vec2(CELL) + vec2(here(b), here(c)));
}

// An image at the places to which the displacement (b, c) takes the cells.
#include "unclutter/image.glsl"

out float result;

void main()
{
    result = between(a, vec2(CELL) + vec2(here(b), here(c)));
}

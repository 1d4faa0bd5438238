// A step of the heat equation, biased in the direction (b, c).
#include "density/image.glsl"

out float result;

void main()
{
    float inflow = (1.0 + here(b)) * at(a, CELL - RIGHT) + (1.0 - here(b)) * at(a, CELL + RIGHT) +
                   (1.0 + here(c)) * at(a, CELL - UP) + (1.0 - here(c)) * at(a, CELL + UP);
    result = here(a) + k[0] * (inflow - 4.0 * here(a));
}

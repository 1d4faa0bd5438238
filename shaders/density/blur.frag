// A Gaussian along the axis k[3], truncated at three standard deviations.
#include "density/image.glsl"

out float result;

void main()
{
    ivec2 axis = k[3] == 0.0 ? RIGHT : UP;
    vec2 sum = vec2(here(a), 1.0);
    for (int t = 1; t <= int(3.0 * k[0]); t++) {
        float tap = exp(-0.5 * float(t * t) / (k[0] * k[0]));
        sum += tap * vec2(at(a, CELL - t * axis) + at(a, CELL + t * axis), 2.0);
    }
    result = sum.x / sum.y;
}

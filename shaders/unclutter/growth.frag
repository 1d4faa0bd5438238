// The target of the transport flow: how fast area grows above the cap, and shrinks below it.
#include "unclutter/image.glsl"

out float result;

void main()
{
    float excess = max(here(a) - 1.0, 0.0);
    float room = max(1.0 - here(a), 0.0);
    result = k[0] * 2.0 * excess / (excess + 2.0) - k[1] * room + k[2];
}

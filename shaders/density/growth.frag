// The target of the transport flow: how fast area grows above the cap, and shrinks below it.
#include "density/image.glsl"

out float result;

void main()
{
    vec2 from_centre = 2.0 * gl_FragCoord.xy / vec2(textureSize(a, 0)) - 1.0;
    float excess = max(here(a) - 1.0, 0.0);
    float deficit = k[2] * dot(from_centre, from_centre) < 1.0 ? max(1.0 - here(a), 0.0) : 0.0;
    result = k[0] * 2.0 * excess / (excess + 2.0) - k[1] * deficit;
}

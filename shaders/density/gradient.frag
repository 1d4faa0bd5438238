// The derivative along the axis k[3], fading towards the edge.
#include "density/image.glsl"

out float result;

void main()
{
    vec2 to_edge = min(gl_FragCoord.xy, vec2(textureSize(a, 0)) - gl_FragCoord.xy);
    vec2 t = min(to_edge / max(k[0], 0.5), 1.0);
    vec2 fade = t * (2.0 - t);
    result = fade.x * fade.y * derivative(a, k[3] == 0.0 ? RIGHT : UP);
}

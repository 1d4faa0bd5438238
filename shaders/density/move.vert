// Moves each point of a point buffer by the fraction k[0] of the displacement (a, b). Transform feedback
// records the result.
#include "density/sample.glsl"

layout(location = 0) in vec2 point;

uniform sampler2D a, b;
uniform vec4 transform, k;

out vec2 moved;

void main()
{
    vec2 position = (point - transform.xy) * transform.zw;
    vec2 stride = k[0] * vec2(bilinear(a, position - 0.5), bilinear(b, position - 0.5));
    vec2 ahead = vec2(textureSize(a, 0)) - position;
    moved = point + clamp(stride, min(-position / 2.0, 0.0), max(ahead / 2.0, 0.0)) / transform.zw;
}

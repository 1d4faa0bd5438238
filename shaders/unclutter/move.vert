// Moves each point of a swarm by the share k[0] of the displacement (a, b). Transform feedback
// records the result.
#include "unclutter/sample.glsl"

layout(location = 0) in vec2 point;

uniform sampler2D a, b;
uniform vec4 view, k;

out vec2 moved;

void main()
{
    vec2 place = (point - view.xy) * view.zw;
    vec2 stride = k[0] * vec2(between(a, place - 0.5), between(b, place - 0.5));
    vec2 ahead = vec2(textureSize(a, 0)) - place;
    moved = point + clamp(stride, min(-place / 2.0, 0.0), max(ahead / 2.0, 0.0)) / view.zw;
}

// A line, or one of the straight steps of an arc or a curve.
#include "scene/item.glsl"

uniform float width;
uniform int steps, max_pieces; // each item has room for this many pieces of this many steps

flat out vec4 colour;
flat out float footprint; // the width of a pixel, across the line
out vec3 coords;           // the distance across the line, from its start, and to its end

vec2 bezier(vec2 a, vec2 b, vec2 c, vec2 d, float t)
{
    vec2 inner = mix(b, c, t);
    return mix(mix(mix(a, b, t), inner, t), mix(inner, mix(c, d, t), t), t);
}

void main()
{
    int quad = gl_VertexID / 6, piece = quad / steps, item = piece / max_pieces, level = level_of(item);
    ivec2 end = texelFetch(ends, texel_of(item), 0).xy;
    bool exists = true;
    if (kind == CURVES) {
        int first = end.x + 3 * (piece - item * max_pieces);
        exists = first + 3 <= end.y;
        end = min(first, end.y - 3) + ivec2(0, 3);
    }
    vec2 a = pixel_of(end.x), b = pixel_of(end.y);
    if (kind != LINES) {
        vec2 rise = vec2(0.0, abs(b.x - a.x) * 2.0 / 3.0);
        vec2 p = kind == ARCS ? a + rise : pixel_of(end.x + 1);
        vec2 q = kind == ARCS ? b + rise : pixel_of(end.x + 2);
        vec2 t = (float(quad - piece * steps) + vec2(0.0, 1.0)) / float(steps);
        vec2 from = bezier(a, p, q, b, t.x);
        b = bezier(a, p, q, b, t.y);
        a = from;
    }

    // Measuring from the nearer end keeps precision when the other is far outside the view.
    if (dot(b, b) < dot(a, a)) {
        vec2 nearer = b;
        b = a;
        a = nearer;
    }
    float span = distance(a, b);
    vec2 along = (b - a) / max(span, 1e-20);
    float cap = kind == LINES ? 0.5 : 0.0;
    float middle = -dot(a, along), reach = length(half_view) + width;
    vec2 side = corner();
    float t = clamp(middle + mix(-reach, reach, side.x), -cap, span + cap);
    float across = (side.y - 0.5) * (width + 1.0);

    colour = colour_of(item, level);
    footprint = max(abs(along.x), abs(along.y));
    coords = kind == LINES ? vec3(across, t, span - t) : vec3(across, 1.0, 1.0);
    gl_Position = exists && span > 0.0 && is_sampled(item, level)
                      ? on_screen(a + t * along + across * vec2(-along.y, along.x))
                      : CULLED;
}

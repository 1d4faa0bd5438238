// A dot, a cell or an arrowhead.
#include "scene/item.glsl"

uniform float radius, padding, outline, head;
uniform uint outline_colour;
uniform vec2 half_cell;
uniform vec2 head_shape; // its half width and the shortest line that has one, relative to its length

flat out vec4 colour, outline_paint;
flat out float dot_radius;
out vec4 coords; // from a dot's centre; else the distances inside each side

float radius_at(int point)
{
    return radius * (has_sizes ? texelFetch(sizes, texel_of(point), 0).r : 1.0) + padding;
}

vec4 dot_vertex(int item, vec2 side)
{
    dot_radius = radius_at(item);
    coords.xy = (2.0 * side - 1.0) * (dot_radius + outline + 0.5);
    return on_screen(pixel_of(item) + coords.xy);
}

vec4 cell_vertex(int item, vec2 side)
{
    vec2 centre = pixel_of(item), limit = half_view + 2.0;
    vec2 low = clamp(centre - half_cell, -limit, limit), high = clamp(centre + half_cell, -limit, limit);
    vec2 pixel = mix(low - 0.5, high + 0.5, side);
    coords = vec4(pixel - low, high - pixel);
    return on_screen(pixel);
}

vec4 arrowhead_vertex(int item, vec2 side)
{
    ivec2 end = texelFetch(ends, texel_of(item), 0).xy;
    vec2 from = pixel_of(end.x), to = pixel_of(end.y);
    float setback = radius_at(end.y);
    if (distance(from, to) <= 2.0 * setback + head_shape.y * head)
        return CULLED;

    vec2 back = normalize(from - to), flank = normalize(vec2(head_shape.x, 1.0));
    vec2 local = vec2(mix(-1.0, head + 1.0, side.x), (2.0 * side.y - 1.0) * (head_shape.x * head + 1.0));
    coords = vec4(dot(flank, local), dot(flank, vec2(local.x, -local.y)), head - local.x, 1.0);
    return on_screen(to + back * (setback + local.x) + vec2(-back.y, back.x) * local.y);
}

void main()
{
    int item = gl_VertexID / 6;
    colour = colour_of(item, 0);
    outline_paint = premultiplied(outline_colour);
    dot_radius = 0.0;
    coords = vec4(0.0);
    if (kind == DOTS)
        gl_Position = dot_vertex(item, corner());
    else if (kind == CELLS)
        gl_Position = cell_vertex(item, corner());
    else
        gl_Position = arrowhead_vertex(item, corner());
}

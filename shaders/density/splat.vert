// One quad for each point of a point buffer, over the cells that it touches.
layout(location = 0) in vec2 point;
layout(location = 1) in vec2 size; // zero for a dot

uniform vec4 transform; // the image's corner, and cells per unit
uniform vec4 k;    // the image's width and height, and the weight

flat out vec4 covered;
flat out float density;

void main()
{
    vec2 sides = clamp(size * transform.zw, vec2(1.0), k.xy);
    vec2 low = clamp((point - transform.xy) * transform.zw - sides / 2.0, vec2(0.0), k.xy - sides);
    covered = vec4(low, low + sides);
    density = k.z * (size.x > 0.0 ? size.x * size.y : 1.0) / (sides.x * sides.y);

    vec2 corner = mix(floor(covered.xy), ceil(covered.zw), vec2(gl_VertexID & 1, gl_VertexID >> 1));
    gl_Position = vec4(2.0 * corner / k.xy - 1.0, 0.0, 1.0);
}

// How much of a pixel a dot, a cell or an arrowhead covers.
const int DOTS = 4, CELLS = 5;
uniform int kind;
uniform float outline;

flat in vec4 colour, outline_paint;
flat in float dot_radius;
in vec4 coords;
out vec4 fragment;

void main()
{
    if (kind == DOTS) {
        vec2 inside = clamp(dot_radius + vec2(0.5, outline + 0.5) - length(coords.xy), 0.0, 1.0);
        vec4 ring = outline_paint * (inside.y - inside.x);
        fragment = ring + colour * (inside.x * (1.0 - ring.a));
    } else if (kind == CELLS) {
        vec2 covered = max(min(coords.xy, 0.5) + min(coords.zw, 0.5), 0.0);
        fragment = colour * (covered.x * covered.y);
    } else {
        vec3 inside = clamp(coords.xyz + 0.5, 0.0, 1.0);
        fragment = colour * (inside.x * inside.y * inside.z);
    }
}

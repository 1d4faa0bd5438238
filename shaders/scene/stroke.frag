// How much of a pixel a line covers.
uniform float width;

flat in vec4 colour;
flat in float footprint;
in vec3 coords;
out vec4 fragment;

void main()
{
    float across = clamp((0.5 * width - abs(coords.x)) / footprint + 0.5, 0.0, 1.0);
    float along = max(min(coords.y, 0.5) + min(coords.z, 0.5), 0.0);
    fragment = colour * (across * along);
}

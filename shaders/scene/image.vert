// Part of an image, as a strip of four vertices. Each box has its top left and bottom right
// corners, as fractions of the whole.
uniform vec4 on_screen, in_image;

out vec2 coords;

void main()
{
    vec2 side = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    coords = mix(in_image.xy, in_image.zw, side);
    vec2 fraction = mix(on_screen.xy, on_screen.zw, side);
    gl_Position = vec4(2.0 * fraction.x - 1.0, 1.0 - 2.0 * fraction.y, 0.0, 1.0);
}

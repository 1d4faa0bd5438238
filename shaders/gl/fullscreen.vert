// One triangle that covers the target: draw three vertices from an empty vertex array.
out vec2 place; // from 0 to 1 across the target

void main()
{
    place = vec2((gl_VertexID << 1) & 2, gl_VertexID & 2);
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}

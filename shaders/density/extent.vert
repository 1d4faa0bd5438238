// Puts every point of a point buffer on the one cell of the target, where blending keeps the extremes.
layout(location = 0) in vec2 point;

flat out vec4 extremes;

void main()
{
    extremes = vec4(-point, point);
    gl_Position = vec4(0.0, 0.0, 0.0, 1.0);
}

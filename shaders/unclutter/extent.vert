// Puts every point of a swarm on the one cell of the target, where blending keeps the extremes.
layout(location = 0) in vec2 point;

flat out vec4 reach;

void main()
{
    reach = vec4(-point, point);
    gl_Position = vec4(0.0, 0.0, 0.0, 1.0);
}

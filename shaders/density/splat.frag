// The mass that a point has in a cell. Blending adds them up.
flat in vec4 covered;
flat in float density;

out float result;

void main()
{
    vec2 part = min(covered.zw, gl_FragCoord.xy + 0.5) - max(covered.xy, gl_FragCoord.xy - 0.5);
    result = density * part.x * part.y;
}

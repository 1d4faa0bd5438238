// A point's negated and plain coordinates. Blending keeps the maxima.
flat in vec4 extremes;

out vec4 result;

void main()
{
    result = extremes;
}

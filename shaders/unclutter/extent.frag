// A point's reach to the left, down, right and up. Blending keeps the greatest.
flat in vec4 reach;

out vec4 result;

void main()
{
    result = reach;
}

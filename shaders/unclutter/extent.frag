flat in vec4 reach;

out vec4 result;

void main()
{
    result = reach;
}

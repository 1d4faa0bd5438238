// A weighted sum of two images.
#include "density/image.glsl"

out float result;

void main()
{
    result = k[0] * here(a) + k[1] * here(b) + k[2];
}

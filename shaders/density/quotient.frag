// A flux over a blend of two densities, which is a velocity.
#include "density/image.glsl"

out float result;

void main()
{
    result = here(a) / (k[0] * here(b) + k[1] * here(c));
}

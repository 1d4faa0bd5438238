// The curl of the field (a, b).
#include "density/image.glsl"

out float result;

void main()
{
    result = derivative(b, RIGHT) - derivative(a, UP);
}

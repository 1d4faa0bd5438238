// The curl of the field (a, b).
#include "unclutter/image.glsl"

out float result;

void main()
{
    result = slope(b, RIGHT) - slope(a, UP);
}

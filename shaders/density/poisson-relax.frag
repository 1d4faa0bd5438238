// A Jacobi sweep of weight k[1].
#include "density/image.glsl"
#include "density/poisson.glsl"

out float result;

void main()
{
    result = here(a) - k[1] / 4.0 * residual(CELL);
}

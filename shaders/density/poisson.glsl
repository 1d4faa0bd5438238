// For the counterparts of src/numeric/poisson.c: a is the solution, b the right-hand side, and k[0]
// the boundary condition.
float with_boundary(sampler2D image, ivec2 cell)
{
    ivec2 inside = clamp(cell, ivec2(0), textureSize(image, 0) - 1);
    return (inside.x == cell.x ? 1.0 : k[0]) * (inside.y == cell.y ? 1.0 : k[0]) *
           texelFetch(image, inside, 0).r;
}

float residual(ivec2 cell)
{
    float u = at(a, cell);
    return at(b, cell) - ((with_boundary(a, cell - RIGHT) - u) + (with_boundary(a, cell + RIGHT) - u) +
                          (with_boundary(a, cell - UP) - u) + (with_boundary(a, cell + UP) - u));
}

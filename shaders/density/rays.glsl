// For the counterparts of src/density/rays.c. The four channels contain the image's four rotations,
// so one sweep scores a ray of each quarter. k[0] is the rays' slope.
const int RAY_BITS = 0xff;

// The column of the sheared image in which the left edge of a row lies.
float row_start(int row, int side)
{
    return floor(max(k[0], 0.0) * float(side)) + 1.0 - k[0] * float(row);
}

vec4 zero_outside(sampler2D image, ivec2 cell)
{
    ivec2 inside = clamp(cell, ivec2(0), textureSize(image, 0) - 1);
    return inside == cell ? texelFetch(image, inside, 0) : vec4(0.0);
}

// Declarations for all image kernels: see SpreadKernel in src/density/device.h.
uniform sampler2D a, b, c;
uniform vec4 k;

#define CELL ivec2(gl_FragCoord.xy)

const ivec2 RIGHT = ivec2(1, 0), UP = ivec2(0, 1);

#include "density/sample.glsl"

float here(sampler2D image)
{
    return texelFetch(image, CELL, 0).r;
}

float derivative(sampler2D image, ivec2 axis)
{
    return (at(image, CELL + axis) - at(image, CELL - axis)) / 2.0;
}

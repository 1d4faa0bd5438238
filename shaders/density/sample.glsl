// Reading an image, which repeats its outer cells beyond its edge.
float at(sampler2D image, ivec2 cell)
{
    return texelFetch(image, clamp(cell, ivec2(0), textureSize(image, 0) - 1), 0).r;
}

// A GPU's bilinear filter has only 256 steps across a cell, too few to expand a spike.
float bilinear(sampler2D image, vec2 position)
{
    position = clamp(position, vec2(0.0), vec2(textureSize(image, 0) - 1));
    ivec2 cell = ivec2(position);
    vec2 t = position - vec2(cell);
    return mix(mix(at(image, cell), at(image, cell + ivec2(1, 0)), t.x),
               mix(at(image, cell + ivec2(0, 1)), at(image, cell + ivec2(1, 1)), t.x), t.y);
}

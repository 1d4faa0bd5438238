// Reading an image, which repeats its outer cells beyond its edge.
float at(sampler2D image, ivec2 cell)
{
    return texelFetch(image, clamp(cell, ivec2(0), textureSize(image, 0) - 1), 0).r;
}

// Bilinear. A card's own filter has only 256 steps across a cell, too few to open up a speck.
float between(sampler2D image, vec2 place)
{
    place = clamp(place, vec2(0.0), vec2(textureSize(image, 0) - 1));
    ivec2 cell = ivec2(place);
    vec2 t = place - vec2(cell);
    return mix(mix(at(image, cell), at(image, cell + ivec2(1, 0)), t.x),
               mix(at(image, cell + ivec2(0, 1)), at(image, cell + ivec2(1, 1)), t.x), t.y);
}

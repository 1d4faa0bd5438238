// The items of a layer (src/scene/layer.h). Pixels count from the middle of the view, y upwards.
const int LINES = 0, ARCS = 1, CURVES = 2, ARROWHEADS = 3, DOTS = 4, CELLS = 5;
uniform int kind;

uniform sampler2D points, sizes;
uniform isampler2D ends;
uniform usampler2D colours, levels;
uniform bool has_colours, has_levels, has_sizes;
uniform uint default_colour;
uniform vec4 opacities[32], sample_rates[32]; // four levels of density in each

uniform float zoom;
uniform vec2 shift, half_view;

const vec4 CULLED = vec4(2.0, 2.0, 2.0, 1.0);

// Where an element of an array is in its texture; see SPREAD_GL_ARRAY_ROW.
ivec2 texel_of(int element)
{
    const int ROW_BITS = 11;
    return ivec2(element & ((1 << ROW_BITS) - 1), element >> ROW_BITS);
}

vec2 pixel_of(int point)
{
    return texelFetch(points, texel_of(point), 0).xy * zoom + shift;
}

vec4 on_screen(vec2 pixel)
{
    return vec4(pixel / half_view, 0.0, 1.0);
}

// Each coordinate is 0 or 1: the six vertices of an item make two triangles.
vec2 corner()
{
    int vertex = gl_VertexID % 6;
    return vec2((0x32 >> vertex) & 1, (0x2c >> vertex) & 1);
}

int level_of(int item)
{
    return has_levels ? int(texelFetch(levels, texel_of(item), 0).r) : 0;
}

vec4 premultiplied(uint colour)
{
    vec4 channels = vec4((uvec4(colour) >> uvec4(24, 16, 8, 0)) & 255u) / 255.0;
    return vec4(channels.rgb, 1.0) * channels.a;
}

vec4 colour_of(int item, int level)
{
    uint colour = has_colours ? texelFetch(colours, texel_of(item), 0).r : default_colour;
    return premultiplied(colour) * opacities[level >> 2][level & 3];
}

// Uses the same hash as spread_item_hash().
bool is_sampled(int item, int level)
{
    uint i = uint(item) * 0x9e3779b1u;
    i = (i ^ (i >> 15)) * 0x85ebca6bu;
    return float(((i ^ (i >> 13)) * 0xc2b2ae35u) >> 8) / 16777216.0 < sample_rates[level >> 2][level & 3];
}

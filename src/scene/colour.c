#include "scene/colour.h"

/* On the dark background black is raised to the first luma; colours from the second up are kept. */
#define LUMA_OF_BLACK 0.87
#define MIN_UNCHANGED_LUMA 0.55

static const SpreadPalette light_palette = {
    .background = 0xffffffff,
    .text = 0x24292fff,
    .faint_text = 0x656d78ff,
    .rule = 0xd5d9dfff,
    .node = 0x14509eff,
    .edge = 0x5b7ea8ff,
    .muted_node = 0x3a4049ff,
    .muted_edge = 0x7d8590ff,
    .bundle = 0x4b5568ff,
    .implied = 0x9a5bd0ff,
    .accent = 0xe8590cff,
    .incoming = 0x1467d6ff,
    .match = 0xc2188fff,
    .warp = 0x0b8f72ff,
    .rays = 0x6a2fb8ff,
    .categories = {0x0f5bcdff, 0xe9843aff, 0x02bd8cff, 0xcd3d81ff, 0x6d338cff, 0x3fd4ffff,
                   0xd4c501ff, 0x90291eff, 0x718bccff, 0x6a7901ff},
    .amount = {{0x7cc4b4ff, 0x3b9cc0ff, 0x3a66bdff, 0x7440a8ff, 0xb82479ff, 0xe8371fff}},
    .heat = {{0xfff3b000, 0xffe36e59, 0xffb03b8c, 0xf9682bad, 0xd91e48c2, 0x8a0f7acc}},
    .overfull = {{0xf6615130, 0xf0463f55, 0xe8303070, 0xe01b2488, 0xc81a2599, 0xa51d2da8}},
};

static const SpreadPalette dark_palette = {
    .background = 0x1e1e1eff,
    .text = 0xe8eaedff,
    .faint_text = 0xa2a9b3ff,
    .rule = 0x45484dff,
    .node = 0xa5d0ffff,
    .edge = 0x5f8bbdff,
    .muted_node = 0xd0d4daff,
    .muted_edge = 0x858c96ff,
    .bundle = 0xb4bed0ff,
    .implied = 0xc49af0ff,
    .accent = 0xffa348ff,
    .incoming = 0x62b8ffff,
    .match = 0xff6ad5ff,
    .warp = 0x4fdcb4ff,
    .rays = 0x7df0ffff,
    .categories = {0x0a82f8ff, 0xe38901ff, 0x06c67eff, 0xffa7c2ff, 0x9b70b5ff, 0x7afbffff,
                   0xffe799ff, 0xe33f52ff, 0xa5a7feff, 0xb3db0dff},
    .amount = {{0x5560c4ff, 0x3f8fd6ff, 0x2fbdb8ff, 0x6fd977ff, 0xd3e04aff, 0xfff3a0ff}},
    .heat = {{0x3b1a7800, 0x5f259e66, 0xb02f8c94, 0xee5546b3, 0xffa12ec7, 0xfff08ad1}},
    .overfull = {{0xe01b2440, 0xed333b66, 0xf6484580, 0xff5a5294, 0xff7563a4, 0xff9478b0}},
};

const SpreadPalette *spread_palette(gboolean dark)
{
    return dark ? &dark_palette : &light_palette;
}

guint32 spread_colour_mix(guint32 from, guint32 to, double t)
{
    t = t > 0 ? MIN(t, 1) : 0;
    guint32 mixed = 0;
    for (int shift = 0; shift < 32; shift += 8)
        mixed |= (guint32)((from >> shift & 0xff) * (1 - t) + (to >> shift & 0xff) * t + 0.5)
                 << shift;
    return mixed;
}

guint32 spread_ramp_at(const SpreadRamp *ramp, double t)
{
    double position = (t > 0 ? MIN(t, 1) : 0) * (SPREAD_RAMP_STOPS - 1);
    int stop = MIN((int)position, SPREAD_RAMP_STOPS - 2);
    return spread_colour_mix(ramp->stops[stop], ramp->stops[stop + 1], position - stop);
}

guint32 spread_colour_for_dark(guint32 colour)
{
    double luma = spread_colour_luma(colour);
    if (luma >= MIN_UNCHANGED_LUMA || !spread_colour_is_visible(colour))
        return colour;

    /* A saturated colour is lightened as little as possible, to preserve its hue. */
    double red = spread_colour_channel(colour, 0);
    double green = spread_colour_channel(colour, 1);
    double blue = spread_colour_channel(colour, 2);
    double brightness = MAX(red, MAX(green, blue));
    double target = MAX(MIN_UNCHANGED_LUMA, LUMA_OF_BLACK - 0.7 * brightness);
    return spread_colour_mix(colour, colour | 0xffffff00, (target - luma) / (1 - luma));
}

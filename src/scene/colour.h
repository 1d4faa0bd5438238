/* Colours, as 0xRRGGBBAA without premultiplication, and the light and dark palettes. */
#pragma once

#include <glib.h>

#define SPREAD_N_CATEGORIES 10
#define SPREAD_RAMP_STOPS 6

typedef struct {
    guint32 stops[SPREAD_RAMP_STOPS];
} SpreadRamp;

typedef struct {
    guint32 background, text, faint_text, rule;
    guint32 node, edge;
    guint32 muted_node, muted_edge; /* used when colour encodes data */
    guint32 bundle, implied;        /* edges between communities, and edges usually hidden */
    guint32 accent, incoming, match;
    guint32 warp, rays;
    /* Any two are over 0.095 apart in Oklab, also with protanopia, deuteranopia or tritanopia. */
    guint32 categories[SPREAD_N_CATEGORIES];
    SpreadRamp amount, heat, overfull;
} SpreadPalette;

const SpreadPalette *spread_palette(gboolean dark);

/* `t` is clamped to 0 … 1 in both. */
guint32 spread_colour_mix(guint32 from, guint32 to, double t);
guint32 spread_ramp_at(const SpreadRamp *ramp, double t);

/* Channels 0 to 3 are red, green, blue and alpha, each from 0 to 1. */
static inline double spread_colour_channel(guint32 colour, int channel)
{
    return (colour >> (24 - 8 * channel) & 0xff) / 255.0;
}

static inline gboolean spread_colour_is_visible(guint32 colour)
{
    return (colour & 0xff) != 0;
}

static inline guint32 spread_colour_faded(guint32 colour, double opacity)
{
    return (colour & 0xffffff00) | (guint32)((colour & 0xff) * opacity + 0.5);
}

static inline double spread_colour_luma(guint32 colour)
{
    return 0.299 * spread_colour_channel(colour, 0) + 0.587 * spread_colour_channel(colour, 1) +
           0.114 * spread_colour_channel(colour, 2);
}

/* Lightens a colour, keeping its hue, if it has too little contrast with the dark background. */
guint32 spread_colour_for_dark(guint32 colour);

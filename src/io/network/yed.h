/* The graphics that yEd nests in a GraphML <data> element. */
#pragma once

#include "io/network/visual.h"
#include "io/network/xml.h"

/* Starts as all zeros. */
typedef struct {
    SpreadVisual visual;
    gboolean has_graphics;
    int n_realizers;   /* a group has one for its open state, and then one for its closed state */
    gboolean in_label; /* the next tag ends a label's text */
} SpreadYedGraphics;

/* For each tag inside the element. The network keeps the strings. */
void spread_yed_start(SpreadYedGraphics *graphics, SpreadNetwork *network, const SpreadXmlTag *tag);
void spread_yed_end(SpreadYedGraphics *graphics, SpreadNetwork *network, const SpreadXmlTag *tag);

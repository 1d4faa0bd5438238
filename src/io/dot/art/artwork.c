#include "io/dot/art/artwork.h"

SpreadArtwork *spread_artwork_new(void)
{
    SpreadArtwork *artwork = g_new0(SpreadArtwork, 1);
    artwork->sketches = g_array_new(FALSE, FALSE, sizeof(SpreadSketch));
    artwork->marks = g_array_new(FALSE, FALSE, sizeof(SpreadMark));
    artwork->points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    artwork->strands = g_array_new(FALSE, FALSE, sizeof(SpreadStrand));
    artwork->strings = g_string_chunk_new(4096);
    SpreadSketch blank = {.field = SPREAD_BOX_EMPTY};
    g_array_append_val(artwork->sketches, blank);
    return artwork;
}

void spread_artwork_free(SpreadArtwork *artwork)
{
    g_array_unref(artwork->sketches);
    g_array_unref(artwork->marks);
    g_array_unref(artwork->points);
    g_array_unref(artwork->strands);
    g_string_chunk_free(artwork->strings);
    g_free(artwork->nodes);
    g_free(artwork->subgraphs);
    g_free(artwork->edges);
    g_free(artwork);
}

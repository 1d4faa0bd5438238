/* The flags of each command, as they were typed. */
#pragma once

#include "cli/commands.h"

typedef struct {
    char **files, **outputs, **recipes, **overlays, **around, **where, **columns;
    char *layout, *unclutter, *objective, *backend, *seed, *threads;
    char *format, *size, *dpi, *step, *view, *colour_by, *size_by, *graph;
    char *hops, *follow, *from, *to, *collapse;
    gboolean weights, fan_out_nodes, stats, dark, transparent, no_labels, show_implied,
        allow_images;
    char *nodes, *input_format, *source_column, *target_column;
    gboolean directed, undirected;
    GHashTable *values; /* the methods' parameters, by name */
} SpreadCliFlags;

gboolean spread_flags_parse(SpreadCliFlags *flags, SpreadCommand command, char **arguments,
                            GError **error);
void spread_flags_clear(SpreadCliFlags *flags);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadCliFlags, spread_flags_clear)

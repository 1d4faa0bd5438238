/* The parsed command line, validated before any file is read. */
#pragma once

#include "cli/commands.h"
#include "io/input.h"
#include "recipe/query.h"
#include "recipe/recipe.h"
#include "render/export.h"

typedef struct {
    SpreadCommand command;
    char *path;
    SpreadReadOptions read_options;
    SpreadQuery *query;
    GPtrArray *recipes; /* SpreadRecipe: one, or one for each panel of a comparison */
    char **outputs;
    SpreadOutputFormat *formats; /* parallel to `outputs` */
    int n_outputs;
    char **columns; /* to add to CSV, or NULL */
    SpreadSceneOptions style;
    gboolean has_view; /* otherwise each panel uses its method's default view */
    SpreadExportOptions picture;
    int step; /* show this step of the last method, from 1; 0 for the result */
    gboolean stats;
    gboolean stats_on_stderr; /* because a drawing goes to standard output */
} SpreadCliOptions;

/* `arguments` follow the command's name. Fails with SPREAD_ERROR_USAGE; --help prints and exits. */
gboolean spread_cli_options_parse(SpreadCliOptions *options, SpreadCommand command,
                                  char **arguments, GError **error);
void spread_cli_options_clear(SpreadCliOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadCliOptions, spread_cli_options_clear)

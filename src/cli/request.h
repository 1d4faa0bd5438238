/* What the command line asks for, checked before any work begins. */
#pragma once

#include "io/input.h"
#include "recipe/recipe.h"
#include "render/export.h"

typedef enum {
    SPREAD_COMMAND_INFO,
    SPREAD_COMMAND_DRAW,
    SPREAD_COMMAND_COMPARE,
    SPREAD_COMMAND_ORDER,
    SPREAD_N_COMMANDS,
} SpreadCommand;

typedef struct {
    SpreadCommand command;
    char *path;
    SpreadReadOptions reading;
    GPtrArray *recipes; /* SpreadRecipe: one, or one for each panel of a comparison */
    char **outputs;
    SpreadFormat *formats; /* beside `outputs` */
    int n_outputs;
    SpreadStyle style;
    gboolean has_view; /* otherwise each panel picks its own kind of picture */
    SpreadExportOptions picture;
    int step; /* show this step of the last method, from 1; 0 for the result */
    gboolean stats;
} SpreadRequest;

/* `arguments` follow the command's name. Fails with SPREAD_ERROR_USAGE; --help prints and exits. */
gboolean spread_request_parse(SpreadRequest *request, SpreadCommand command, char **arguments,
                              GError **error);
void spread_request_clear(SpreadRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadRequest, spread_request_clear)

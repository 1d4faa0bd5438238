/* The table of commands, and the help texts built from it and those of methods and overlays. */
#pragma once

#include "core/method.h"

typedef enum {
    SPREAD_COMMAND_INFO,
    SPREAD_COMMAND_DRAW,
    SPREAD_COMMAND_COMPARE,
    SPREAD_COMMAND_ORDER,
    SPREAD_N_COMMANDS,
} SpreadCommand;

typedef struct {
    const char *name;
    const char *synopsis; /* these two are marked with N_() */
    const char *summary;
} SpreadCommandInfo;

extern const SpreadCommandInfo spread_commands[SPREAD_N_COMMANDS];

gboolean spread_command_offers(SpreadCommand command, SpreadMethodKind kind);

char *spread_help_commands(void);

/* The columns, and the methods of a command, each with its parameters. */
char *spread_help_methods(SpreadCommand command);

/* The help texts, built from the tables of commands, methods and overlays. */
#pragma once

#include "cli/request.h"

gboolean spread_command_offers(SpreadCommand command, SpreadMethodKind kind);

char *spread_help_commands(void);

/* The methods of a command, each with its parameters. */
char *spread_help_methods(SpreadCommand command);

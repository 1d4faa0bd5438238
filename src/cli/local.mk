graphspread_cli_SOURCES += \
	src/cli/commands.c \
	src/cli/commands.h \
	src/cli/execute.c \
	src/cli/execute.h \
	src/cli/flags.c \
	src/cli/flags.h \
	src/cli/json.c \
	src/cli/json.h \
	src/cli/main.c \
	src/cli/options.c \
	src/cli/options.h \
	src/cli/outputs.c \
	src/cli/outputs.h \
	src/cli/query-flags.c \
	src/cli/query-flags.h \
	src/cli/report.c \
	src/cli/report.h \
	src/cli/run-recipe.c \
	src/cli/run-recipe.h

graphspread_cli_SOURCES += \
	src/cli/flags.c \
	src/cli/flags.h \
	src/cli/help.c \
	src/cli/help.h \
	src/cli/json.c \
	src/cli/json.h \
	src/cli/main.c \
	src/cli/report.c \
	src/cli/report.h \
	src/cli/request.c \
	src/cli/request.h \
	src/cli/results.c \
	src/cli/results.h \
	src/cli/watch.c \
	src/cli/watch.h \
	src/cli/work.c \
	src/cli/work.h

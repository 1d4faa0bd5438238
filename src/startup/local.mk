startup_sources = \
	src/startup/locale.c \
	src/startup/locale.h \
	src/startup/malloc-tuning.c \
	src/startup/malloc-tuning.h \
	src/startup/openmp.c \
	src/startup/openmp.h \
	src/startup/out-of-memory.c \
	src/startup/out-of-memory.h

libspread_a_SOURCES += \
	src/analysis/bfs.c \
	src/analysis/bfs.h \
	src/analysis/components.c \
	src/analysis/components.h

graphspread_shapes_SOURCES = \
	src/shapes/draw.c \
	src/shapes/draw.h \
	src/shapes/main.c

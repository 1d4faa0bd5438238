libspread_a_SOURCES += \
	src/gl/context.c \
	src/gl/gl.h \
	src/gl/program.c \
	src/gl/target.c \
	src/gl/upload.c

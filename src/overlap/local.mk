libspread_a_SOURCES += \
	src/overlap/box-set.c \
	src/overlap/box-set.h \
	src/overlap/boxes.c \
	src/overlap/boxes.h \
	src/overlap/dots.c \
	src/overlap/dots.h \
	src/overlap/relax.c \
	src/overlap/settle.c \
	src/overlap/sweep.c

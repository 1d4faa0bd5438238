libspread_a_SOURCES += \
	src/overlap/bins.c \
	src/overlap/bins.h \
	src/overlap/box-set.c \
	src/overlap/box-set.h \
	src/overlap/boxes.c \
	src/overlap/clumps.c \
	src/overlap/compact.c \
	src/overlap/dots.c \
	src/overlap/legalise.c \
	src/overlap/overlap.h \
	src/overlap/pairwise.c \
	src/overlap/relax.c

libspread_a_SOURCES += \
	src/unclutter/correction.c \
	src/unclutter/correction.h \
	src/unclutter/corrections.h \
	src/unclutter/diffusion.c \
	src/unclutter/multigrid.c \
	src/unclutter/overlap.c \
	src/unclutter/transport.c

libspread_a_SOURCES += \
	src/unclutter/already-clear.c \
	src/unclutter/already-clear.h \
	src/unclutter/corrections.h \
	src/unclutter/diffusion.c \
	src/unclutter/multigrid.c \
	src/unclutter/overlap.c \
	src/unclutter/transport.c

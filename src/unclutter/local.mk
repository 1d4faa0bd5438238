libspread_a_SOURCES += \
	src/unclutter/corrections.h \
	src/unclutter/density.c \
	src/unclutter/density.h \
	src/unclutter/diffusion.c \
	src/unclutter/multigrid.c \
	src/unclutter/overlap.c \
	src/unclutter/transport.c \
	src/unclutter/unchanged.c \
	src/unclutter/unchanged.h

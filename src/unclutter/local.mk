libspread_a_SOURCES += \
	src/unclutter/context.c \
	src/unclutter/context.h \
	src/unclutter/corrections.h \
	src/unclutter/density.c \
	src/unclutter/density.h \
	src/unclutter/diffusion.c \
	src/unclutter/flow.c \
	src/unclutter/flow.h \
	src/unclutter/multigrid.c \
	src/unclutter/overlap.c \
	src/unclutter/transport.c \
	src/unclutter/warper.c \
	src/unclutter/warper.h

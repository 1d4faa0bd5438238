libspread_a_SOURCES += \
	src/unclutter/auto.c \
	src/unclutter/bundle.c \
	src/unclutter/communities-hidden.c \
	src/unclutter/communities.c \
	src/unclutter/communities.h \
	src/unclutter/correction.c \
	src/unclutter/correction.h \
	src/unclutter/corrections.h \
	src/unclutter/diffusion.c \
	src/unclutter/multigrid.c \
	src/unclutter/overlap.c \
	src/unclutter/route.c \
	src/unclutter/simplify.c \
	src/unclutter/transport.c

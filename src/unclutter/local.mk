libspread_a_SOURCES += \
	src/unclutter/assessment.c \
	src/unclutter/assessment.h \
	src/unclutter/auto.c \
	src/unclutter/bundle.c \
	src/unclutter/communities-hidden.c \
	src/unclutter/communities.c \
	src/unclutter/communities.h \
	src/unclutter/compaction.c \
	src/unclutter/compaction.h \
	src/unclutter/correction.c \
	src/unclutter/correction.h \
	src/unclutter/corrections.h \
	src/unclutter/diffusion.c \
	src/unclutter/implied-edges.c \
	src/unclutter/implied-edges.h \
	src/unclutter/multigrid.c \
	src/unclutter/overlap.c \
	src/unclutter/remaining-clutter.c \
	src/unclutter/remaining-clutter.h \
	src/unclutter/route.c \
	src/unclutter/simplify.c \
	src/unclutter/simplify.h \
	src/unclutter/step-sequence.c \
	src/unclutter/step-sequence.h \
	src/unclutter/summary.c \
	src/unclutter/summary.h \
	src/unclutter/transport.c

libspread_a_SOURCES += \
	src/route/bundle-curves.c \
	src/route/bundle-curves.h \
	src/route/bundle.c \
	src/route/bundle.h \
	src/route/clutter.c \
	src/route/clutter.h \
	src/route/edge-path.c \
	src/route/edge-path.h \
	src/route/labels.c \
	src/route/labels.h \
	src/route/obstacles.c \
	src/route/obstacles.h \
	src/route/reroute.c \
	src/route/reroute.h

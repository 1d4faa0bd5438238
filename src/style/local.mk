libspread_a_SOURCES += \
	src/style/cluster-boxes.c \
	src/style/cluster-boxes.h \
	src/style/edge-style.c \
	src/style/edge-style.h \
	src/style/fonts.c \
	src/style/fonts.h \
	src/style/graphviz-batch.c \
	src/style/graphviz-batch.h \
	src/style/labels.c \
	src/style/labels.h \
	src/style/links.c \
	src/style/links.h \
	src/style/resolve.c \
	src/style/resolve.h \
	src/style/sanitise.c \
	src/style/sanitise.h \
	src/style/shape-cache.c \
	src/style/shape-cache.h \
	src/style/shape-protocol.h \
	src/style/shape-reply.c \
	src/style/shape-reply.h \
	src/style/xdot.c \
	src/style/xdot.h

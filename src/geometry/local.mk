libspread_a_SOURCES += \
	src/geometry/grid.c \
	src/geometry/grid.h \
	src/geometry/kd-tree.c \
	src/geometry/kd-tree.h \
	src/geometry/occupancy-grid.c \
	src/geometry/occupancy-grid.h \
	src/geometry/procrustes.c \
	src/geometry/procrustes.h \
	src/geometry/segment-clipping.h \
	src/geometry/spline.c \
	src/geometry/spline.h \
	src/geometry/sweep.c \
	src/geometry/sweep.h

libspread_a_SOURCES += \
	src/measure/collisions.c \
	src/measure/extents.c \
	src/measure/measure.c \
	src/measure/measure.h \
	src/measure/neighbours.c \
	src/measure/pairs.c \
	src/measure/scores.h \
	src/measure/stress.c \
	src/measure/text-size.c \
	src/measure/text-size.h

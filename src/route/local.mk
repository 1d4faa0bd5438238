libspread_a_SOURCES += \
	src/route/reroute.c \
	src/route/reroute.h

libspread_a_SOURCES += \
	src/render/backend.c \
	src/render/backend.h \
	src/render/cairo.c \
	src/render/damage.c \
	src/render/damage.h \
	src/render/export.c \
	src/render/export.h \
	src/render/gl-renderer.c \
	src/render/gl-renderer.h \
	src/render/items.c \
	src/render/items.h \
	src/render/pdf-links.c \
	src/render/pdf-links.h \
	src/render/png.c \
	src/render/png.h \
	src/render/raster.c \
	src/render/raster.h \
	src/render/render-cache.c \
	src/render/render-cache.h \
	src/render/render-thread.c \
	src/render/render-thread.h \
	src/render/svg.c

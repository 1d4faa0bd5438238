libspread_a_SOURCES += \
	src/recipe/auto-layout.c \
	src/recipe/methods.c \
	src/recipe/recipe.c \
	src/recipe/recipe.h \
	src/recipe/run.c \
	src/recipe/save.c \
	src/recipe/save.h

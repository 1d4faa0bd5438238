libspread_a_SOURCES += \
	src/recipe/auto-layout.c \
	src/recipe/collapse.c \
	src/recipe/collapse.h \
	src/recipe/methods.c \
	src/recipe/query-apply.c \
	src/recipe/query-describe.c \
	src/recipe/query.c \
	src/recipe/query.h \
	src/recipe/recipe.c \
	src/recipe/recipe.h \
	src/recipe/run.c \
	src/recipe/save.c \
	src/recipe/save.h

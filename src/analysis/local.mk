libspread_a_SOURCES += \
	src/analysis/bfs.c \
	src/analysis/bfs.h \
	src/analysis/centrality.c \
	src/analysis/centrality.h \
	src/analysis/columns.c \
	src/analysis/columns.h \
	src/analysis/components.c \
	src/analysis/components.h \
	src/analysis/condition.c \
	src/analysis/condition.h \
	src/analysis/display-name.c \
	src/analysis/display-name.h \
	src/analysis/find-node.c \
	src/analysis/find-node.h \
	src/analysis/leiden.c \
	src/analysis/leiden.h \
	src/analysis/modularity.c \
	src/analysis/modularity.h \
	src/analysis/quotient.c \
	src/analysis/quotient.h \
	src/analysis/reach.c \
	src/analysis/reach.h \
	src/analysis/suggestions.c \
	src/analysis/suggestions.h

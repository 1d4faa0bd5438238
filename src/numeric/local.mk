libspread_a_SOURCES += \
	src/numeric/aggregation.c \
	src/numeric/aggregation.h \
	src/numeric/cholesky.c \
	src/numeric/cholesky.h \
	src/numeric/contraction.c \
	src/numeric/contraction.h \
	src/numeric/detached-call.c \
	src/numeric/detached-call.h \
	src/numeric/eigen.c \
	src/numeric/eigen.h \
	src/numeric/eigen/block.c \
	src/numeric/eigen/block.h \
	src/numeric/eigen/laplacian-solver.c \
	src/numeric/eigen/laplacian-solver.h \
	src/numeric/eigen/lobpcg.c \
	src/numeric/eigen/power.c \
	src/numeric/eigen/ritz.c \
	src/numeric/eigen/ritz.h \
	src/numeric/eigen/solvers.h \
	src/numeric/greedy-aggregation.c \
	src/numeric/greedy-aggregation.h \
	src/numeric/poisson.c \
	src/numeric/poisson.h \
	src/numeric/scalar-grid.c \
	src/numeric/scalar-grid.h \
	src/numeric/seeds.c \
	src/numeric/seeds.h

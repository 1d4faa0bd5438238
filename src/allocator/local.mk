allocator_sources = \
	src/allocator/out-of-memory.c \
	src/allocator/out-of-memory.h

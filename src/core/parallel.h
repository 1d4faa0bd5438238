/* Multithreading by OpenMP, and SIMD by compiler vectorisation.
 *
 * A result must not depend on the number of threads. So no OpenMP reduction or atomic adds
 * floating-point numbers: sum fixed blocks, then add the blocks in order. */
#pragma once

#include <omp.h>

/* Marks a hot kernel that is compiled once for each vector width and chosen when the program
 * starts. Put it on a row or block function called from the parallel loop: clang does not clone
 * the body of a loop that OpenMP has outlined. */
#if defined(HAVE_TARGET_CLONES) && !defined(__SANITIZE_THREAD__) && !defined(__clang_analyzer__)
#define SPREAD_VECTORISED                                                                          \
    __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define SPREAD_VECTORISED
#endif

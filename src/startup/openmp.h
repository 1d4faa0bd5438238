/* The wait policy of OpenMP's threads.
 *
 * GCC's runtime spins for milliseconds at every barrier. That is fastest on an idle machine, but
 * ten times slower when other programs use the cores. It reads its settings from the environment
 * only, before main(), so a program that wants others must set them and execute itself again. */
#pragma once

#include <glib.h>

/* Restarts the program with a short spin, which takes about 8 ms. Returns if OMP_WAIT_POLICY or
 * GOMP_SPINCOUNT is set already, or the program cannot be executed. Call it first in main(). */
void spread_openmp_limit_spinning(char **argv);

/* Whether another process is running at this moment. TRUE if the system does not say. */
gboolean spread_machine_is_busy(void);

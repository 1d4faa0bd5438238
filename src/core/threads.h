/* How OpenMP's threads wait for each other. */
#pragma once

/* Makes a waiting thread sleep after a short spin. GCC's runtime otherwise spins for milliseconds
 * at every barrier, which makes a method ten times slower when other programs want the cores.
 * OMP_WAIT_POLICY and GOMP_SPINCOUNT overrule this. Each program calls it first. */
void spread_threads_init(void);

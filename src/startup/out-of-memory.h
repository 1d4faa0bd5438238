/* The last resort when an estimate of core/memory.h was too low: a failed allocation, in any
 * library, ends the program with a message and the status 1. */
#pragma once

typedef enum {
    SPREAD_EXIT_ON_ANY_FAILURE,
    /* A large request that fails returns NULL, since decoders, Cairo and CHOLMOD report that,
     * and what is left may be enough to carry on. If the caller is GLib, the program still ends. */
    SPREAD_EXIT_UNLESS_RECOVERABLE,
} SpreadOutOfMemoryPolicy;

/* Call it before any thread is started, and after the locale is set: it translates the message,
 * which cannot be done once memory has run out. */
void spread_out_of_memory_init(SpreadOutOfMemoryPolicy policy);

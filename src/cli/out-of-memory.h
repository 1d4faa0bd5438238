/* The last resort when an estimate of core/memory.h was too low: a failed allocation, in any
 * library, ends the batch program with a message and the status 1. */
#pragma once

/* Translates the message, which cannot be done once memory has run out. */
void spread_out_of_memory_init(void);

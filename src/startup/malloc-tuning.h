/* Tuning of malloc for batch runs. */
#pragma once

/* Grows the heap once, in address space only, and asks for huge pages there. A short run otherwise
 * spends up to half its time in page faults. Freed memory is then kept for reuse instead of being
 * returned, so this is for short-lived programs. Under a memory limit the heap is not grown. */
void spread_malloc_tune(void);

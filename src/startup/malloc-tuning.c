#include "startup/malloc-tuning.h"

#include "core/memory.h"

#if defined(__GLIBC__) && GLIB_SIZEOF_VOID_P == 8

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#define HEAP_BYTES (1 << 30)
#define HUGE_PAGE (2 << 20)
#define DEFAULT_TOP_PAD (128 << 10)

void spread_malloc_tune(void)
{
    mallopt(M_ARENA_MAX, 1); /* each further arena would take 64 MB of address space */
    if (spread_memory_is_limited())
        return;
    mallopt(M_TRIM_THRESHOLD, G_MAXINT);
    mallopt(M_MMAP_THRESHOLD, 4 * HUGE_PAGE);

    /* This block makes the heap grow, and fills it up to the first huge page; it is never touched.
     */
    static void *volatile filler;
    char *old_end = sbrk(0);
    gsize gap = 2 * HUGE_PAGE - GPOINTER_TO_SIZE(old_end) % HUGE_PAGE;
    mallopt(M_TOP_PAD, HEAP_BYTES);
    filler = malloc(gap);
    mallopt(M_TOP_PAD, DEFAULT_TOP_PAD);

    char *start = old_end + gap - HUGE_PAGE;
    char *end = sbrk(0);
    if (filler && end > start)
        madvise(start, end - start, MADV_HUGEPAGE);
}

#else

void spread_malloc_tune(void)
{
}

#endif

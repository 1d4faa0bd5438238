/* The program defines the allocation functions itself, so that every library calls these, and they
 * call the C library's. Left alone, GLib traps, OpenBLAS retries for ever, and others crash or
 * draw a picture with parts missing. */
#include "startup/out-of-memory.h"

#include <dlfcn.h>
#include <errno.h>
#include <glib/gi18n.h>
#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* More than an image of a 5K screen. Without memory for those, GTK cannot paint the window. */
#define LARGE_REQUEST (64 << 20)
/* A thread whose requests fail this often in a row is retrying for ever. */
#define MAX_FAILURES 100

static const char *message = N_("There is not enough memory to continue.\n");
static SpreadOutOfMemoryPolicy current_policy;

static void exit_if(gboolean failed)
{
    static int exiting;
    if (G_LIKELY(!failed))
        return;
    while (g_atomic_int_exchange(&exiting, TRUE))
        pause(); /* another thread is writing the message */
    G_GNUC_UNUSED gssize written = write(STDERR_FILENO, message, strlen(message));
    _exit(EXIT_FAILURE);
}

/* GLib does not translate these errors. */
static void on_glib_error(const char *domain, GLogLevelFlags level, const char *text, gpointer data)
{
    exit_if(strstr(text, "failed to allocate") != NULL);
    g_log_default_handler(domain, level, text, data);
}

void spread_out_of_memory_init(SpreadOutOfMemoryPolicy policy)
{
    message = _(message);
    current_policy = policy;
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
}

/* The sanitizers define these functions too. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(__clang_analyzer__)
#define IS_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define IS_SANITIZED
#endif
#endif

/* Before glibc 2.34, dlsym() itself allocated. */
#if !defined(IS_SANITIZED) && defined(__GLIBC__) && __GLIBC_MINOR__ >= 34

static void check(gboolean failed, size_t size)
{
    static _Thread_local int n_failures;
    n_failures = failed ? n_failures + 1 : 0;
    exit_if(failed && (current_policy == SPREAD_EXIT_ON_ANY_FAILURE || size < LARGE_REQUEST ||
                       n_failures > MAX_FAILURES));
}

static void *checked(void *block, size_t size)
{
    check(!block && size > 0 && errno == ENOMEM, size);
    return block;
}

static void *look_up(void **cache, const char *name)
{
    if (G_UNLIKELY(!g_atomic_pointer_get(cache)))
        g_atomic_pointer_set(cache, dlsym(RTLD_NEXT, name));
    return g_atomic_pointer_get(cache);
}

/* The definition that this file's hides. */
#define NEXT(function)                                                                             \
    ({                                                                                             \
        static void *cache;                                                                        \
        (__typeof__(&(function)))look_up(&cache, #function);                                       \
    })

void *malloc(size_t size)
{
    return checked(NEXT(malloc)(size), size);
}

void *calloc(size_t count, size_t size)
{
    size_t total;
    return checked(NEXT(calloc)(count, size),
                   g_size_checked_mul(&total, count, size) ? total : G_MAXSIZE);
}

void *realloc(void *block, size_t size)
{
    return checked(NEXT(realloc)(block, size), size);
}

void *aligned_alloc(size_t alignment, size_t size)
{
    return checked(NEXT(aligned_alloc)(alignment, size), size);
}

void *memalign(size_t alignment, size_t size)
{
    return checked(NEXT(memalign)(alignment, size), size);
}

int posix_memalign(void **block, size_t alignment, size_t size)
{
    int code = NEXT(posix_memalign)(block, alignment, size);
    check(code == ENOMEM, size);
    return code;
}

/* Only errno tells a stack that could not be mapped from a limit on the number of threads. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *data)
{
    errno = 0;
    int code = NEXT(pthread_create)(thread, attributes, run, data);
    exit_if(code != 0 && errno == ENOMEM);
    return code;
}

#endif

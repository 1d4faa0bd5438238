#include "core/memory.h"

#include "core/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Added to every need, for what no estimate counts: a thread's stack, fonts and plugins. */
#define RESERVE 24e6
/* A smaller need is compared with the resource limits only, which takes no file to be read unless
 * one is set. */
#define SMALL_NEED 4e6
#define KIBIBYTE 1024.0

/* The names of the memory controller's files in one version of Linux's control groups. */
typedef struct {
    const char *membership; /* in /proc/self/cgroup, before the group's path */
    const char *mount, *limit, *usage;
    const char *active_cache, *inactive_cache; /* in memory.stat */
} Controller;

static const Controller controllers[] = {
    {"0::", "/sys/fs/cgroup", "memory.max", "memory.current", "active_file ", "inactive_file "},
    {":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes",
     "total_active_file ", "total_inactive_file "},
};

/* Empty if the file cannot be read. */
static char *read_text(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

/* The number after `key` at the start of a line. */
static double number_after(const char *text, const char *key, double otherwise)
{
    const char *found = strstr(text, key);
    while (found && found > text && found[-1] != '\n')
        found = strstr(found + 1, key);
    if (!found)
        return otherwise;
    char *end;
    double number = g_ascii_strtod(found + strlen(key), &end);
    return end > found + strlen(key) ? number : otherwise;
}

static double left_by_limit(int resource, const char *usage_key)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    g_autofree char *status = read_text("/proc/self", "status");
    return (double)limit.rlim_cur - KIBIBYTE * number_after(status, usage_key, 0);
}

static double left_by_limits(void)
{
    return fmax(fmin(left_by_limit(RLIMIT_AS, "VmSize:"), left_by_limit(RLIMIT_DATA, "VmData:")),
                0);
}

gboolean spread_memory_is_limited(void)
{
    return isfinite(left_by_limits());
}

/* Cached files count as free, because the kernel drops them first. */
static double left_in_group(const Controller *controller, const char *folder)
{
    g_autofree char *limit = read_text(folder, controller->limit);
    if (!g_ascii_isdigit(*limit))
        return INFINITY;
    g_autofree char *usage = read_text(folder, controller->usage);
    g_autofree char *statistics = read_text(folder, "memory.stat");
    return number_after(limit, "", INFINITY) - number_after(usage, "", 0) +
           number_after(statistics, controller->active_cache, 0) +
           number_after(statistics, controller->inactive_cache, 0);
}

/* The limits of a group's ancestors apply too. */
static double left_by_controller(const Controller *controller, const char *memberships)
{
    g_autofree char *prefix = g_strconcat(controller->membership, "/", NULL);
    const char *path = strstr(memberships, prefix);
    if (!path)
        return INFINITY;
    path += strlen(controller->membership);
    g_autofree char *folder =
        g_strdup_printf("%s%.*s", controller->mount, (int)strcspn(path, "\n"), path);
    double left = INFINITY;
    for (; g_str_has_prefix(folder, controller->mount); *strrchr(folder, '/') = '\0')
        left = fmin(left, left_in_group(controller, folder));
    return left;
}

static double left_on_machine(void)
{
    g_autofree char *text = read_text("/proc", "meminfo");
    return KIBIBYTE *
           (number_after(text, "MemAvailable:", INFINITY) + number_after(text, "SwapFree:", 0));
}

double spread_memory_available(void)
{
    g_autofree char *memberships = read_text("/proc/self", "cgroup");
    double left = fmin(left_by_limits(), left_on_machine());
    for (gsize k = 0; k < G_N_ELEMENTS(controllers); k++)
        left = fmin(left, left_by_controller(&controllers[k], memberships));
    return fmax(left, 0);
}

gboolean spread_memory_check(double bytes, const char *subject, GError **error)
{
    double need = bytes + RESERVE;
    if (need <= (bytes < SMALL_NEED ? left_by_limits() : spread_memory_available()))
        return TRUE;
#ifdef __GLIBC__
    malloc_trim(0); /* the system counts what was freed as used until it is returned */
#endif
    double available = spread_memory_available();
    if (need <= available)
        return TRUE;
    g_autofree char *needed = g_format_size((guint64)fmin(need, (double)G_MAXINT64));
    g_autofree char *left = g_format_size((guint64)available);
    return spread_fail(error, SPREAD_ERROR_FAILED,
                       _("%s: not enough memory: about %s is needed, and %s is available"), subject,
                       needed, left);
}

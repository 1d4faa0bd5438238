#include "startup/openmp.h"

#include <unistd.h>

/* About a tenth of a millisecond: longer than most gaps between parallel loops. */
#define SPIN_COUNT "10000"

void spread_openmp_limit_spinning(char **argv)
{
    if (g_getenv("GOMP_SPINCOUNT") || g_getenv("OMP_WAIT_POLICY"))
        return;
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (program && g_setenv("GOMP_SPINCOUNT", SPIN_COUNT, FALSE))
        execv(program, argv);
}

/* The file's fourth field is the number of runnable tasks, this one included. */
gboolean spread_machine_is_busy(void)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents("/proc/loadavg", &text, NULL, NULL))
        return TRUE;
    g_auto(GStrv) fields = g_strsplit(text, " ", 0);
    return g_strv_length(fields) < 4 || g_ascii_strtoll(fields[3], NULL, 10) > 1;
}

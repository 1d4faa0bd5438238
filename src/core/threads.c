/* The runtime takes this setting only from the environment, and only while it is being loaded,
 * which is before main(). A program's .preinit_array runs earlier still, but cannot yet add a
 * variable. So the setting borrows the slot of PATH, which no library reads while it loads. */
#include "core/threads.h"

#include <stddef.h>
#include <unistd.h>

/* About a tenth of a millisecond: longer than most gaps between parallel loops. */
static char spin_setting[] = "GOMP_SPINCOUNT=10000";

static char *path;

#ifdef __GLIBC__

/* Not strncmp(), which a sanitizer replaces with one that is not ready yet. */
static int sets(const char *entry, const char *name)
{
    for (; *name && *entry == *name; entry++)
        name++;
    return !*name;
}

static void borrow_slot(int argc, char **argv, char **environment)
{
    char **slot = NULL;
    for (char **entry = environment; *entry; entry++) {
        if (sets(*entry, "GOMP_SPINCOUNT=") || sets(*entry, "OMP_WAIT_POLICY="))
            return;
        slot = sets(*entry, "PATH=") ? entry : slot;
    }
    if (!slot)
        return;
    path = *slot;
    *slot = spin_setting;
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(int, char **, char **) = borrow_slot;

#endif

/* A library may have moved the environment meanwhile, by adding a variable of its own. */
void spread_threads_init(void)
{
    for (char **entry = environ; path && *entry; entry++) {
        if (*entry == spin_setting)
            *entry = path;
    }
}

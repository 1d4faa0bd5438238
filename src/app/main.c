/* graphspread, the program with a window. */
#include "app/application.h"
#include "app/model/document.h"
#include "core/memory.h"
#include "startup/locale.h"
#include "startup/malloc-tuning.h"
#include "startup/openmp.h"
#include "startup/out-of-memory.h"

int main(int argc, char **argv)
{
    spread_openmp_limit_spinning(argv);
    /* Under a limit this only keeps malloc to one arena, without which the threads of GTK and
     * OpenGL reserve most of a gigabyte. */
    if (spread_memory_is_limited())
        spread_malloc_tune();
    spread_locale_init();
    spread_out_of_memory_init(SPREAD_EXIT_UNLESS_RECOVERABLE);

    /* An instance that is already running could not read this one's standard input. */
    GApplicationFlags flags = G_APPLICATION_HANDLES_OPEN;
    for (int k = 1; k < argc; k++) {
        if (g_str_equal(argv[k], "-")) {
            argv[k] = SPREAD_STANDARD_INPUT;
            flags |= G_APPLICATION_NON_UNIQUE;
        }
    }
    g_autoptr(GApplication) application = spread_application_new(flags);
    return g_application_run(application, argc, argv);
}

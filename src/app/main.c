/* graphspread, the program with a window. */
#include "app/application.h"
#include "app/model/document.h"
#include "startup/locale.h"
#include "startup/openmp.h"

int main(int argc, char **argv)
{
    spread_openmp_limit_spinning(argv);
    spread_locale_init();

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

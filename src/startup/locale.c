#include "startup/locale.h"

#include <glib/gi18n.h>
#include <locale.h>

void spread_locale_init(void)
{
    const char *directory = g_getenv("GRAPHSPREAD_LOCALEDIR");
    setlocale(LC_ALL, "");
    bindtextdomain(PACKAGE_TARNAME, directory ? directory : LOCALEDIR);
    bind_textdomain_codeset(PACKAGE_TARNAME, "UTF-8");
    textdomain(PACKAGE_TARNAME);
}

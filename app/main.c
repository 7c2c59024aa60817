#include "application.h"

#include <glib/gi18n.h>
#include <locale.h>

int main(int argc, char **argv)
{
    if (!setlocale(LC_ALL, ""))
        g_debug("The locale is not installed");
    bindtextdomain(GETTEXT_PACKAGE, TC_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    g_set_application_name(_("Typecase"));

    g_autoptr(TcLookup) lookup = tc_lookup_new(tc_installation_new());
    g_autoptr(TcApplication) application = tc_application_new(lookup);
    return g_application_run(G_APPLICATION(application), argc, argv);
}

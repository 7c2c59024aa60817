#include "application.h"
#include "base/program.h"

#include <glib/gi18n.h>

int main(int argc, char **argv)
{
    tc_program_start_translations();
    g_set_application_name(_("Typecase"));

    g_autoptr(TcLookup) lookup = tc_lookup_new(tc_installation_new());
    g_autoptr(TcApplication) application = tc_application_new(lookup);
    return g_application_run(G_APPLICATION(application), argc, argv);
}

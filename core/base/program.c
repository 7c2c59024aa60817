#include "base/program.h"

#include <glib/gi18n.h>
#include <locale.h>

char *tc_program_folder(const char *built, const char *installed)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *own = g_path_get_dirname(program ? program : "/");
    /* Built programs lie at any depth below the build folder, which has this file. */
    for (g_autofree char *folder = g_strdup(own); strrchr(folder, '/'); *strrchr(folder, '/') = '\0') {
        g_autofree char *sign = g_build_filename(folder, "resources", "gschemas.compiled", NULL);
        if (g_file_test(sign, G_FILE_TEST_EXISTS))
            return g_build_filename(folder, built, NULL);
    }
    return g_build_filename(own, "..", "share", installed, NULL);
}

void tc_program_start_translations(void)
{
    g_autofree char *folder = tc_program_folder("po", "locale");
    if (!setlocale(LC_ALL, ""))
        g_debug("The locale is not installed");
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

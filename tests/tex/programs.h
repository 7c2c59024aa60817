/* The TeX programs that lie beside the tests. */
#pragma once

#include <glib.h>

static inline char *read_program(const char *name)
{
    g_autofree char *path = g_build_filename(PROGRAMS_FOLDER, name, NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

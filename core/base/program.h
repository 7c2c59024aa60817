/* Where the running program finds its own data: in its build folder, or where it was installed or moved to.
 */
#pragma once

#include <glib.h>

/* `built` is the folder's path below the build folder, and `installed` its path below share/. */
char *tc_program_folder(const char *built, const char *installed);
/* Call it first in main(). */
void tc_program_start_translations(void);

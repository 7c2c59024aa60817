#include "check/package.h"

gboolean tc_package_knows_code(const char *code)
{
    return TRUE;
}

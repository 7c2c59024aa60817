/* A font as a property list for people to read, and for pltotf or vptovf to compile to the same font. */
#pragma once

#include "font/vf.h"

/* With `vf`, the text is that of a VPL file. Lig/kern steps that no character reaches are left out. */
char *tc_pl_write(const TcTfm *tfm, const TcVf *vf);

/* A virtual font as a VF file. */
#pragma once

#include "font/vf.h"

/* The check sum, the design size and the widths are those of `tfm`, so that the two files agree. */
GBytes *tc_vf_write(const TcVf *vf, const TcTfm *tfm);

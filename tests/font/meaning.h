/* A font as text that is the same for any two files that typeset the same. */
#pragma once

#include "font/vf.h"

/* `vf` may be NULL. Check sums, font numbers, the order of steps and the spelling of moves do not count. */
char *tc_font_meaning(const TcTfm *tfm, const TcVf *vf);
/* The same for a TFM file and a VF file, or NULL, which must have no fault. */
char *tc_font_files_meaning(GBytes *tfm_file, GBytes *vf_file);
/* Fails at the first line that differs. */
void tc_assert_same_lines(const char *what, const char *actual, const char *expected);

/* A small font package with nothing wrong, made of Latin Modern's files under other names. */
#pragma once

#include "check/package.h"
#include "support/support.h"

/* It is flat, and has the family zz in T1, in TS1 and in an encoding ZZ of its own. zzr8t is virtual. */
TcScratch *tc_sound_package_new(void);
/* Replaces the first `old` in a file. For a TFM or VF file, that is done in its property list, which is
 * compiled again; the font's other file stays as it is. An `old` of NULL stands for the whole file, and a
 * `new` of NULL deletes it. */
void tc_sound_package_change(TcScratch *scratch, const char *file, const char *old, const char *new);
TcPackage *tc_sound_package_check(const TcScratch *scratch);
/* "error missing-tfm t1zz.fd:3" for each finding, between commas. A binary file has no line. */
char *tc_package_summarize(const TcPackage *package);

/* One way to spell out an encoding, from our reader and from real fontinst.
 *
 * Items stand between "; ". A slot reads "102 f LIG:i:fi larger=F top=a rep=b", and the boundaries, which
 * follow the slots, "left start LIG:a:b" and "right 255 end". */
#pragma once

#include "fontinst/etx.h"
#include "support/support.h"

/* `body` between the lines \relax, \encoding and \endencoding, so that it starts on line 3. */
char *tc_probe_wrap(const char *body);
/* The slots in the order of execution, and the boundaries. */
char *tc_probe_slots(const TcEtx *etx);
/* Fails unless fontinst, with no error, sees the same slots and variables in each file as we do. A name is
 * one for \inputetx, of a file in `scratch` or in the installation. */
void tc_assert_same_as_fontinst(TcScratch *scratch, const char *const *names);

/* A font as a TFM file, with the dimensions that pltotf would give it. */
#pragma once

#include "font/shared-steps.h"

/* NULL, with an error at `place` that says what to cut, if the lig/kern table does not fit. The font must be
 * one that TeX can load; this does not look for ligature loops. `names` has a name or NULL for each slot, for
 * the message, and may be NULL. */
GBytes *tc_tfm_write(const TcTfm *tfm, const TcSharedSteps *shared, const char *const *names, TcSpan place,
                     TcDiagnostics *diagnostics);
/* The check sum that pltotf gives a font which has none. */
guint32 tc_tfm_sum_widths(const TcTfm *tfm);

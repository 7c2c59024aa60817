/* The lines of an AFM file as entries of its model. */
#pragma once

#include "font/afm.h"

/* Fills the empty arrays of `afm` from its source. The indices of its glyphs are left to the caller. */
void tc_afm_parse(TcAfm *afm, GCancellable *cancellable, TcDiagnostics *diagnostics);

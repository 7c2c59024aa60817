/* An AFM file as the TeX font that has its widths, kerns and ligatures. */
#pragma once

#include "font/afm.h"
#include "font/tfm.h"

/* Encoded glyphs keep their codes. Others fill the free slots, those that ligatures make first. `names` gets
 * each slot's glyph name or NULL, which the AFM file owns. */
TcTfm *tc_afm_to_tfm(const TcAfm *afm, const char *names[TC_SLOT_COUNT]);

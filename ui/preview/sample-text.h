/* Text that shows a font well before the user has typed any. */
#pragma once

#include "state/font-choice.h"

/* A sentence with ligatures, kerns and accents for a Latin font; for another, some of what it has. */
char *tc_sample_text(const TcFontChoice *choice);
/* One word, which can be cut off after any letter. */
char *tc_sample_word(const TcFontChoice *choice);
/* LaTeX text for every character of the font, from A on and with no ligatures between them. */
char *tc_sample_repertoire(const TcFontChoice *choice);
/* Why a sample is blank, or boxes, or in the error font: the first error, or else the last warning that
 * bears on it. NULL if all is well. */
char *tc_sample_fault(const TcFontChoice *choice);

/* Text that shows a font well before the user has typed any. */
#pragma once

#include "state/font-choice.h"

/* A sentence with ligatures, kerns and accents for a Latin font; for another, some of what it has. */
char *tc_sample_text(const TcFontChoice *choice);

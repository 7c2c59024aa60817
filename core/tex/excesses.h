/* The files that passed a limit, for a job whose many readers would each take as long to find that out.
 * Safe on any thread. */
#pragma once

#include "tex/reader.h"

typedef struct TcExcesses TcExcesses;

TcExcesses *tc_excesses_new(void);
void tc_excesses_free(TcExcesses *excesses);

/* From now on the reader notes the file in which it stops at a limit, and stops at once, with the same error,
 * at a file that is noted. Borrows `excesses`. */
void tc_tex_share_excesses(TcTex *tex, TcExcesses *excesses);

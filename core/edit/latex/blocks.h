/* The short way to write a search path. A block is one of:
 *   four parts between slashes, each a name, ? for "any", or * for that of the current font;
 *   an encoding such as T1, for its ordinary commands, or ? for LaTeX's defaults;
 *   TeX in braces. */
#pragma once

#include "latex/relenc.h"

#define TC_USUAL_BLOCKS "*/*/*/* */*/?/* */*/?/? */?/?/?"

/* Each block as TcPathBlock has its text. NULL if `notation` is no list of blocks between spaces. */
GStrv tc_blocks_parse(const char *notation);
char *tc_block_notation(const TcPathBlock *block);
/* Whether the text can stand between the braces of a definition, on one line. */
gboolean tc_is_macro_body(const char *text, gboolean has_parameter);

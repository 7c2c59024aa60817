/* Text from a user, as the argument of \comment. */
#pragma once

#include "base/limits.h"
#include "base/source.h"

/* One line that TeX reads as one argument, also in a skipped branch or in a macro's body. LaTeX markup
 * stays; the bytes are in the character set of `source`. */
char *tc_comment_escape(const char *text, const TcSource *source);
/* Breaks escaped text that starts at `column` into lines. */
char *tc_comment_wrap(const char *escaped, guint column, const char *line_break);

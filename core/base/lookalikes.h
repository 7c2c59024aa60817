/* Characters that come with text from a web page or a word processor, and only look like what was meant. */
#pragma once

#include "base/diagnostics.h"

/* Where invisible characters are reported. Visible ones are only ever reported beside a problem. */
typedef enum {
    TC_LOOKALIKES_ANYWHERE,
    TC_LOOKALIKES_BESIDE_PROBLEMS, /* for a file that may be about these very characters */
} TcLookalikeScope;

/* Warns of the first in each line, outside comments. Call it when `list` holds the file's other problems. */
void tc_lookalikes_report(TcDiagnostics *list, TcSource *source, TcLookalikeScope scope);

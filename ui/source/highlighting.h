/* Syntax colours for GtkSourceView. */
#pragma once

#include "edit/kind.h"

#include <gtksourceview/gtksource.h>

/* Sets up GtkSourceView on first use, which the first frame need not wait for. */
void tc_highlighting_init(void);
/* Sets the language, and keeps the colours in step with the light or dark style. */
void tc_highlighting_apply(GtkSourceBuffer *buffer, const char *language);
const char *tc_highlighting_language(TcKind kind);

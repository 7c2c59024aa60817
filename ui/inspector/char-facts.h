/* What a TeX font's metrics say, as rows of a list. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

/* Of a character that the session's font has. */
void tc_char_facts_add(GtkListBox *list, const TcSession *session, int slot);
void tc_font_facts_add(GtkListBox *list, const TcFont *font);
/* "5.56 pt" */
char *tc_points_format(gint64 scaled);

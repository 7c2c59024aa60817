/* What freeing a slot costs and changes, in words and glyphs. */
#pragma once

#include "edit/latex/freeing.h"
#include "state/session.h"

#include <gtk/gtk.h>

/* Replaces what `box` holds. It keeps nothing of `freeing`; the session is that of the ETX file. */
void tc_free_report_show(GtkWidget *box, const TcSession *session, const TcFreeing *freeing);

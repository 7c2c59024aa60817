/* What the widgets for relenc have in common. */
#pragma once

#include "check/findings.h"
#include "state/session.h"

#include <gtk/gtk.h>

typedef void (*TcRefused)(GtkWidget *owner, const char *reason);

/* Edits the document of the view that holds `owner`, in the background. `refused` may be NULL. */
void tc_variants_edit(GtkWidget *owner, const TcIntent *intents, guint count, TcRefused refused);

/* A warning or an error with its icon. */
GtkWidget *tc_note_new(const TcDiagnostic *diagnostic);
/* The same with its place and its fix. It borrows `finding`. */
GtkWidget *tc_note_new_for_finding(const TcFinding *finding);

/* One line that gives way when there is no room. `style` may be NULL. */
GtkWidget *tc_short_label_new(const char *bytes, const char *style);
/* Appends `child`, and gives it. */
GtkWidget *tc_box_add(GtkWidget *box, GtkWidget *child);
gboolean tc_widget_holds_focus(GtkWidget *widget);
void tc_widget_name_for_readers(GtkWidget *widget, const char *bytes);
/* Makes these the choices, and selects `chosen` or else the first. */
void tc_drop_down_offer(GtkDropDown *drop_down, const GPtrArray *choices, const char *chosen);
/* NULL if it has no choices. */
const char *tc_drop_down_text(GtkDropDown *drop_down);

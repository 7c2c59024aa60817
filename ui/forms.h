/* What the forms that edit a file have in common. */
#pragma once

#include "fonts/picker.h"
#include "state/session.h"

/* The entry's text without spaces around it. */
char *tc_form_text(GtkEditable *entry);
/* The base in which the user reads and types slots. */
int tc_form_number_base(const TcSession *session);
/* NULL hides the label. */
void tc_form_complain(GtkLabel *complaint, const char *message);
/* As tc_session_edit_all. The reason for a refusal stays in `complaint`. */
gboolean tc_form_edit(TcSession *session, const TcIntent *intents, guint count, GtkLabel *complaint);
/* The button's picker, emptied. `picked` gets `owner`, the value and the picker. */
TcPicker *tc_form_picker(GtkMenuButton *button, const char *title, const char *placeholder, GCallback picked,
                         gpointer owner);

enum { TC_MAX_SUGGESTIONS = 6 };

/* Lets the arrow keys, and in a popover Tab, put the list's rows into the entry. A click also activates it.
 */
void tc_suggestions_attach(GtkListBox *list, GtkEditable *entry);
/* Whether the entry is changing because a row was picked, so that the list must stay. */
gboolean tc_suggestions_are_completing(GtkListBox *list);
void tc_suggestions_clear(GtkListBox *list);
/* `picture` may be NULL. */
void tc_suggestions_add(GtkListBox *list, const char *text, GtkWidget *picture);
gboolean tc_suggestions_are_full(GtkListBox *list);

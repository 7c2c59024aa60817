/* Adds, moves and removes the text commands of a .def file.
 * Signals: "slot-changed" (int, or -1) as the slot is typed, and "declared" (const char *usage). */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcCommandForm, tc_command_form, TC, COMMAND_FORM, GtkBox)

void tc_command_form_bind(TcCommandForm *self, TcSession *session);
/* A slot of -1 leaves its field empty. */
void tc_command_form_fill(TcCommandForm *self, const char *usage, int slot);
void tc_command_form_set_slot(TcCommandForm *self, int slot);
/* These edit the file. The reason for a refusal stays in the form. */
void tc_command_form_declare(TcCommandForm *self, int slot, const char *text);
void tc_command_form_remove(TcCommandForm *self, const char *text);

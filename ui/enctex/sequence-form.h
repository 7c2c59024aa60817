/* The form that adds, changes and removes a rule. */
#pragma once

#include "enctex/parts.h"

G_DECLARE_FINAL_TYPE(TcSequenceForm, tc_sequence_form, TC, SEQUENCE_FORM, GtkBox)

GtkWidget *tc_sequence_form_new(TcSession *session);
/* What was typed stays if the rule is the same as before. */
void tc_sequence_form_show(TcSequenceForm *self, const TcRule *rule);
/* Makes it the form for a new rule. `bytes` may be NULL. */
void tc_sequence_form_blank(TcSequenceForm *self, GBytes *bytes);
void tc_sequence_form_remove(TcSequenceForm *self);
/* The rule of `table` that the form has last asked for, if it is there by now. It is given only once. */
const TcRule *tc_sequence_form_take_result(TcSequenceForm *self, const TcByteTable *table);

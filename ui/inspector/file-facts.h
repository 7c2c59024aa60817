/* What a file says beyond its slots: boundaries, font dimensions, variables or header lines. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcFileFacts, tc_file_facts, TC, FILE_FACTS, GtkBox)

void tc_file_facts_bind(TcFileFacts *self, TcSession *session);

/* Shows the lines that saving would change. */
#pragma once

#include "edit/document.h"

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(TcReview, tc_review, TC, REVIEW, AdwWindow)

/* Emits "response" once, with "save" or "cancel". */
TcReview *tc_review_present(GtkWindow *parent, TcDocument *document);

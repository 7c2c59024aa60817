/* The Ligatures view: the table and the chains, the stepper below them, and the editor in their place. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcLigaturesView, tc_ligatures_view, TC, LIGATURES_VIEW, TcView)

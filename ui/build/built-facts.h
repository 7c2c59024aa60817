/* The rows that say what a driver's font is made of, and what is wrong with it. They borrow nothing. */
#pragma once

#include "proof/build-proof.h"

#include <gtk/gtk.h>

/* Each replaces the rows of `list`. */
void tc_built_facts_show(GtkListBox *list, const TcBuiltFont *font);
void tc_built_ingredients_show(GtkListBox *list, const TcBuiltFont *font);
void tc_built_problems_show(GtkListBox *list, const TcBuildProof *proof, const TcBuiltFont *font);

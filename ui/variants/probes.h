/* A search in words. */
#pragma once

#include "latex/relenc.h"

#include <gtk/gtk.h>

/* Replaces the rows by one for each name that is tried. It keeps nothing of `search`, which may be NULL. */
void tc_probes_list(GtkListBox *list, const TcVariantSearch *search);

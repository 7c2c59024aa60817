/* Accents as Unicode has them. */
#pragma once

#include <glib.h>

/* The combining form of an accent that stands alone, or 0. `text` may be NULL. */
gunichar tc_accent_combining_form(const char *text);

/* Changes to the bytes of a file. */
#pragma once

#include <glib.h>

/* Puts `text` in place of the bytes from `start` up to `end`. */
typedef struct {
    guint start, end;
    GBytes *text;
} TcPatch;

/* An array of TcPatch that owns their texts. */
GArray *tc_patches_new(void);
void tc_patches_add(GArray *patches, guint start, guint end, const char *text, gsize length);
/* One patch that turns `old` into `new`, or none if they are the same. */
GArray *tc_patches_between(GBytes *old, GBytes *new);
/* Patches must not overlap; those at one place apply in the order given. If `inverse` is not NULL, it gets
 * the patches that turn the result back into `bytes`. */
GBytes *tc_patches_apply(const GArray *patches, GBytes *bytes, GArray *inverse);

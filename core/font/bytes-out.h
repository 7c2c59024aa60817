/* What the writers of TFM and VF files share. */
#pragma once

#include <glib.h>

/* The lowest `length` bytes of `number`, big-endian. */
static inline void tc_put_number(GString *out, gint64 number, guint length)
{
    while (length-- > 0)
        g_string_append_c(out, (char)((guint64)number >> 8 * length));
}

static inline void tc_put_byte(GString *out, gint64 number)
{
    tc_put_number(out, number, 1);
}

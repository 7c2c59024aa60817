#include "font/binary.h"

#include <glib/gi18n-lib.h>

guint32 tc_binary_unsigned(const TcSource *source, guint offset, guint length)
{
    guint32 number = 0;
    for (guint index = 0; index < length; index++)
        number = number << 8 | (guint8)source->data[offset + index];
    return number;
}

gint32 tc_binary_signed(const TcSource *source, guint offset, guint length)
{
    const gint64 number = tc_binary_unsigned(source, offset, length);
    const gint64 range = (gint64)1 << (8 * length);
    return (gint32)(2 * number >= range ? number - range : number);
}

gboolean tc_binary_refuse(TcDiagnostics *diagnostics, const char *code, TcSpan span, const char *format,
                          va_list arguments)
{
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    tc_diagnostics_add(diagnostics, TC_ERROR, code, span, _("%s (byte %u)"), cause, span.start);
    return FALSE;
}

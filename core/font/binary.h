/* What the readers of TFM and VF files share. */
#pragma once

#include "base/diagnostics.h"

/* Big-endian numbers of one to four bytes, which the caller knows to be in the file. */
guint32 tc_binary_unsigned(const TcSource *source, guint offset, guint length);
gint32 tc_binary_signed(const TcSource *source, guint offset, guint length);

/* Adds an error that also gives the byte's offset, as lines mean nothing here. Returns FALSE. */
gboolean tc_binary_refuse(TcDiagnostics *diagnostics, const char *code, TcSpan span, const char *format,
                          va_list arguments) G_GNUC_PRINTF(4, 0);

/* METAFONT's packed bitmaps. For one thread at a time. */
#pragma once

#include "base/diagnostics.h"
#include "font/face.h"

typedef struct TcPk TcPk;

/* NULL, with an error that names the cause, for a damaged file. */
TcPk *tc_pk_read(TcSource *source, TcDiagnostics *diagnostics);
void tc_pk_free(TcPk *pk);

const TcSource *tc_pk_source(const TcPk *pk);
guint32 tc_pk_checksum(const TcPk *pk);
/* In dots per inch, when the font is set at its design size. */
double tc_pk_resolution(const TcPk *pk);
gboolean tc_pk_has(const TcPk *pk, int slot);
/* The black pixels as rectangles, which any surface can draw at any size. Unpacked on first use.
 * NULL if the character is absent, damaged or past the limits. */
const TcOutline *tc_pk_outline(TcPk *pk, int slot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcPk, tc_pk_free)

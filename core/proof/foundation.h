/* The metrics that an ETX or MTX file is shown on: a font, and MTX files on top of it.
 * Never changed once read. */
#pragma once

#include "edit/model.h"

typedef struct {
    TcMetrics *metrics; /* NULL for a file that brings its own raw glyphs */
    GStrv layers;       /* the MTX files, by name or path */
    TcDiagnostics *diagnostics;
} TcFoundation;

/* `font` is an AFM, Type 1, OpenType or TrueType file, or NULL. With NULL for `layers`, it takes those of
 * fontinst's own files that serve `subject` best. */
TcFoundation *tc_foundation_read(const TcModel *subject, const char *font, const char *const *layers,
                                 const TcReadOptions *options);
void tc_foundation_free(TcFoundation *foundation);
gboolean tc_foundation_depends_on(const TcFoundation *foundation, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFoundation, tc_foundation_free)

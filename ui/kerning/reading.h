/* A session's kerns as a table, compared with those of the saved text. */
#pragma once

#include "kerning/table.h"
#include "state/session.h"

typedef struct {
    TcModel *model;
    TcKernTable *table; /* NULL until it has run */

    TcKernSource source;
    const char *names[TC_SLOT_COUNT], *texts[TC_SLOT_COUNT];
    TcLookup *lookup;
    TcGlyphList *glyph_list;
    TcModel *saved_model; /* NULL if the kerns cannot be edited */
    TcKernTable *saved;
} TcKernReading;

/* NULL while the session loads. `earlier`, which may be NULL, can spare the reading of the saved text. */
TcKernReading *tc_kern_reading_new(TcSession *session, const TcKernReading *earlier);
/* For an AFM or MTX file, any thread may do this at any time; otherwise it must be before the session
 * changes. */
void tc_kern_reading_run(TcKernReading *reading);
TcKernReading *tc_kern_reading_ref(TcKernReading *reading);
void tc_kern_reading_unref(TcKernReading *reading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcKernReading, tc_kern_reading_unref)

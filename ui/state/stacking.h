/* Reads an MTX file on top of other metrics in a thread, while the main thread verifies the edit that made
 * the file's text. One after the other, the two readings of a long file would not fit in a frame. */
#pragma once

#include "fontinst/metrics.h"

typedef struct TcStacking TcStacking;

/* `base` may be NULL. */
TcStacking *tc_stacking_start(TcMetrics *base, TcSource *source, TcLookup *lookup);
gboolean tc_stacking_is_of(const TcStacking *stacking, const TcMetrics *base, const TcSource *source);
/* Waits, and hands over the metrics and their problems. Only freeing may follow. */
TcMetrics *tc_stacking_finish(TcStacking *stacking, TcDiagnostics **diagnostics);
void tc_stacking_free(TcStacking *stacking);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcStacking, tc_stacking_free)

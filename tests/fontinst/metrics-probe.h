/* Lists of metric files, read by us and by real fontinst. */
#pragma once

#include "fontinst/metrics.h"
#include "support/support.h"

/* Writes `body` between the lines \relax, \metrics and \endmetrics, so that it starts on line 3. */
void tc_probe_write_mtx(TcScratch *scratch, const char *name, const char *body);
/* Reads a list such as "ptmr8a scaled 800,mine", of files in `scratch` or in the installation. */
TcMetrics *tc_probe_read_list(TcScratch *scratch, const char *list, TcDiagnostics *diagnostics);
/* Fails unless neither finds an error, and both see the same boxes, packets, kerns (with the hidden ones, in
 * order) and font variables after each list. */
void tc_assert_same_metrics(TcScratch *scratch, const char *const *lists);
/* Whether fontinst's integer of this name is set. */
gboolean tc_probe_int(const TcMetrics *metrics, const char *name, int *value);

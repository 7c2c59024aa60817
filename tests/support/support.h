/* What the tests share. A function here that cannot do its work fails the test. */
#pragma once

#include "base/diagnostics.h"
#include "base/lookup.h"

/* Starts GLib's test framework and the lookup. The seed is fixed unless TC_TEST_SEED gives another. */
void tc_test_init(int *argc, char ***argv);
/* The same numbers for the same seed and `stream`. */
GRand *tc_test_random(guint stream);

/* One for the process, as kpathsea demands. Both are borrowed. */
TcLookup *tc_test_lookup(void);
const TcReadOptions *tc_test_options(void);
/* A new lookup, as on a system with no TeX on PATH. */
TcLookup *tc_test_lookup_without_tex(void);
/* The path of a file of the installed TeX. */
char *tc_test_installed(const char *name);

/* A new empty folder, which is removed with all that it holds. */
typedef struct {
    char *path;
} TcScratch;

TcScratch *tc_scratch_new(void);
void tc_scratch_free(TcScratch *scratch);
/* These three give a path that lives as long as `scratch`. Writing makes any folders in `name`. */
const char *tc_scratch_path(TcScratch *scratch, const char *name);
const char *tc_scratch_write(TcScratch *scratch, const char *name, const char *text);
const char *tc_scratch_write_bytes(TcScratch *scratch, const char *name, const void *data, gsize size);
char *tc_scratch_read(TcScratch *scratch, const char *name);
TcSource *tc_scratch_source(TcScratch *scratch, const char *name, const char *text);

/* Runs a program in the folder and gives its exit status. `output` and `errors` may be NULL. */
int tc_scratch_run(TcScratch *scratch, const char *const *arguments, char **output, char **errors);
/* Runs "tex", "etex" or "latex" on `text` as job.tex, and gives the log, in which lines are not broken.
 * An error from TeX fails the test. */
char *tc_scratch_run_tex(TcScratch *scratch, const char *engine, const char *text);

/* "code@line:column" for each diagnostic, between spaces. */
char *tc_test_summarize(const TcDiagnostics *diagnostics);

/* `expected` is a whole summary, such as "unknown-command@3:1 open-group@5:7", or "" for none. */
#define tc_assert_diagnostics(diagnostics, expected)                                                         \
    tc_test_check_diagnostics(diagnostics, expected, __FILE__, __LINE__)
void tc_test_check_diagnostics(const TcDiagnostics *diagnostics, const char *expected, const char *file,
                               int line);

#define tc_assert_contains(text, part) tc_test_check_contains(text, part, __FILE__, __LINE__)
void tc_test_check_contains(const char *text, const char *part, const char *file, int line);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcScratch, tc_scratch_free)

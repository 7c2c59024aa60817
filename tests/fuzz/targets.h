/* What the fuzzer and the replay test do with a file. A broken promise fails an assertion. */
#pragma once

#include "edit/kind.h"
#include "support/support.h"

typedef struct {
    TcKind kind;
    TcSource *source;
    TcReadOptions options; /* they find the input's files, and no installed ones */
    TcDiagnostics *diagnostics;
} TcFuzzInput;

typedef struct {
    const char *name;
    const char *seeds; /* a pattern for the paths of installed files, or "-" */
    TcKind kind;
    void (*run)(const TcFuzzInput *input);
} TcFuzzTarget;

/* The last has no name. */
extern const TcFuzzTarget tc_fuzz_targets[];

/* The bytes are the file fuzz.EXTENSION. In a text, each line "%FILE NAME" starts a further file. */
void tc_fuzz_run(const TcFuzzTarget *target, GBytes *bytes, GCancellable *cancellable);

void tc_fuzz_check_diagnostics(const TcDiagnostics *diagnostics);

/* fonts.c */
void tc_fuzz_pk(const TcFuzzInput *input);
/* files.c */
void tc_fuzz_model(const TcFuzzInput *input);
void tc_fuzz_log(const TcFuzzInput *input);
void tc_fuzz_file_index(const TcFuzzInput *input);
void tc_fuzz_draft(const TcFuzzInput *input);
/* programs.c */
void tc_fuzz_tex(const TcFuzzInput *input);
void tc_fuzz_driver(const TcFuzzInput *input);
void tc_fuzz_text(const TcFuzzInput *input);

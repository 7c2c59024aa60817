/* Runs the real typecase-cli in a scratch folder, as the fixture of a test. */
#pragma once

#include "support/support.h"

#define RUN(run, status, ...) tc_run_program(run, status, (const char *[]){TC_CLI, __VA_ARGS__, NULL})

typedef struct {
    TcScratch *scratch;
    char *output, *errors;
} Run;

/* Fails unless the program exits with `status`. */
void tc_run_program(Run *run, int status, const char *const *arguments);
void tc_run_tear_down(Run *run, gconstpointer data);
/* `expected` is the JSON, with ' for ", of all matches of a JSONPath in the output. */
void tc_run_assert_matches(const Run *run, const char *path, const char *expected);

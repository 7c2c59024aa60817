/* fontinst's general language, which encodings, metrics and drivers share: variables, integer
 * expressions, conditionals and loops. */
#pragma once

#include "tex/reader.h"

typedef enum { TC_VARIABLE_INT, TC_VARIABLE_STRING, TC_VARIABLE_DIMEN, TC_VARIABLE_KINDS } TcVariableKind;

typedef struct {
    TcTex *tex;
    TcSymbol result;
    TcSymbol next_round;
    TcSymbol first_operation;
    guint rounds;
    /* Every name that was ever set, in that order; it may have been unset since. */
    GPtrArray *names[TC_VARIABLE_KINDS];
    GHashTable *noted;
} TcFontinst;

TcFontinst *tc_fontinst_new(const TcReadOptions *options, TcDiagnostics *diagnostics);
void tc_fontinst_free(TcFontinst *fontinst);

int tc_fontinst_evaluate(TcFontinst *fontinst, const TcTokens *expression);

/* A variable lives in a control sequence, as in fontinst, so that groups and \csname treat it alike. */
TcSymbol tc_fontinst_variable(const TcFontinst *fontinst, TcVariableKind kind, const char *name);
void tc_fontinst_set_int(TcFontinst *fontinst, const char *name, int value);
/* The text of a string or dimension variable. */
char *tc_fontinst_variable_text(const TcFontinst *fontinst, TcSymbol variable);

/* The parts of the language, each in its own file. */
void tc_fontinst_install_variables(TcFontinst *fontinst);
void tc_fontinst_install_expressions(TcFontinst *fontinst);
void tc_fontinst_install_flow(TcFontinst *fontinst);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFontinst, tc_fontinst_free)

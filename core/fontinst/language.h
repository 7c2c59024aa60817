/* One reader of fontinst's language. Any file may use any command, so each reader has them all: variables,
 * integer expressions, conditionals and loops, and the commands of encodings and of metrics. */
#pragma once

#include "base/arena.h"
#include "fontinst/etx.h"
#include "tex/reader.h"

typedef enum { TC_VARIABLE_INT, TC_VARIABLE_STRING, TC_VARIABLE_DIMEN, TC_VARIABLE_KINDS } TcVariableKind;

/* What it means that a file asks for the size of a glyph that is not set. */
typedef enum {
    TC_MISSING_FAILS,
    TC_MISSING_WARNS,   /* an encoding with no font */
    TC_MISSING_UNKNOWN, /* metrics with no font; this also goes for an integer variable */
} TcMissing;

typedef struct TcEtxReading TcEtxReading;
typedef struct TcMetricsReading TcMetricsReading;
typedef struct TcDefinitions TcDefinitions;
typedef struct TcSlotting TcSlotting;

/* The optional packages that change what built-in commands do. */
typedef enum { TC_PACKAGE_BOXES, TC_PACKAGE_MULTISLOT, TC_PACKAGE_OLD_CONVENTIONS, TC_PACKAGES } TcPackage;

/* One item in the list of encodings of \installfont. */
typedef struct {
    TcSource *source;
    gboolean is_mtx; /* its raw glyphs keep their slots */
} TcEncodingFile;

typedef struct {
    TcSymbol result;
    /* No file can name these. */
    TcSymbol next_round;
    TcSymbol first_operation;
    TcSymbol journal_length;
    TcSymbol packages[TC_PACKAGES]; /* a constant once loaded */
} TcOwnSymbols;

/* The context of every command. */
typedef struct {
    TcTex *tex;
    const TcReadOptions *options;
    TcDiagnostics *diagnostics;
    TcEtxReading *encoding;
    TcMetricsReading *metrics;
    TcSlotting *slotting; /* only while a font is made */
    TcFinder finder;
    TcFlags assignment_flags; /* of \setint and its kin, which are global inside \installfonts */
    TcMissing missing;
    gboolean unknown; /* set when a number depends on something missing; whoever asks clears it first */
    TcOwnSymbols own;
    guint rounds;
    /* Every name that was ever set, in that order; it may have been unset since. */
    GPtrArray *names[TC_VARIABLE_KINDS];
    GHashTable *noted;
} TcFontinst;

/* language.c */
/* A reader for `source` that goes on from `base`, or else has read the preloads. */
TcFontinst *tc_fontinst_new(TcMetrics *base, TcSource *source, TcMissing missing,
                            const TcReadOptions *options, TcDiagnostics *diagnostics);
void tc_fontinst_free(TcFontinst *fontinst);
void tc_fontinst_set_finder(TcFontinst *fontinst, TcFinder finder);
/* A new reference, or NULL. */
TcSource *tc_fontinst_load(const TcFontinst *fontinst, const char *name, const TcSource *referrer,
                           GError **error);
void tc_fontinst_run(TcFontinst *fontinst, const TcTokens *tokens);
/* Reads the macro `before` and then a file with a header. */
void tc_fontinst_input(TcInvocation *call, const char *name, const char *before);
/* The same, to the end of the file, and not from within a command. */
void tc_fontinst_run_file(TcFontinst *fontinst, TcSource *source, const char *before);
void tc_fontinst_load_package(TcFontinst *fontinst, TcPackage package);
gboolean tc_fontinst_has_package(const TcFontinst *fontinst, TcPackage package);

/* arguments.c */
TcCommandPlace tc_fontinst_place(const TcInvocation *call, guint arguments);
TcSpelledName tc_fontinst_name(TcInvocation *call, guint index, TcArena *arena);
const char *tc_fontinst_name_text(TcInvocation *call, guint index, TcArena *arena);
/* Moves `ending` to the command, if that stands in the same file. */
void tc_fontinst_note_ending(const TcInvocation *call, TcSpan *ending);
/* The items between commas, each expanded. */
GStrv tc_fontinst_split(TcFontinst *fontinst, const TcTokens *list);
/* The item that starts at `*start`, which moves past its comma. */
TcTokens tc_fontinst_next_item(const TcTokens *list, guint *start);
int tc_fontinst_dimen(TcFontinst *fontinst, const TcTokens *tokens);
/* Characters as TeX would read them from a file. */
void tc_fontinst_append_word(TcTokens *tokens, const char *word, const TcToken *origin);
/* The same in braces. */
void tc_fontinst_append_argument(TcTokens *tokens, const char *word, const TcToken *origin);
void tc_fontinst_give_number(TcInvocation *call, int number);

/* integers.c */
int tc_fontinst_evaluate(TcFontinst *fontinst, const TcTokens *expression);
/* As \scale does. */
int tc_fontinst_scale(TcFontinst *fontinst, const TcToken *cause, int value, int thousandths);

/* variables.c */
/* A variable lives in a control sequence, as in fontinst, so that groups and \csname treat it alike. */
TcSymbol tc_fontinst_variable(const TcFontinst *fontinst, TcVariableKind kind, const char *name);
TcSymbol tc_fontinst_note_variable(TcFontinst *fontinst, TcVariableKind kind, const char *name);
void tc_fontinst_set_int(TcFontinst *fontinst, const char *name, int value);
int tc_fontinst_get_int(TcFontinst *fontinst, TcSymbol variable);
/* FALSE, leaving `value` alone, if it is not set. */
gboolean tc_fontinst_find_int(TcFontinst *fontinst, const char *name, int *value);
void tc_fontinst_set_text(TcFontinst *fontinst, TcVariableKind kind, const char *name, const char *text);
/* NULL if it is not set. */
char *tc_fontinst_find_text(const TcFontinst *fontinst, TcVariableKind kind, const char *name);
/* The text of a string or dimension variable. */
char *tc_fontinst_variable_text(const TcFontinst *fontinst, TcSymbol variable);
/* TcEtxVariable: those that are set. */
GArray *tc_fontinst_list_variables(const TcFontinst *fontinst, TcVariableKind kind, TcArena *arena);

/* flow.c: the text up to \then */
gboolean tc_fontinst_read_test(TcInvocation *call, TcArgument *argument);

/* definitions.c */
/* The number that a token in this source has. */
guint16 tc_fontinst_add_source(TcFontinst *fontinst, TcSource *source);
/* `noted` is from tc_tex_note_meanings. */
gboolean tc_definitions_are_as_noted(const TcFontinst *fontinst, const GArray *noted);
TcDefinitions *tc_definitions_save(TcFontinst *fontinst);
/* Gives `fontinst` its TeX reader. */
void tc_definitions_restore(const TcDefinitions *definitions, TcFontinst *fontinst);
/* Defines, in the present group, what `definitions` has. They go on from `shared`, which this reader saved.
 */
void tc_definitions_adopt(const TcDefinitions *definitions, const TcDefinitions *shared,
                          TcFontinst *fontinst);
void tc_definitions_free(TcDefinitions *definitions);

/* etx.c */
/* Runs the files once more. The result has no variables and no metrics. */
TcEtx *tc_fontinst_run_encodings(TcFontinst *fontinst, const TcEncodingFile *files, guint count);
TcEtxReading *tc_etx_reading_new(TcFontinst *fontinst, TcSource *source);
void tc_etx_reading_free(TcEtxReading *reading);

/* The metrics folder */
TcMetricsReading *tc_metrics_reading_new(TcFontinst *fontinst, TcMetrics *base, TcSource *source);
/* Ends the reading. */
TcMetrics *tc_fontinst_keep_state(TcFontinst *fontinst);
/* The state so far, while the reading goes on. */
TcMetrics *tc_fontinst_copy_state(TcFontinst *fontinst);
void tc_fontinst_note_variables_of(TcFontinst *fontinst, const TcMetrics *metrics);
/* Whether \setcommand may define it. The commands of bbox.sty always work, but yield unless it is loaded. */
gboolean tc_fontinst_is_free(const TcFontinst *fontinst, TcSymbol command);
void tc_metrics_reading_free(TcMetricsReading *reading);

/* The parts of the language, each in its own file. */
void tc_fontinst_install_variables(TcFontinst *fontinst);
void tc_fontinst_install_expressions(TcFontinst *fontinst);
void tc_fontinst_install_flow(TcFontinst *fontinst);
void tc_fontinst_install_encoding(TcFontinst *fontinst);
void tc_fontinst_install_slotting(TcFontinst *fontinst);
void tc_fontinst_install_metrics(TcFontinst *fontinst);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFontinst, tc_fontinst_free)

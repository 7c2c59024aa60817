/* What the commands of typecase-cli share. */
#pragma once

#include "edit/model.h"
#include "font/font-set.h"
#include "json.h"

typedef enum {
    TC_EXIT_DONE,
    TC_EXIT_BAD_INPUT, /* the file has errors, or the edit is refused */
    TC_EXIT_FAILED,    /* bad usage, or a file that cannot be found, read or written */
} TcExit;

typedef struct {
    TcReadOptions options;
    /* The options of these names; NULL or FALSE if not given. */
    char *output, *tfm, *font, *tolerance;
    char *switches; /* --then */
    GStrv ignored;  /* --ignore */
    gboolean fix;
    GStrv loads, metrics;
    gboolean slots, trace, tds;
    gboolean decode, encode;
    gboolean wants_json, version;

    TcJson *json; /* the answer, printed at exit; NULL without --json */
    TcJson *diagnostics;
    gboolean json_begun; /* the command has printed the opening brace, and members with a comma after each */
} TcCli;

/* `words` is what follows the command's name, without the options. */
TcExit tc_cli_show(TcCli *cli, char **words);
TcExit tc_cli_build(TcCli *cli, char **words);
TcExit tc_cli_edit(TcCli *cli, char **words);
TcExit tc_cli_enctex(TcCli *cli, char **words);
TcExit tc_cli_metrics(TcCli *cli, char **words);
TcExit tc_cli_diff(TcCli *cli, char **words);
TcExit tc_cli_explain(TcCli *cli, char **words);
TcExit tc_cli_check(TcCli *cli, char **words);
TcExit tc_cli_resolve(TcCli *cli, char **words);
TcExit tc_cli_shape(TcCli *cli, char **words);
TcExit tc_cli_typeset(TcCli *cli, char **words);
TcExit tc_cli_variant(TcCli *cli, char **words);
TcExit tc_cli_command(TcCli *cli, char **words);
void tc_cli_list_operations(GString *out);

/* "f(102)", or "(12)" where ASCII has nothing to print. */
typedef struct {
    char text[16];
} TcSlotName;

TcSlotName tc_cli_slot_name(int slot);

/* Output. Each of these makes text from files safe to show. */

void tc_cli_print_line(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* The two arguments of a %*s that is `columns` wide, which printf would count in bytes. */
#define TC_FIELD(columns, text) tc_cli_field_bytes(columns, text), (text)
int tc_cli_field_bytes(int columns, const char *text);
void tc_cli_report(TcCli *cli, const TcDiagnostics *diagnostics);
/* Shows a line of progress on standard error, until it is cleared. Both do nothing unless that is a terminal.
 */
void tc_cli_show_progress(guint done, guint total, const char *name, void *data);
void tc_cli_clear_progress(void);
/* For a problem in standard input, which is no source; its span is not used. */
void tc_cli_report_stream(TcCli *cli, const TcDiagnostic *diagnostic, guint64 line, guint64 column);
/* For problems that have no place in a file. All return TC_EXIT_FAILED. */
TcExit tc_cli_fail(TcCli *cli, const char *code, const char *format, ...) G_GNUC_PRINTF(3, 4);
TcExit tc_cli_fail_io(TcCli *cli, const GError *error);
TcExit tc_cli_fail_kind(TcCli *cli, const char *name);

/* Real TeX with encTeX as the judge of tables. */
#pragma once

#include "enctex/table.h"
#include "support/support.h"

/* A folder with a format in it. */
TcScratch *tc_judge_new(void);

/* Fails unless TeX, after the table or TCX file `source`, agrees with us on every code and switch, on what
 * \write makes of each code, and on the tokens of `input`. */
void tc_judge_agree(TcScratch *judge, TcSource *source, GBytes *input);
/* The file that TeX makes by reading each line of `input` and writing it unexpanded. */
GBytes *tc_judge_echo(TcScratch *judge, TcSource *source, GBytes *input, int mubyteout);

/* `diagnostics` may be NULL; then an error fails the test. */
TcByteTable *tc_test_read_table(TcSource *source, TcDiagnostics *diagnostics);
TcByteTable *tc_test_table(const char *name, const char *text, TcDiagnostics *diagnostics);
/* A line for each line of input, which is fed in pieces of `piece` bytes. A token is the codes of its \string
 * with a dot after each, and then a space. */
char *tc_test_decode(const TcByteTable *table, GBytes *input, gsize piece);

/* What is wrong with a table that TeX reads without a complaint. */
#pragma once

#include "enctex/table.h"

/* Each of these says how the round trip fails (translated), or gives NULL if it does not. */

/* \write gives the token's bytes, and TeX reads them again, as with an .aux file. */
char *tc_byte_table_token_trip(const TcByteTable *table, const TcTableToken *token);
/* TeX reads a byte to which the table gives another code, and writes that code. */
char *tc_byte_table_byte_trip(const TcByteTable *table, guchar byte);

/* Warns of statements that replace each other, of failed round trips, and of rules that upset encTeX. */
void tc_byte_table_check(const TcByteTable *table, TcDiagnostics *diagnostics);

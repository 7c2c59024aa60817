/* From tokens to the bytes that \write puts in a file. */
#pragma once

#include "enctex/table.h"

/* Values of \mubyteout. */
typedef enum { TC_WRITE_PLAIN, TC_WRITE_CHARACTERS, TC_WRITE_COMMANDS } TcWriteLevel;

/* What a value of \mubyteout converts. */
TcWriteLevel tc_write_level(int mubyteout);
/* Appends the bytes, and gives the rule that chose them or NULL. A command is taken not to expand. */
const TcRule *tc_byte_table_write(const TcByteTable *table, const TcTableToken *token, TcWriteLevel level,
                                  GByteArray *out);

/* Random tables over so few bytes that their rules overlap, and input for any table. */
#pragma once

#include "enctex/table.h"

/* With `line_rules`, some sequences hold the start or the end of a line. */
char *tc_generate_table(GRand *random, gboolean line_rules);
/* From one to three bytes, in ^^ form. */
char *tc_generate_sequence(GRand *random);
/* "\euro", or the ^^ form of a code. */
const char *tc_generate_token(GRand *random, gboolean command);
/* Lines of up to `pieces` whole or cut sequences of the table and other bytes, with all kinds of line end. */
GBytes *tc_generate_input(GRand *random, const TcByteTable *table, guint lines, guint pieces);

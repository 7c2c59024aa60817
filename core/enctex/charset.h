/* Typed text as the bytes of a file, for trying a table. */
#pragma once

#include "enctex/table.h"

/* By their names in iconv; UTF-8 comes first, and NULL last. */
extern const char *const tc_charsets[];

/* The index of the one that a table seems made for. Tables are named for their input first: 1250-t1.tex. */
guint tc_charset_guess(const TcByteTable *table, const char *file_name);
/* The encoding of the fonts that the file's name ends in, such as "IL2"; T1 if it tells of none. */
const char *tc_charset_guess_font_encoding(const char *file_name);

/* ^^c4 gives one byte. A character that the charset lacks is left out, and `*lacking` gets the first such,
 * or 0. */
GBytes *tc_charset_encode(const char *charset, const char *text, gunichar *lacking);
/* What is no character there, or cannot be seen, gets its ^^ form. Line feeds stay. */
char *tc_charset_decode(const char *charset, const guchar *bytes, gsize length);
/* A few characters that the table converts. */
char *tc_charset_sample(const char *charset, const TcByteTable *table);

/* Showing bytes from files as Unicode. */
#pragma once

#include <glib.h>

/* Valid UTF-8 without control characters: a stray byte reads as Latin-1, a control as TeX's ^^ form. */
char *tc_text_for_people(const char *bytes);

/* How an editor shows a whole file. Under either mapping, encoding the decoded text gives the same bytes. */
typedef enum { TC_MAPPING_UTF8, TC_MAPPING_LATIN1 } TcMapping;

TcMapping tc_mapping_detect(const char *bytes, gsize length);
char *tc_mapping_decode(TcMapping mapping, const char *bytes, gsize length);
/* A character that Latin-1 lacks becomes its UTF-8 bytes. */
GString *tc_mapping_encode(TcMapping mapping, const char *text, gsize length);
guint tc_mapping_count_characters(TcMapping mapping, const char *bytes, guint length);
guint tc_mapping_count_bytes(TcMapping mapping, const char *bytes, guint characters);

/* Appends `text` with each LF, CR or CRLF written as `newline`. */
void tc_text_append_lines(GString *out, const char *text, gsize length, const char *newline);

/* The answer of --json. JSON-GLib's tree takes ten times the memory, too much for a file at our limits. */
#pragma once

#include "base/source.h"

/* An object or an array. It owns all that is put into it. */
typedef struct TcJson TcJson;

TcJson *tc_json_new_object(void);
TcJson *tc_json_new_array(void);
void tc_json_free(TcJson *root);

/* Members keep their order, and one that is set again keeps its place. In an array, `key` is NULL.
 * Keys and texts are made safe to show. */

void tc_json_set_null(TcJson *parent, const char *key);
void tc_json_set_boolean(TcJson *parent, const char *key, gboolean truth);
/* NULL gives null. */
void tc_json_set_text(TcJson *parent, const char *key, const char *text);
/* A whole number has no fraction, and one that is not finite gives null. */
void tc_json_set_number(TcJson *parent, const char *key, double number);
void tc_json_set_numbers(TcJson *parent, const char *key, const double *numbers, guint count);
/* A negative slot gives null. */
void tc_json_set_slot(TcJson *parent, const char *key, int slot);
/* Sets "file" and "line", to null for a span with no source. */
void tc_json_set_place(TcJson *object, TcSpan span);
/* "line" in a text, else "offset". */
void tc_json_set_line_or_offset(TcJson *object, TcSpan span, gboolean text);
TcJson *tc_json_set_object(TcJson *parent, const char *key);
TcJson *tc_json_set_array(TcJson *parent, const char *key);
TcJson *tc_json_add_object(TcJson *array);
/* Keeps only the text of `value`, which is much smaller. */
void tc_json_set_copy(TcJson *parent, const char *key, const TcJson *value);

/* The object or array that was set with this key. */
TcJson *tc_json_member(const TcJson *object, const char *key);

/* `text` is UTF-8, and stays as it is. */
void tc_json_quote(const char *text, GString *out);
/* To standard output, without the braces. */
void tc_json_print_members(const TcJson *object);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcJson, tc_json_free)

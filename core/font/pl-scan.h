/* The syntax of property lists: nested (NAME values), and their numbers and strings. */
#pragma once

#include "font/tfm.h"

enum { TC_PL_NAME_BYTES = 32 };

typedef struct {
    TcSource *source;
    TcDiagnostics *diagnostics;
    guint at;
    guint properties;
    gboolean stopped; /* by a limit or the end of the file, which needs only one error */
} TcPlScanner;

typedef struct {
    char name[TC_PL_NAME_BYTES]; /* in capitals */
    TcSpan span;                 /* up to the name's end */
    guint errors;                /* how many there were before it */
} TcPlProperty;

/* Enters the next property, passing over comments. FALSE at the end of the list that holds it. */
gboolean tc_pl_open(TcPlScanner *scanner, TcPlProperty *property);
/* Leaves a property, and gives its whole span. */
TcSpan tc_pl_close(TcPlScanner *scanner, const TcPlProperty *property);
gboolean tc_pl_is(const TcPlProperty *property, const char *name);
/* The index of the property's name in a list that ends with NULL, or -1. */
int tc_pl_find(const TcPlProperty *property, const char *const *names);
/* Warns of a property that has no meaning where it stands, and passes over its values. */
void tc_pl_ignore(TcPlScanner *scanner, const TcPlProperty *property);
void tc_pl_error(TcPlScanner *scanner, const char *code, TcSpan span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* These report a bad value, give FALSE and leave their result alone. */
gboolean tc_pl_integer(TcPlScanner *scanner, guint32 largest, guint32 *number);
gboolean tc_pl_slot(TcPlScanner *scanner, int *slot);
gboolean tc_pl_real(TcPlScanner *scanner, TcFix *number);
/* Takes `word` if it comes next. */
gboolean tc_pl_accept(TcPlScanner *scanner, const char *word);
/* The rest of the property, with any inner parentheses. */
char *tc_pl_string(TcPlScanner *scanner);

/* The text behind a command and its arguments, which is what an edit patches. */
#pragma once

#include "base/source.h"

/* Where a command stands. */
typedef struct {
    TcSpan span;        /* with its arguments, if `written` */
    gboolean written;   /* spelled out there, not made by a macro or a loop */
    TcSpan caller;      /* if not: the macro call or loop that led to it */
    guint conditionals; /* how many it stands inside */
} TcCommandPlace;

/* An argument after expansion, and the text behind it. A span with no source is not spelled in a file. */
typedef struct {
    const char *text; /* NULL if the item is absent */
    TcSpan argument;  /* \lc{F}{f} */
    TcSpan spelling;  /* the f of that */
    guint prefix;     /* how much of `text` a macro put before the spelling */
} TcSpelledName;

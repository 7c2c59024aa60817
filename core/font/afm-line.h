/* The words and numbers of one line of an AFM file. */
#pragma once

#include "base/arena.h"
#include "base/diagnostics.h"

typedef struct {
    TcDiagnostics *diagnostics;
    TcArena *arena;
    TcSpan rest; /* what is still to be read */
    TcSpan word; /* the word read last */
    gboolean broken;
} TcAfmLine;

/* A semicolon is a word of its own. FALSE at the end of the line. */
gboolean tc_afm_line_next(TcAfmLine *line);
gboolean tc_afm_line_is(const TcAfmLine *line, const char *word);
/* The word read last, interned. */
const char *tc_afm_line_word(TcAfmLine *line);
/* The rest of the line, without blanks around it. */
const char *tc_afm_line_text(TcAfmLine *line);

/* Each reads the next word. If that is not what is asked for, it reports an error and sets `broken`. */
const char *tc_afm_line_name(TcAfmLine *line);
double tc_afm_line_number(TcAfmLine *line);
int tc_afm_line_integer(TcAfmLine *line);
int tc_afm_line_hexadecimal(TcAfmLine *line);

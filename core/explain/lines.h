/* The lines of a log as TeX meant them, before it broke them at the right margin. */
#pragma once

#include "base/source.h"

typedef struct {
    TcSource *source;
    guint width;         /* 0 if no line is broken */
    gboolean by_letters; /* XeTeX counts characters, and the other engines bytes */
    gboolean loose;      /* LuaTeX breaks a little early or late */
    gboolean after_statistics;
    guint next; /* where the line after `text` starts */
    GString *text;
    TcSpan span;
} TcLogLines;

/* `engine` may be NULL. */
void tc_log_lines_init(TcLogLines *lines, TcSource *source, const char *engine);
void tc_log_lines_clear(TcLogLines *lines);
/* FALSE at the end. */
gboolean tc_log_lines_next(TcLogLines *lines);
/* Makes the next call give the current line again. */
void tc_log_lines_back(TcLogLines *lines);

/* Whether only the start of a message looks like this. */
gboolean tc_log_starts_message(const char *text);
/* The length of "./a.tex:12: ", which -file-line-error puts before an error, or 0. */
gsize tc_log_error_prefix(const char *text);
/* The number in "l.12 ", with which TeX shows the place of an error, or 0. */
guint tc_log_context_line(const char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcLogLines, tc_log_lines_clear)

/* The layout of TeX source, and patches that follow it. */
#pragma once

#include "edit/plan.h"

/* The first offset from `offset` on that is in no blank, line end or % comment. */
guint tc_text_skip_filler(const TcSource *source, guint offset);
gboolean tc_text_starts_line(const TcSource *source, guint offset);
/* Whether nothing but blanks and a % comment follow on the line. */
gboolean tc_text_ends_line(const TcSource *source, guint offset);
gboolean tc_text_stands_alone(TcSpan span);
/* `span` and, if it stands alone, the % comment on its last line. */
TcSpan tc_text_with_remark(TcSpan span);
gboolean tc_text_contains(TcSpan span, const char *part);

/* The blanks at the start of the line that holds `offset`. */
char *tc_text_indentation(const TcSource *source, guint offset);
/* A line end and that indentation. */
char *tc_text_line_break(const TcSource *source, guint offset);
/* The same, with an empty line between if one stands above `offset`. */
char *tc_text_separator(const TcSource *source, guint offset);
/* The bytes of `span`, indented to start on the line that holds `destination`. */
GString *tc_text_reindent(TcSpan span, guint destination);

/* These two give `text` a line of its own if its neighbour has one. */
void tc_plan_insert_before(TcPlan *plan, TcSpan neighbour, const char *text);
void tc_plan_insert_after(TcPlan *plan, TcSpan neighbour, const char *text);
/* The same for lines with LF between them. A span at the end of the text stands for a new last line. */
void tc_plan_insert_lines(TcPlan *plan, TcSpan span, gboolean before, const char *lines);
/* Takes the lines too, if nothing else is on them. */
void tc_plan_remove(TcPlan *plan, TcSpan span);
/* Adds braces if the argument has none. */
void tc_plan_replace_argument(TcPlan *plan, TcSpan argument, const char *text);

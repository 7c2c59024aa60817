/* A command and its arguments, as they are spelled in a file. */
#pragma once

#include "latex/nfss.h"

typedef struct {
    TcSpan span;                        /* from the command to the end of its last argument */
    TcSpan arguments[TC_MAX_ARGUMENTS]; /* without their braces */
    guint count;
} TcWrittenCall;

/* `command` is the span of a control word. FALSE unless it spells `name` and `count` arguments follow. */
gboolean tc_call_read(TcSpan command, const char *name, guint count, TcWrittenCall *call);
/* Takes in one more argument, or one in [brackets]; FALSE, with no change, if none follows. */
gboolean tc_call_extend(TcWrittenCall *call);
gboolean tc_call_extend_optional(TcWrittenCall *call);
/* Moves `call` on to the next call of `name` in its file that is in no comment. */
gboolean tc_call_find_next(const char *name, guint count, TcWrittenCall *call);
/* The argument without the blanks and comments at its ends. */
TcSpan tc_call_trim(TcSpan argument);

/* The declaration of a shape or a text command. FALSE if a macro made it. */
gboolean tc_call_of_shape(const TcNfssShape *shape, TcWrittenCall *call);
gboolean tc_call_of_command(const TcTextCommand *command, TcWrittenCall *call);
/* "\DeclareTextSymbol" and so on. */
const char *tc_call_declarer(TcTextType type);

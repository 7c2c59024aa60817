/* For a dialect that changes how the bytes of a file become characters, as encTeX does. */
#pragma once

#include "base/limits.h"
#include "tex/reader.h"

typedef struct {
    guint length; /* of the bytes that match */
    gboolean is_symbol;
    guint32 code;     /* a character or a TcSymbol */
    gboolean inserts; /* the symbol comes before the bytes, and takes none */
    guint kept;       /* so many bytes after an inserted symbol are not converted; 0 for those that match */
} TcConversion;

typedef struct {
    void *context;
    /* What each of the 256 bytes becomes. A line keeps those that held when it was loaded. */
    const guchar *codes;
    /* How many characters `convert` must see; 0 while it is off. */
    guint (*reach)(void *context);
    /* Whether `text` begins with a sequence. A line's start is offered as an end-of-line character. */
    gboolean (*convert)(void *context, const guchar *text, guint length, TcConversion *conversion);
    /* `owner` has set a register or parameter. */
    void (*assigned)(void *context, TcSymbol variable, const TcToken *owner, TcFlags flags);
} TcTexRecoder;

/* Borrows `recoder`. Such a reader has no checkpoints and no image. */
void tc_tex_set_recoder(TcTex *tex, const TcTexRecoder *recoder);
/* Makes `name` a parameter, and returns its variable. */
TcSymbol tc_tex_add_parameter(TcTex *tex, const char *name, TcValueKind holds);

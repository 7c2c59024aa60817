/* From an intent to checked patches. The window and the command line both edit through this. */
#pragma once

#include "edit/model.h"
#include "edit/patch.h"

typedef enum {
    TC_EDIT_SET_GLYPH,       /* slot, glyph */
    TC_EDIT_CLEAR_SLOT,      /* slot */
    TC_EDIT_MOVE_SLOT,       /* slot, target */
    TC_EDIT_SWAP_SLOTS,      /* slot, target */
    TC_EDIT_SET_LIGATURE,    /* slot, op, next, glyph (the result) */
    TC_EDIT_REMOVE_LIGATURE, /* slot, next */
    TC_EDIT_SET_COMMENT,     /* slot, comment; an empty one removes it */
} TcOperation;

typedef struct {
    TcOperation operation;
    int slot, target;
    const char *glyph, *op, *next, *comment;
} TcIntent;

typedef struct {
    GArray *patches; /* TcPatch; empty if the file already is as asked, or if the edit is refused */
    TcModel *result; /* the patched file, read again; NULL if the edit is refused */
    /* Why it is refused, as one error, or else warnings about it. The error's span is where to look: the
     * macro or the other file that makes the item, if that is the cause. */
    TcDiagnostics *diagnostics;
} TcEdit;

/* Whether files of this kind have the operation at all. */
gboolean tc_edit_applies(TcKind kind, TcOperation operation);
/* Why `name` cannot be written as a glyph name in this kind of file (translated), or NULL if it can. */
const char *tc_edit_check_name(TcKind kind, const char *name);

/* Refuses unless the result differs from `model` by exactly the intent, with no new error. */
TcEdit *tc_edit_plan(TcModel *model, const TcIntent *intent, const TcReadOptions *options);
void tc_edit_free(TcEdit *edit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcEdit, tc_edit_free)

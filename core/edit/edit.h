/* From an intent to checked patches. The window and the command line both edit through this. */
#pragma once

#include "edit/model.h"
#include "edit/patch.h"
#include "latex/relenc.h"

/* Each operation, with the fields of TcIntent that it reads. */
typedef enum {
    TC_EDIT_SET_GLYPH, /* slot, glyph */
    /* In a .def file, these three take along every symbol, accent and composite of the slot in `encoding`. */
    TC_EDIT_CLEAR_SLOT, /* slot */
    TC_EDIT_MOVE_SLOT,  /* slot, target */
    TC_EDIT_SWAP_SLOTS, /* slot, target; with an empty slot it is a move */
    /* An ETX file takes the first glyph of a ligature from `slot`, all others from `left`. */
    TC_EDIT_SET_LIGATURE,    /* slot or left, op, next, glyph (the result); an AFM file has only LIG */
    TC_EDIT_REMOVE_LIGATURE, /* slot or left, next */
    TC_EDIT_SET_COMMENT,     /* slot, comment; an empty one removes it */

    TC_EDIT_SET_SHAPE,      /* shape, spec */
    TC_EDIT_REMOVE_SHAPE,   /* shape */
    TC_EDIT_SET_SYMBOL,     /* encoding, command, slot */
    TC_EDIT_SET_ACCENT,     /* encoding, command, slot */
    TC_EDIT_SET_COMPOSITE,  /* encoding, command, argument, slot */
    TC_EDIT_REMOVE_COMMAND, /* encoding, command, and argument for a composite */

    /* relenc. Each also mends or removes the declarations of its subject that the package gets wrong. */
    TC_EDIT_SET_PATH,       /* scope ("T1R" or "T1R/zcm"), spec (blocks, as latex/blocks.h has them) */
    TC_EDIT_REMOVE_PATH,    /* scope */
    TC_EDIT_SET_VARIANT,    /* scope ("T1R/zcm/?/a"), command, argument, form, slot or spec (a body), role */
    TC_EDIT_REMOVE_VARIANT, /* scope, command, argument */
    TC_EDIT_MAKE_VARIABLE,  /* encoding, command, argument */

    TC_EDIT_SET_KERN,    /* left, next, amount, over_base */
    TC_EDIT_REMOVE_KERN, /* left, next, over_base */
    TC_EDIT_KERN_LIKE,   /* glyph, like, sides: on those sides, `glyph` gets just the kerns that `like` has */
    TC_EDIT_SET_WIDTH,   /* glyph, amount */

    /* `op` is "xordcode", "xchrcode" or "xprncode"; or a switch such as "mubytein", with a slot of -1. */
    TC_EDIT_SET_CODE,    /* op, slot, target (the value) */
    TC_EDIT_REMOVE_CODE, /* op, slot; it gets its initial value */
    /* `command` is a token, `argument` its bytes and `op` the form, as enctex/notation.h spells them. */
    TC_EDIT_SET_SEQUENCE, /* command, argument, op or NULL; left, next, like may name the rule it replaces */
    TC_EDIT_REMOVE_SEQUENCE, /* argument; command and op narrow it down, or are NULL */
} TcOperation;

/* A glyph's left side is kerned by the pairs in which it comes second. */
typedef enum { TC_SIDE_LEFT = 1, TC_SIDE_RIGHT = 2, TC_SIDE_BOTH = 3 } TcSides;

/* In a property list, a glyph's name is its decimal slot number, or this for the edge of a word. */
#define TC_BOUNDARY_NAME "boundary"

typedef struct {
    TcOperation operation;
    int slot, target;
    TcSides sides;
    const char *glyph, *op, *next, *comment;

    const char *left, *like;
    double amount; /* in thousandths of an em */

    const char *shape;    /* "T1/ptm/m/n" */
    const char *spec;     /* a size list, such as "<->ptmr8t" */
    const char *encoding; /* NULL for the model's own */
    const char *command;  /* with its backslash */
    const char *argument; /* "a" or "\i" */

    const char *scope;
    TcVariantForm form;
    /* Counts only with `role_is_known`, which a caller sets if it has seen what is variable, perhaps in a
     * .def file that is not saved. Otherwise the planner finds out. */
    TcVariantRole role;
    gboolean role_is_known;

    gboolean over_base; /* an MTX file's kern must also win over the metrics that are read before it */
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
/* What is wrong with the intent whatever the file holds (translated), or NULL. */
const char *tc_edit_check(TcKind kind, const TcIntent *intent);

/* Refuses unless the result differs from `model` by exactly the intent, with no new error. */
TcEdit *tc_edit_plan(TcModel *model, const TcIntent *intent, const TcReadOptions *options);
/* All the intents in their order, or none. Kerns in a row share one reading of the file. */
TcEdit *tc_edit_plan_all(TcModel *model, const TcIntent *intents, guint count, const TcReadOptions *options);

/* One with no result, patches or diagnostics. */
TcEdit *tc_edit_new(void);
/* The edit lasts until each reference is freed. */
TcEdit *tc_edit_ref(TcEdit *edit);
void tc_edit_free(TcEdit *edit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcEdit, tc_edit_free)

/* Freeing a slot of an ETX file for a ligature: what that costs, and the edits that do it. LaTeX's commands
 * for the old glyph get relenc variants, so that they still give the right letter. */
#pragma once

#include "edit/edit.h"

typedef struct {
    TcModel *etx;
    int slot;
    TcMetrics *metrics; /* what the font is built from; may be NULL */
    TcModel *fd;        /* the family that is built with the encoding; NULL for a survey of the font alone */
    GPtrArray *defs;    /* TcModel: these win over the .def file that LaTeX would find; may be NULL */
    const char *font;   /* the one TFM name of the family that has this encoding; NULL for all */
    /* left + next gives `glyph`. With no glyph, nothing is planned. */
    const char *glyph, *left, *next;
    const char *stand_in; /* TeX for a symbol of the slot; NULL borrows it from an ordinary encoding */
} TcFreeingRequest;

typedef enum {
    TC_USER_COMPOSITION, /* it will be built from its accent and its letter */
    TC_USER_SYMBOL,      /* it needs a stand-in */
    TC_USER_PART,        /* an accent, or a macro that takes the slot by number; it cannot do without */
} TcSlotUserKind;

typedef struct {
    TcSlotUserKind kind;
    const char *command, *argument;
    const char *usage;  /* "\v{C}" */
    const char *effect; /* translated: what becomes of it */
    const char *body;   /* its new definition; NULL for a plain uncomposed variant, or if there is none */
    gboolean fixed;     /* it is not variable yet, so the .def file changes too */
    TcSpan site;        /* what gives it the slot; may have no source */
} TcSlotUser;

typedef struct {
    const char *left, *next;
    const char *result; /* of a ligature; NULL for a kern */
    int amount;         /* of a kern, in thousandths of an em */
} TcLostPair;

typedef struct {
    TcModel *before;
    TcEdit *edit;
} TcFileEdit;

typedef struct {
    const char *old_glyph; /* NULL if the slot is empty */
    const char *family;    /* "T1R/zcm"; NULL without an .fd file */
    GPtrArray *fonts;      /* char: the family's TFM names */
    GArray *users;         /* TcSlotUser */
    GArray *kerns;         /* TcLostPair, the largest first */
    GArray *ligatures;     /* TcLostPair */
    const char *cost;      /* translated: what it does to hyphenation and kerning; NULL if nothing */
    GArray *files;         /* TcFileEdit: the ETX file, then those that change of .def and .fd; or none */
    /* Errors say why the slot cannot be freed; there are no files then. */
    TcDiagnostics *diagnostics;
    GPtrArray *sources;
    TcArena *arena;
} TcFreeing;

/* Never NULL. It reads LaTeX's kernel up to three times, so the window calls it in a worker. */
TcFreeing *tc_freeing_new(const TcFreeingRequest *request, const TcReadOptions *options);
void tc_freeing_free(TcFreeing *freeing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFreeing, tc_freeing_free)

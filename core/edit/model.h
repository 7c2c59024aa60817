/* What one text of a file means, whatever its kind. Never changed once read, so any thread may share it. */
#pragma once

#include "font/afm.h"
#include "font/enc.h"
#include "fontinst/etx.h"

typedef enum { TC_KIND_UNKNOWN, TC_KIND_ETX, TC_KIND_ENC, TC_KIND_AFM } TcKind;

typedef struct {
    TcKind kind;
    TcSource *source;
    TcDiagnostics *diagnostics;
    /* The one that goes with the kind. */
    TcEtx *etx;
    TcEnc *enc;
    TcAfm *afm;
} TcModel;

/* One of the 256 slots, as every kind has them. */
typedef struct {
    const char *glyph; /* NULL if empty */
    TcSpan span; /* all the text that sets it; may lie in another file, and has no source if there is none */
    gunichar unicode;  /* what the file itself says, or 0 */
    gboolean boundary; /* it serves as the right boundary */
} TcSlot;

/* By the extension, in either case. */
TcKind tc_kind_from_name(const char *name);
/* "etx", "enc" or "afm" */
const char *tc_kind_keyword(TcKind kind);

TcModel *tc_model_read(TcKind kind, TcSource *source, const TcReadOptions *options);
TcModel *tc_model_ref(TcModel *model);
void tc_model_unref(TcModel *model);

TcSlot tc_model_slot(const TcModel *model, int number);
/* Whether the slot holds the same glyph in both, and between ETX files the same ligatures and comment too. */
gboolean tc_model_same_slot(const TcModel *model, const TcModel *other, int number);
/* The slot whose text in the model's own file holds `offset`, or -1. */
int tc_model_slot_at(const TcModel *model, guint offset);
/* Whether the model was read from the file at `path`, or from one that inputs it. */
gboolean tc_model_depends_on(const TcModel *model, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcModel, tc_model_unref)

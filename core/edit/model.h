/* What one text of a file means, whatever its kind. Never changed once read, so any thread may share it. */
#pragma once

#include "edit/kind.h"
#include "enctex/table.h"
#include "font/afm.h"
#include "font/enc.h"
#include "font/map.h"
#include "font/vf.h"
#include "fontinst/etx.h"
#include "fontinst/mtx.h"
#include "latex/nfss.h"

typedef struct TcLatexReading TcLatexReading;

typedef struct {
    TcKind kind;
    TcSource *source;
    TcDiagnostics *diagnostics;
    /* Those that go with the kind; the others are NULL. */
    TcEtx *etx;
    TcEnc *enc;
    TcAfm *afm;
    TcMap *map;
    TcMtx *mtx;         /* the file alone, with no metrics below it */
    TcByteTable *table; /* of an encTeX table or a TCX file */
    /* TFM, VF, PL and VPL. A binary font also has the half that its other file holds, if there is one. A half
     * whose binary file is damaged is NULL. */
    TcTfm *tfm;
    TcVf *vf;
    /* .fd and .def. */
    TcNfssListing *latex;
    const char *encoding;    /* the one that the file is about; NULL if it names none */
    gboolean in_format;      /* LaTeX was made with a file of this name, and never reads this one */
    TcLatexReading *reading; /* keeps `latex` alive */

    GPtrArray *inputs; /* TcSource: the files that were read for this one */
} TcModel;

/* One of the 256 slots, as every kind has them. */
typedef struct {
    /* NULL if empty, and always in a TeX font, which has no names. In a .def file it is the first command of
     * the model's encoding that takes the slot, such as \ss or \"{a}. */
    const char *glyph;
    TcSpan span; /* all the text that sets it; may lie in another file, and has no source if there is none */
    gunichar unicode;  /* what the file itself says, or 0 */
    gboolean boundary; /* it serves as the right boundary */
} TcSlot;

TcModel *tc_model_read(TcKind kind, TcSource *source, const TcReadOptions *options);
TcModel *tc_model_ref(TcModel *model);
void tc_model_unref(TcModel *model);

/* The text of a PL or VPL file for a binary font, in memory only and named `name`. NULL if the font is
 * damaged or lacks the half that `kind` needs. */
TcSource *tc_model_property_list(const TcModel *model, TcKind kind, const char *name);
/* The file's name without folder and extension. */
char *tc_model_font_name(const TcModel *model);

TcSlot tc_model_slot(const TcModel *model, int number);
/* Whether the slot holds the same glyph in both, and between ETX files the same ligatures and comment too. */
gboolean tc_model_same_slot(const TcModel *model, const TcModel *other, int number);
/* The slot whose text in the model's own file holds `offset`, or -1. */
int tc_model_slot_at(const TcModel *model, guint offset);
/* Whether the model was read from the file at `path`, or from one that inputs it. */
gboolean tc_model_depends_on(const TcModel *model, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcModel, tc_model_unref)

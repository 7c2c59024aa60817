/* The metrics of a TeX font, from a TFM file or a property list. Never changed once read. */
#pragma once

#include "base/arena.h"
#include "base/diagnostics.h"
#include "base/limits.h"

/* A number with 20 binary places. A length of this type is a multiple of the font's size. */
typedef gint32 TcFix;

enum {
    TC_FIX_ONE = 1 << 20,
    TC_FIX_LENGTH_LIMIT = 16 * TC_FIX_ONE,
    TC_SP_PER_POINT = 1 << 16,
    TC_TFM_STANDARD_HEADER = 18,
    TC_TFM_NONE = -1, /* in place of a slot or of a step's index */
};

typedef enum { TC_TFM_WIDTH, TC_TFM_HEIGHT, TC_TFM_DEPTH, TC_TFM_ITALIC, TC_TFM_DIMENSIONS } TcTfmDimension;
typedef enum { TC_TFM_TOP, TC_TFM_MID, TC_TFM_BOT, TC_TFM_REP, TC_TFM_PIECES } TcTfmPiece;

typedef struct {
    gboolean exists;
    TcFix dimensions[TC_TFM_DIMENSIONS];
    int program; /* its first lig/kern step */
    int next_larger;
    int pieces[TC_TFM_PIECES]; /* an extensible character has at least TC_TFM_REP */
    TcSpan span;
} TcTfmChar;

/* One step of the lig/kern table. */
typedef struct {
    int right; /* the slot that it waits for; TC_TFM_NONE in a word of a TFM file that is no rule */
    int kind;  /* for tc_ligature_kind; TC_TFM_NONE for a kern */
    int result;
    TcFix kern;
    int following; /* the step to try next, always a later one */
    TcSpan span;
} TcLigKern;

typedef struct {
    guint32 checksum;
    TcFix design_size;                  /* in points */
    const char *coding_scheme, *family; /* may be NULL */
    guint8 face;                        /* TeX ignores this and the rest of the header */
    const guint32 *header;              /* from word TC_TFM_STANDARD_HEADER on */
    guint header_words;
    int first_slot, last_slot;
    TcTfmChar chars[TC_SLOT_COUNT];
    GArray *steps;
    int boundary_slot;    /* what a step waits for to match the end of a word */
    int boundary_program; /* the first step for the start of a word */
    GArray *parameters;   /* TcFix, from \fontdimen1, the slant, which is no length */
    gboolean binary;      /* it comes from a TFM file */
    TcSource *source;
    TcArena *arena;
} TcTfm;

/* NULL, with an error that names the cause, for a file that TeX would not load. */
TcTfm *tc_tfm_read(TcSource *source, TcDiagnostics *diagnostics);
/* A font with no characters, for a reader to fill. */
TcTfm *tc_tfm_new(TcSource *source);
void tc_tfm_free(TcTfm *tfm);

gboolean tc_tfm_has(const TcTfm *tfm, int slot);
/* NULL for TC_TFM_NONE. */
const TcLigKern *tc_tfm_step(const TcTfm *tfm, int index);
/* The steps of a program that can apply: the first for each right slot. Returns how many there are. */
guint tc_tfm_list_steps(const TcTfm *tfm, int program, const TcLigKern *steps[TC_SLOT_COUNT]);
/* Whether going to ever larger characters leads from `slot` back to it. */
gboolean tc_tfm_grows_in_a_circle(const TcTfm *tfm, int slot);
/* In scaled points. */
gint32 tc_tfm_design_size(const TcTfm *tfm);

/* A length in scaled points in a font of `size` scaled points, rounded as TeX rounds it. */
gint64 tc_fix_scale(TcFix length, gint32 size);
double tc_fix_to_double(TcFix number);
/* Whether TeX takes this as a length. */
gboolean tc_fix_is_length(gint64 number);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcTfm, tc_tfm_free)

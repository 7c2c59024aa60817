/* What the steps of making one font share. */
#pragma once

#include "fontinst/install/slotting.h"
#include "fontinst/made-font.h"
#include "fontinst/metrics/reading.h"

typedef struct {
    TcFontinst *fontinst;
    TcMadeFont *font;
    TcDiagnostics *diagnostics;
    int bearing;              /* half the letterspacing, in scaled points */
    gboolean has_own_spacing; /* some glyph has a variable that takes the place of that */
    int minimum_kern;
    gint64 raw_scale; /* of a raw font's first glyph, in scaled points; -1 before that */
} TcMaking;

/* passes.c */
/* Ends the reading. `raw_scale` is NULL for a virtual font, and else gets the size, in scaled points, at
 * which the font must be used to match its metrics. */
TcMadeFont *tc_fontinst_make_font(TcFontinst *fontinst, const char *name, const TcEncodingFile *files,
                                  guint count, int *raw_scale);
/* A font with no characters. */
TcMadeFont *tc_made_font_new_empty(const char *name, TcSource *source);

/* ligless.c */
TcMadeFont *tc_listing_make_font(TcListing *listing, const char *name, TcSpan span,
                                 TcDiagnostics *diagnostics);

/* characters.c */
void tc_making_note_fonts(TcMaking *making, const TcEtx *etx);
void tc_making_add_characters(TcMaking *making, const TcEtx *etx);

/* lig-kerns.c */
void tc_making_add_lig_kerns(TcMaking *making, const TcEtx *etx);

/* finish.c. The lengths so far are in `units` to the em. `span` stands for the whole font. */
void tc_made_font_finish(TcMadeFont *font, gint64 units, TcDiagnostics *diagnostics, TcSpan span);

/* raw-fonts.c */
void tc_made_font_use_raw(TcMadeFont *font, const TcRawGlyph *raw, TcSpan span);
void tc_raw_font_free(gpointer raw_font);

/* lengths.c. Some lengths pass through a TeX dimension, with an em as one point, and are rounded twice. */
gint64 tc_length_times(gint64 thousandths, gint64 scaled);
gint64 tc_fix_from_thousandths(gint64 thousandths);
gint64 tc_fix_from_scaled(gint64 scaled);
/* Reports a length that a TFM file cannot hold, and gives 0 for it. */
TcFix tc_fix_check(TcDiagnostics *diagnostics, gint64 length, TcSpan span);
/* As DESIGNUNITS does in a property list. */
void tc_tfm_divide_lengths(TcTfm *tfm, gint64 units, TcDiagnostics *diagnostics, TcSpan span);

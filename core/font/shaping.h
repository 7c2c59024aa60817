/* TeX's lig/kern machine: from the slots of a text to characters and kerns, with the steps between. */
#pragma once

#include "font/tfm.h"

/* In a text it ends a word. In a step it is the word's start or end. */
enum { TC_WORD_BOUNDARY = -1 };

typedef struct {
    int slot;                /* TC_TFM_NONE for a kern */
    gint64 width;            /* in scaled points */
    guint position;          /* in the text, of the first slot that it comes from */
    const TcLigKern *origin; /* what made this ligature or kern; NULL for a slot of the text */
    guint end;               /* after the last slot that it comes from */
    guint step;              /* the one that applied `origin`, counting from 1 */
} TcShapedItem;

typedef struct {
    const TcLigKern *rule; /* NULL if `right` is dropped because the font lacks it */
    int left, right;
    guint position;
    guint left_step, right_step; /* those that made the two, counting from 1; 0 for a slot of the text */
} TcShapingStep;

/* It points into its font, which must outlive it. */
typedef struct {
    GArray *items, *steps;
    gint64 width;
    gboolean complete; /* FALSE, with an error, if the ligatures would not come to an end */
} TcShaping;

/* Sets `text` as TeX does in an \hbox, with the font at `size` scaled points. */
TcShaping *tc_shape(const TcTfm *tfm, gint32 size, const int *text, guint length, TcDiagnostics *diagnostics);

typedef enum { TC_NO_LEFT_BOUNDARY = 1 << 0, TC_NO_RIGHT_BOUNDARY = 1 << 1 } TcShapingFlags;

/* The same, with \noboundary before or after the text. */
TcShaping *tc_shape_with_flags(const TcTfm *tfm, gint32 size, const int *text, guint length,
                               TcShapingFlags flags, TcDiagnostics *diagnostics);
void tc_shaping_free(TcShaping *shaping);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcShaping, tc_shaping_free)

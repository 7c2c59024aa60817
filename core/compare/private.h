/* What the parts of a comparison share. */
#pragma once

#include "compare/compare.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcComparison *result;
    const TcSide *const *sides;
    double tolerance;
    const TcSideGlyph **twins[2]; /* for each glyph of a side, the same glyph of the other, or NULL */
} TcComparer;

const char *tc_compare_format(const TcComparer *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* `text` and `glyph` may be NULL. The glyph gives the slot and the span. */
TcSideValue tc_compare_text(const char *text, const TcSideGlyph *glyph);
TcSideValue tc_compare_number(const TcComparer *self, double number, const TcSideGlyph *glyph);
void tc_compare_add(const TcComparer *self, TcDifference difference);
/* Adds it unless its two values agree. */
void tc_compare_add_if_differs(const TcComparer *self, TcDifference difference);
/* Whether both are known, and are the same characters. */
gboolean tc_compare_same_text(const char *text, const char *other);

void tc_compare_headers(const TcComparer *self);
void tc_compare_slots(const TcComparer *self);
void tc_compare_commands(const TcComparer *self);
void tc_compare_glyphs(const TcComparer *self);
void tc_compare_metrics(const TcComparer *self);
void tc_compare_packets(const TcComparer *self);
void tc_compare_kerns(const TcComparer *self);
void tc_compare_ligatures(const TcComparer *self);

/* What the files that make and check a ligature table share. */
#pragma once

#include "check/findings.h"

/* Two glyphs for which a ligature applies. A rule has several if its second glyph is in several slots. */
typedef struct {
    const TcLigatureGlyph *left, *right;
    const TcLigatureRule *rule;
    guint index; /* in `pairs` */
} TcLigaturePair;

struct TcLigatureIndex {
    TcArena *arena;
    GHashTable *by_name;
    GPtrArray *pairs;
    GHashTable *by_pair;
    /* The kerns come from one of these. */
    const TcTfm *tfm;
    const TcAfm *afm;
    TcLigatureFont font;
    gboolean read_on_font; /* so the reader knew which glyphs it lacks */
    /* An AFM file's kerns as a list for each left glyph. They count from 1, and 0 ends a list. */
    guint *first_kern, *next_kern;
    GArray *stray_steps; /* TcSpan: ligatures of a TeX font that are in no character's program */
};

TcLigatureTable *tc_ligature_table_begin(TcSource *source);
/* Copies the glyph's texts, and makes up a label if it has none. */
TcLigatureGlyph *tc_ligature_table_add_glyph(TcLigatureTable *table, TcLigatureGlyph glyph);
TcLigatureRule *tc_ligature_table_add_rule(TcLigatureTable *table, TcLigatureRule rule);
/* Lets the rule apply before `right`, unless an earlier one does. */
void tc_ligature_table_claim(TcLigatureTable *table, TcLigatureRule *rule, const TcLigatureGlyph *right);
void tc_ligature_table_set_kern(TcLigatureTable *table, TcLigatureRule *rule, TcPairKern kern);
/* Works out what follows from the glyphs and rules. */
void tc_ligature_table_finish(TcLigatureTable *table);
const TcLigaturePair *tc_ligature_table_pair(const TcLigatureTable *table, const TcLigatureGlyph *left,
                                             const TcLigatureGlyph *right);

/* A finding about the one rule that `rule` points to, at its place. */
TcFinding tc_ligature_finding(const TcLigatureRule *const *rule, TcSeverity severity, const char *code);
/* Removes the ligatures of one pair and then sets another, if edits can name them. Either may be NULL. */
void tc_ligature_offer_fix(TcFindings *findings, const TcLigatureRule *removed, const TcLigatureRule *set,
                           const char *format, ...) G_GNUC_PRINTF(4, 5);

void tc_ligature_check_loops(const TcLigatureTable *table, TcFindings *findings);
void tc_ligature_check_rules(const TcLigatureTable *table, TcFindings *findings);
/* What TeX accepts, but the font's maker hardly meant. */
void tc_ligature_check_habits(const TcLigatureTable *table, TcFindings *findings);

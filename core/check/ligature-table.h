/* The ligatures of an encoding, an AFM file or a TeX font, in one form. Never changed once made.
 * A table points into its source, which must outlive it. */
#pragma once

#include "edit/edit.h"

typedef struct {
    const char *name;    /* NULL if nothing names it */
    const char *label;   /* for people; never NULL */
    const char *in_file; /* what an edit of the source calls it; NULL if it cannot */
    int slot;            /* TC_TFM_NONE if it is not encoded */
    gboolean exists;     /* the font has it, and TeX can set it */
    double width;        /* in thousandths of an em; 0 if unknown */
    TcSpan span;         /* may have no source */
    guint index;         /* in the table's `glyphs` */
} TcLigatureGlyph;

typedef enum {
    TC_PURPOSE_INPUT,     /* a way to type a character, as -- is */
    TC_PURPOSE_AESTHETIC, /* letters that look better joined */
    TC_PURPOSE_CONTEXT,   /* a form that depends on a neighbour, or on the edge of a word */
} TcLigaturePurpose;

typedef struct {
    double amount; /* in thousandths of an em */
    TcSpan span;   /* may have no source */
} TcPairKern;

typedef struct TcLigatureRule TcLigatureRule;
struct TcLigatureRule {
    const TcLigatureGlyph *left, *right, *result;
    guint kind; /* for tc_ligature_kind */
    TcLigaturePurpose purpose;
    gboolean applies;                /* FALSE if it is hidden, or if a glyph is lacking */
    const TcLigatureRule *hidden_by; /* an earlier ligature for the same pair, or NULL */
    const TcPairKern *kern;          /* the pair's kern, or NULL */
    gboolean kern_wins;              /* it comes first, and so hides the ligature */
    gboolean conditional;            /* it is in a conditional of an ETX file that was read without metrics */
    TcSpan span;
    guint index;                    /* in the table's `rules` */
    TcSpan right_span, result_span; /* where the two are spelled */
};

/* The slots and input ligatures that an encoding prescribes. */
typedef struct TcConvention TcConvention;
typedef struct TcLigatureIndex TcLigatureIndex;

typedef struct {
    TcSource *source;
    GPtrArray *glyphs; /* TcLigatureGlyph */
    GPtrArray *rules;  /* TcLigatureRule, by their first glyph and then in the source's order */
    const TcLigatureGlyph *by_slot[TC_SLOT_COUNT]; /* NULL if empty */
    const TcLigatureGlyph *start;                  /* stands before each word */
    /* Stands after each word; NULL if the font has no boundary character. If it exists, it is a glyph too. */
    const TcLigatureGlyph *end;
    gboolean plain_only; /* the source can hold only LIG, and no boundaries */
    gboolean monospaced;
    const TcConvention *convention; /* may be NULL */
    TcLigatureIndex *index;
} TcLigatureTable;

/* The glyphs that an encoding is applied to. `data` must outlive the table. */
typedef struct {
    gboolean (*find_glyph)(gpointer data, const char *name, double *width);
    gboolean (*find_kern)(gpointer data, const char *left, const char *right, TcPairKern *kern); /* or NULL */
    gpointer data;
} TcLigatureFont;

/* What a source does not say itself. Each may be NULL. */
typedef struct {
    const TcLigatureFont *font; /* for an ETX file; without it, every encoded glyph exists */
    const char *const *names;   /* for a TeX font: a name or NULL for each slot */
    const char *encoding;       /* for a TeX font: "T1" and the like, where LaTeX knows it */
} TcLigatureContext;

/* NULL for a kind of file that has no ligatures. `context` may be NULL. */
TcLigatureTable *tc_ligature_table_new(const TcModel *model, const TcLigatureContext *context);
TcLigatureTable *tc_ligature_table_new_for_tfm(const TcTfm *tfm, const TcLigatureContext *context);
void tc_ligature_table_free(TcLigatureTable *table);

/* Of several with this name the last, which is the one that a ligature gives; or NULL. */
const TcLigatureGlyph *tc_ligature_table_find(const TcLigatureTable *table, const char *name);
/* The ligature that TeX makes of this pair, or NULL. */
const TcLigatureRule *tc_ligature_table_rule(const TcLigatureTable *table, const TcLigatureGlyph *left,
                                             const TcLigatureGlyph *right);
/* The pair's kern, even if a ligature hides it. */
gboolean tc_ligature_table_kern(const TcLigatureTable *table, const TcLigatureGlyph *left,
                                const TcLigatureGlyph *right, TcPairKern *kern);

/* Whether an edit can name the rule's glyphs. */
gboolean tc_ligature_rule_is_editable(const TcLigatureRule *rule);
/* `operation` sets or removes a ligature. The intent points into the rule's table. */
TcIntent tc_ligature_rule_intent(const TcLigatureRule *rule, TcOperation operation);
/* "f + i → fi", with the glyphs that stay. */
char *tc_ligature_rule_describe(const TcLigatureRule *rule);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLigatureTable, tc_ligature_table_free)

/* What the explanations share. */
#pragma once

#include "explain/explain.h"

#include <glib/gi18n-lib.h>

/* A size list's entry that names a font, in a family that the document may have used. */
typedef struct {
    const TcNfssShape *shape;
    const TcNfssRange *range;
    guint offset; /* from where in the log the family is known */
} TcFontUse;

typedef struct {
    TcLogReport *report;
    const TcLog *log;
    TcReadOptions options; /* as in TeX's own folder, with what the document declares as preloads */
    const char *size;      /* of the document's text, in points */
    GPtrArray *families;   /* TcLogFamily: the log's, and those that TeX had no need to look for */
    GPtrArray *maps;       /* TcMap: those of the log and the document, in their order */

    /* Each of these is made on first use. */
    GArray *uses;
    TcNfss *nfss;
    TcDiagnostics *unheard;
    GStrv family_files;
    GPtrArray *character_files;
} TcExplainer;

/* explain.c */

/* Safe to show. It lives as long as the report. */
const char *tc_explain_format(const TcExplainer *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A file that the log names, or NULL. The report owns it. */
TcSource *tc_explain_load(const TcExplainer *self, const char *name);
void tc_explain_link(const TcExplainer *self, TcExplanation *out, TcFontLink link, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Makes the link the one that the message is about. */
TcFontLink tc_explain_fault(const TcExplanation *out, TcFontLink link);
/* Takes over `line`, and drops one that is NULL or shows nothing. */
void tc_explain_sample(const TcExplainer *self, TcExplanation *out, const char *caption, TcLine *line);

/* excerpts.c */

/* Adds what the log's files declare to the preloads, the families and the maps. */
void tc_explain_read_declarations(TcExplainer *self);

/* fonts.c. A font is "T1/ptm/m/n", and a size of NULL that of the document's text. */

/* Whether the encoding is one of OpenType fonts, which have no TFM files to follow. */
gboolean tc_explain_is_unicode(const char *font);
/* These three give NULL for a font that cannot be followed. */
TcFontRequest *tc_explain_request(const TcExplainer *self, const char *font, const char *size);
TcFontChain *tc_explain_resolve(const TcExplainer *self, const char *font, const char *size);
TcLine *tc_explain_set(const TcExplainer *self, const char *font, const char *text);
/* The TeX font at the end of the chain, or NULL. `chain` may be NULL. */
const TcFont *tc_explain_font(const TcExplainer *self, const TcFontChain *chain);
const TcFont *tc_explain_tfm(const TcExplainer *self, const char *name);
/* NULL unless `font` has the slot. */
TcLine *tc_explain_set_slot(const TcExplainer *self, const TcFont *font, int slot);
/* Leaves out what LaTeX would print, since the log's own message is at hand. `chain` may be NULL. */
void tc_explain_add_chain(TcExplanation *out, const TcFontChain *chain);
/* The links below a TFM file, for one slot or with TC_TFM_NONE for all. */
void tc_explain_add_outlines(const TcExplainer *self, TcExplanation *out, const TcFont *font, int slot);

const GArray *tc_explain_uses(TcExplainer *self);
gboolean tc_font_use_substitutes(const TcFontUse *use);
/* The TcFontUse that load this TFM file, of families that are known by the place of `entry`. */
GPtrArray *tc_explain_find_uses(TcExplainer *self, const char *tfm, const TcLogEntry *entry);
/* Adds the way from the use's font to the TFM file, and makes that font the explanation's. */
void tc_explain_add_use(const TcExplainer *self, TcExplanation *out, const TcFontUse *use, const char *tfm);

/* LaTeX's tables after the preamble, for what a typesetter does not tell. */
TcNfss *tc_explain_nfss(TcExplainer *self);
/* The font that stands in for missing ones, or NULL if the encoding is not declared. */
const char *tc_explain_default_font(TcExplainer *self, const char *encoding);
/* How `font` sees a command such as "\ss", or the command that its encoding has in a slot; or NULL. */
const TcCommandEntry *tc_explain_find_command(const TcExplainer *self, const char *font, const char *name);
const TcCommandEntry *tc_explain_find_slot(const TcExplainer *self, const char *font, int slot);

/* One for each kind of message, or for a few. */

typedef void TcExplain(TcExplainer *self, TcExplanation *out);

/* shapes.c */
TcExplain tc_explain_undefined_shape, tc_explain_nearest_size, tc_explain_substitution, tc_explain_fixed_font,
    tc_explain_scaled, tc_explain_missing_size, tc_explain_missing_substitute, tc_explain_unloadable;
/* characters.c */
TcExplain tc_explain_missing_character, tc_explain_null_font, tc_explain_unknown_character,
    tc_explain_invalid_input;
/* commands.c */
TcExplain tc_explain_unavailable, tc_explain_text_in_math, tc_explain_unknown_encoding;
/* symbols.c */
TcExplain tc_explain_missing_symbol;
/* outlines.c */
TcExplain tc_explain_missing_map, tc_explain_map_line, tc_explain_whole_font, tc_explain_mapped_file,
    tc_explain_system_font;

/* The TeX font that a tab shows: the one that LaTeX picks for a request, or the one that a file holds.
 *
 * Every font, chain, trail and line that was got earlier must be given up during the signal "changed". */
#pragma once

#include "state/press.h"
#include "state/request.h"

G_DECLARE_FINAL_TYPE(TcFontChoice, tc_font_choice, TC, FONT_CHOICE, GObject)

TcFontChoice *tc_font_choice_new(TcPress *press, const TcFontRequest *request);
/* Follows a font file, or proposes a font for an .fd or .def file. */
TcFontChoice *tc_font_choice_new_for_document(TcWorkspace *workspace, TcDocument *document);
/* Follows a font of the press's driver: through LaTeX if a request leads to it now, and else by its name. */
TcFontChoice *tc_font_choice_new_for_built(TcPress *press, const char *name);
/* For a font that is made in memory. It has no press. */
TcFontChoice *tc_font_choice_new_empty(void);
/* Borrows both until the next call; each may be NULL. */
void tc_font_choice_use(TcFontChoice *self, TcShelf *shelf, const TcFont *font, gboolean ready);
TcPress *tc_font_choice_press(const TcFontChoice *self);
TcShelf *tc_font_choice_shelf(const TcFontChoice *self);
/* Until then it has no font, and may have no shelf. */
gboolean tc_font_choice_is_ready(const TcFontChoice *self);

/* What the driver of its press makes. NULL if there is none, or not yet. */
const TcBuildProof *tc_font_choice_proof(const TcFontChoice *self);
/* Adds the const TcDiagnostic of that build: all for the driver's own choice, and else those of the font. */
void tc_font_choice_add_problems(const TcFontChoice *self, GPtrArray *problems);
/* These two are for choices that follow no document. */
char *tc_font_choice_title(const TcFontChoice *self);
gboolean tc_font_choice_equal(const TcFontChoice *self, const TcFontChoice *other);

/* FALSE only while the press signals a change that has not reached this choice yet. */
gboolean tc_font_choice_is_current(const TcFontChoice *self);

/* Whether it goes through LaTeX, and so takes a request. */
gboolean tc_font_choice_uses_latex(const TcFontChoice *self);
/* NULL while there is none. */
const TcFontRequest *tc_font_choice_request(const TcFontChoice *self);
void tc_font_choice_ask(TcFontChoice *self, const TcFontRequest *request);
/* Both are NULL without a request. The commands are TcCommandEntry. */
const TcFontChain *tc_font_choice_chain(const TcFontChoice *self);
const GArray *tc_font_choice_commands(const TcFontChoice *self);

/* NULL if there are no metrics. */
const TcFont *tc_font_choice_font(const TcFontChoice *self);
/* In scaled points: the size asked for, or else the design size. */
gint32 tc_font_choice_size(const TcFontChoice *self);
/* Every link from the request or the file to the outlines. */
const TcTrail *tc_font_choice_trail(const TcFontChoice *self);
/* Sets LaTeX text; for a font file, plain characters, or slots as ^^1c. NULL with nothing to set it in. */
TcLine *tc_font_choice_set(const TcFontChoice *self, const char *text, gint32 size);

/* What the views of one tab share: its document or font, the selection, the problems and the comparison.
 *
 * Signals: "changed", after which every slot, glyph, font and line got earlier is void; "selection-changed";
 * "notice" (const TcDiagnostic *), for a refused edit or a warning about one; "failed" (const char *). */
#pragma once

#include "state/workshop.h"

G_DECLARE_FINAL_TYPE(TcSession, tc_session, TC, SESSION, GObject)

typedef enum {
    TC_MARK_MISSING = 1 << 0,
    TC_MARK_FAKED = 1 << 1,
    TC_MARK_LIGATURE = 1 << 2,
    TC_MARK_CHANGED = 1 << 3,
    TC_MARK_PROBLEM = 1 << 4,
    TC_MARK_DIFFERS = 1 << 5,
    TC_MARK_LAST = TC_MARK_DIFFERS,
} TcMarks;

typedef struct {
    TcSlot slot;
    TcGlyph glyph;
    const char *text; /* the characters that a TeX font's glyph stands for, or NULL */
    TcMarks marks;
} TcSlotState;

TcSession *tc_session_new(TcWorkspace *workspace, TcDocument *document);
TcSession *tc_session_new_for_font(TcWorkspace *workspace, const TcFontRequest *request);
TcSession *tc_session_new_for_choice(TcWorkspace *workspace, TcFontChoice *choice);
TcWorkspace *tc_session_workspace(const TcSession *self);
/* A font tab has no document. Its kind is TC_KIND_UNKNOWN, and its model is empty. */
TcDocument *tc_session_document(const TcSession *self);
TcKind tc_session_kind(const TcSession *self);
TcModel *tc_session_model(const TcSession *self);
char *tc_session_title(const TcSession *self);
/* Whether the file is read and its font is loaded. */
gboolean tc_session_is_ready(const TcSession *self);

/* The const TcDiagnostic of the latest text, and what is wrong with the font. */
const GPtrArray *tc_session_problems(const TcSession *self);

const TcSlotState *tc_session_slot(const TcSession *self, int number);
void tc_slot_states_fill(const TcSession *session, TcSlotState states[TC_SLOT_COUNT]);
TcMarks tc_marks_of_recipe(const TcMetricGlyph *glyph);
/* Whether the diagnostic lies in the text of this slot. */
gboolean tc_slot_has_diagnostic(const TcSlot *slot, const TcDiagnostic *diagnostic);

int tc_session_selection(const TcSession *self);
void tc_session_select(TcSession *self, int number);
/* Selects what is no slot, such as a kern or a command, until the next change or selection. */
void tc_session_point_at(TcSession *self, TcSpan span);
/* The text of what is selected; it may have no source. */
TcSpan tc_session_selected_span(const TcSession *self);
/* Selects the slot or shape that is written at this place of the document. */
void tc_session_select_at(TcSession *self, guint offset);

TcFontChoice *tc_session_choice(const TcSession *self);
/* These two are NULL while the font loads. A workshop has them only while the Preview shows. */
TcShelf *tc_session_shelf(const TcSession *self);
const TcFont *tc_session_font(const TcSession *self);
/* A character of that font. */
TcGlyph tc_session_char(const TcSession *self, int slot);

/* Whether the file only names its glyphs, so that a specimen lends them. */
gboolean tc_session_lends_glyphs(const TcSession *self);
/* NULL unless it does. The next two pass on what the workshop has, or else NULL. */
TcWorkshop *tc_session_workshop(const TcSession *self);
TcSpecimen *tc_session_specimen(const TcSession *self);
TcMetrics *tc_session_metrics(const TcSession *self);
TcGlyph tc_session_glyph(const TcSession *self, const char *name);

/* NULL ends the comparison. */
void tc_session_compare(TcSession *self, TcDocument *other);
TcDocument *tc_session_compared(const TcSession *self);

gboolean tc_session_can(const TcSession *self, TcOperation operation);
/* Whether a slot can be given a glyph or, in a .def file, a command. */
gboolean tc_session_can_name_slots(const TcSession *self);
gboolean tc_session_edit(TcSession *self, const TcIntent *intent);
/* As one step to undo. */
gboolean tc_session_edit_all(TcSession *self, const TcIntent *intents, guint count);
/* Moves to an empty slot or swaps with a full one, and selects the target. */
void tc_session_move(TcSession *self, int from, int to);

/* What the views of one tab share: the document, the selection, the font, and the comparison.
 *
 * Signals: "changed", after which every TcSlotState and glyph got earlier is void; "selection-changed";
 * "notice" (const TcDiagnostic *), for a refused edit or a warning about one; "failed" (const char *). */
#pragma once

#include "font/specimen.h"
#include "state/workspace.h"

G_DECLARE_FINAL_TYPE(TcSession, tc_session, TC, SESSION, GObject)

typedef enum {
    TC_MARK_MISSING = 1 << 0,
    TC_MARK_LIGATURE = 1 << 1,
    TC_MARK_CHANGED = 1 << 2,
    TC_MARK_PROBLEM = 1 << 3,
    TC_MARK_DIFFERS = 1 << 4,
    TC_MARK_LAST = TC_MARK_DIFFERS,
} TcMarks;

typedef struct {
    TcSlot slot;
    TcSpecimenGlyph glyph;
    TcMarks marks;
} TcSlotState;

TcSession *tc_session_new(TcWorkspace *workspace, TcDocument *document);
TcWorkspace *tc_session_workspace(const TcSession *self);
TcDocument *tc_session_document(const TcSession *self);
TcModel *tc_session_model(const TcSession *self);
const TcSlotState *tc_session_slot(const TcSession *self, int number);
/* Whether the diagnostic lies in the text of this slot. */
gboolean tc_slot_has_diagnostic(const TcSlot *slot, const TcDiagnostic *diagnostic);

int tc_session_selection(const TcSession *self);
void tc_session_select(TcSession *self, int number);

/* NULL while it loads, or if the system has no font at all. */
TcSpecimen *tc_session_specimen(const TcSession *self);
TcSpecimenGlyph tc_session_glyph(const TcSession *self, const char *name);
/* Whether the file is read and its font is loaded. */
gboolean tc_session_is_ready(const TcSession *self);
/* NULL picks a fitting installed font. */
void tc_session_use_font(TcSession *self, const char *path);

/* NULL ends the comparison. */
void tc_session_compare(TcSession *self, TcDocument *other);
TcDocument *tc_session_compared(const TcSession *self);

gboolean tc_session_can(const TcSession *self, TcOperation operation);
gboolean tc_session_edit(TcSession *self, const TcIntent *intent);
/* Moves to an empty slot or swaps with a full one, and selects the target. */
void tc_session_move(TcSession *self, int from, int to);

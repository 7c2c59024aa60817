/* LaTeX and its fonts as the open documents leave them, saved or not.
 *
 * It reads them again in the background after each edit, and then signals "changed". Every font, chain and
 * line that was got earlier must be given up during that signal. */
#pragma once

#include "draw/shelf.h"
#include "layout/typesetter.h"
#include "proof/build-proof.h"
#include "state/workspace.h"

G_DECLARE_FINAL_TYPE(TcPress, tc_press, TC, PRESS, GObject)

/* `own` may be NULL. It wins over every other file that declares the same. If it is a fontinst driver, so do
 * the fonts that it would build, and the press follows its file once it is closed. */
TcPress *tc_press_get(TcWorkspace *workspace, TcDocument *own);
TcWorkspace *tc_press_workspace(const TcPress *self);
/* Both are NULL until the first reading ends. */
TcShelf *tc_press_shelf(const TcPress *self);
TcTypesetter *tc_press_typesetter(const TcPress *self);
/* Whether it has taken in every edit so far. */
gboolean tc_press_is_current(const TcPress *self);

/* The driver's newest text; NULL in a press without one. */
TcSource *tc_press_driver(const TcPress *self);
/* What the driver makes; NULL until the first reading ends. */
const TcBuildProof *tc_press_proof(const TcPress *self);
/* Where a build is to go: the folder that was chosen, or else the driver's own if the user may write there.
 * May be NULL. */
char *tc_press_folder(const TcPress *self);
void tc_press_choose_folder(TcPress *self, const char *folder);

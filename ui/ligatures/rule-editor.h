/* Makes or changes a ligature by picking its three glyphs.
 *
 * Signal: "closed", when the user has applied it or gone back. */
#pragma once

#include "ligatures/scene.h"

G_DECLARE_FINAL_TYPE(TcRuleEditor, tc_rule_editor, TC, RULE_EDITOR, GtkBox)

/* Changes `rule`, or with NULL makes a new one. */
void tc_rule_editor_begin(TcRuleEditor *self, TcScene *scene, const TcLigatureRule *rule);
/* Goes on in another scene, with the glyphs of the same names. NULL lets go of the scene. */
void tc_rule_editor_show(TcRuleEditor *self, TcScene *scene);
/* The ligature that it last set, as `scene` has it; or NULL. */
const TcLigatureRule *tc_rule_editor_result(const TcRuleEditor *self, const TcScene *scene);

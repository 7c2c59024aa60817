/* The table of ligatures, each with its problems. Its buttons run the actions of the Ligatures view. */
#pragma once

#include "ligatures/scene.h"

G_DECLARE_FINAL_TYPE(TcRuleList, tc_rule_list, TC, RULE_LIST, GtkBox)

/* With NULL it lets go of the scene, but keeps its place for the next. Returns how many rows there are. */
guint tc_rule_list_show(TcRuleList *self, const TcScene *scene, const char *query);
/* NULL if no row is selected, or if it holds no rule of the table. */
const TcLigatureRule *tc_rule_list_selected(TcRuleList *self);
/* Neither runs an action. Both take NULL. With `follow`, a newly marked rule is scrolled to. */
void tc_rule_list_select(TcRuleList *self, const TcLigatureRule *rule);
void tc_rule_list_mark(TcRuleList *self, const TcLigatureRule *firing, gboolean follow);

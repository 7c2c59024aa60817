/* The ligatures as chains: a tree from each glyph that starts some, and a ring for each loop. */
#pragma once

#include "ligatures/scene.h"

G_DECLARE_FINAL_TYPE(TcRuleGraph, tc_rule_graph, TC, RULE_GRAPH, GtkBox)

/* `scene` may be NULL. */
void tc_rule_graph_show(TcRuleGraph *self, const TcScene *scene, const char *query);
/* Both may be NULL. */
void tc_rule_graph_mark(TcRuleGraph *self, const TcLigatureRule *selected, const TcLigatureRule *firing);

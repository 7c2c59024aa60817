/* What one row of the table of ligatures shows. */
#pragma once

#include "ligatures/scene.h"

/* A rule of the table, or else a finding that concerns none. */
typedef struct {
    const TcLigatureRule *rule;
    guint finding;
    const char *heading; /* if it is the first of its section */
} TcRuleRow;

/* Fills an empty vertical box, and gives the words for a screen reader. */
char *tc_rule_row_fill(GtkBox *box, const TcScene *scene, const TcRuleRow *row, gboolean firing);

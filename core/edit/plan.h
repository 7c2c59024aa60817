/* What the planners of each kind of file share. A planner proposes patches; only edit.c judges them. */
#pragma once

#include "edit/edit.h"

typedef struct {
    TcModel *model;
    const TcIntent *intent;
    const TcReadOptions *options;
    TcEdit *edit;
    /* The proposal that is being put together, and the warnings that go with it. */
    GArray *patches;
    TcDiagnostics *warnings;
} TcPlan;

void tc_plan_replace(TcPlan *plan, guint start, guint end, const char *text);
/* Ends the proposal: reads the patched file, and makes it the edit if it does just what was asked. */
gboolean tc_plan_try(TcPlan *plan);
/* Ends the planning without a change, since the file already is as asked. */
void tc_plan_keep(TcPlan *plan);
/* A span without a source stands for the start of the file. */
void tc_plan_refuse(TcPlan *plan, const char *code, TcSpan span, const char *format, ...) G_GNUC_PRINTF(4, 5);

/* The intent is valid, names occupied slots where it must, and a move has an empty target. */
void tc_plan_etx(TcPlan *plan);
void tc_plan_enc(TcPlan *plan);

/* Whether `after` differs from `before` by exactly the intent. */
gboolean tc_edit_verify(const TcModel *before, const TcModel *after, const TcIntent *intent);
/* The name that a slot of a vector must have after the edit; NULL for .notdef. */
const char *tc_edit_wanted_name(const TcEnc *enc, const TcIntent *intent, int number);

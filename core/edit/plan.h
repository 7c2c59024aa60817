/* What the planners of each kind of file share. A planner proposes patches; only plan.c judges them. */
#pragma once

#include "edit/edit.h"

typedef struct {
    TcModel *model;
    /* Valid, and of an operation that the kind has. There are several only of kerns, and in a property list
     * of ligatures. */
    const TcIntent *intent;
    guint count;
    const TcReadOptions *options;
    TcEdit *edit;
    /* The proposal that is being put together, and the warnings that go with it. */
    GArray *patches;
    TcDiagnostics *warnings;
} TcPlan;

/* Whether `after` differs from the plan's model by exactly the intent, which `goal` spells out. */
typedef gboolean TcVerify(const TcPlan *plan, const TcModel *after, gconstpointer goal);

void tc_plan_replace(TcPlan *plan, guint start, guint end, const char *text);
/* Ends the proposal: reads the patched file, and makes it the edit if it does just what was asked. */
gboolean tc_plan_check(TcPlan *plan, TcVerify *verify, gconstpointer goal);
/* Ends the planning without a change, since the file already is as asked. */
void tc_plan_keep(TcPlan *plan);
/* For these two, a span without a source stands for the start of the file. A refusal also takes back a
 * proposal that was accepted. */
void tc_plan_refuse(TcPlan *plan, const char *code, TcSpan span, const char *format, ...) G_GNUC_PRINTF(4, 5);
void tc_plan_warn(TcPlan *plan, const char *code, TcSpan span, const char *format, ...) G_GNUC_PRINTF(4, 5);
/* Whether the plan has been neither accepted nor refused. */
gboolean tc_plan_is_open(const TcPlan *plan);

/* The planners. If one leaves its plan open, the edit is refused as unsafe. */
void tc_plan_slots(TcPlan *plan);
void tc_plan_latex(TcPlan *plan);
void tc_plan_fd(TcPlan *plan);
void tc_plan_def(TcPlan *plan);
void tc_plan_afm(TcPlan *plan);
void tc_plan_pl(TcPlan *plan);
void tc_plan_mtx(TcPlan *plan);

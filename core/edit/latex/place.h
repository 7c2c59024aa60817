/* Where and how declarations are written into a LaTeX file, and taken out of it. */
#pragma once

#include "edit/plan.h"
#include "edit/tex-call.h"

/* The text that makes a declaration: its own, or else the call of a macro with the groups after it. */
TcSpan tc_place_of(const TcNfssOrigin *origin, const TcWrittenCall *written);
gboolean tc_place_is_here(const TcPlan *plan, TcSpan span);

/* A spot for new text: on a line of its own before or after a span. */
typedef struct {
    TcSpan span;
    gboolean before;
} TcSpot;

GArray *tc_spots_new(void);
/* Passes over a span of another file. */
void tc_spots_add(GArray *spots, const TcPlan *plan, TcSpan span, gboolean before);
/* The spots that may be the last that LaTeX reads; not every \endinput is run. */
void tc_spots_add_ends(GArray *spots, const TcPlan *plan);
/* `lines` has LF between its lines. */
void tc_plan_write_at(TcPlan *plan, const TcSpot *spot, const char *lines);

/* A new call of `name`. If `kin` is not NULL, it gives the layout, and the arguments that are NULL. */
char *tc_place_spell(const char *name, const char *const *arguments, guint count, const TcWrittenCall *kin);
/* In the radix of `example`, which may have no source. */
char *tc_place_spell_slot(int slot, TcSpan example);
/* Keeps the blanks and comments at both ends of the argument. */
void tc_plan_respell(TcPlan *plan, TcSpan argument, const char *text);
/* Takes out a declaration, with the remark on its last line. */
void tc_plan_remove_declaration(TcPlan *plan, TcSpan span);
/* Takes out the earlier calls of `name` whose first `count` arguments are spelled as in `call`. FALSE if
 * there are none. */
gboolean tc_plan_remove_twins(TcPlan *plan, const TcWrittenCall *call, const char *name, guint count);
/* Refuses because a macro or another file makes `what`, and points there. */
void tc_plan_refuse_foreign(TcPlan *plan, const TcNfssOrigin *origin, const char *what);

/* What the files that plan ETX edits share. */
#pragma once

#include "edit/slots.h"
#include "edit/tex-text.h"

/* A slot's text from \setslot to \endsetslot, and what stands right next to it. */
typedef struct {
    const TcEtxSlot *slot;
    TcSpan span;
    const TcEtxJump *before, *after; /* NULL unless their number is spelled out, so that it can be changed */
    gboolean free_after;             /* a \nextslot or the end follows, so the count after it is unused */
} TcBlock;

/* Whether the command is spelled out in the file that is being edited. */
gboolean tc_plan_owns(const TcPlan *plan, const TcEtxPlace *place);
/* Unless it is, refuses and points at the definition. */
gboolean tc_plan_require(TcPlan *plan, const TcEtxPlace *place, int number);
/* The same for both ends of every entry of a slot. */
gboolean tc_plan_require_slot(TcPlan *plan, int number);
void tc_plan_warn_of_branch(TcPlan *plan, const TcEtxPlace *place, int number);

TcSpan tc_block_span(const TcEtxSlot *slot);
TcBlock tc_block_find(const TcPlan *plan, const TcEtxSlot *slot);
/* Whether a jump is in this file and has a plain number. */
gboolean tc_jump_is_literal(const TcPlan *plan, const TcEtxJump *jump);
char *tc_jump_text(gboolean relative, int value);
/* Keeps the radix. A skip of no slots is removed. */
void tc_plan_set_jump(TcPlan *plan, const TcEtxJump *jump, gboolean relative, int value);
/* Whether the slot count at `offset` is the same whichever branches are taken. */
gboolean tc_plan_count_is_certain(const TcPlan *plan, guint offset);

/* Where an empty slot's text belongs: at a jump over it, or at the end if this gives NULL. */
const TcEtxJump *tc_plan_find_gap(const TcPlan *plan, int number, gboolean conditional_too);
/* Writes `text` at that place, as slot `number`. */
void tc_plan_fill_gap(TcPlan *plan, const TcEtxJump *gap, int number, const GString *text);
/* Takes a block out, and keeps the numbers of all that follows. */
void tc_plan_vacate(TcPlan *plan, const TcBlock *block);

/* The operations. */
void tc_plan_fill_slot(TcPlan *plan);
void tc_plan_clear_slot(TcPlan *plan);
void tc_plan_move_slot(TcPlan *plan);
void tc_plan_swap_slots(TcPlan *plan);

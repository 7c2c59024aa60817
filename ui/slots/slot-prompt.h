/* A question asked at the selected slot: its new glyph or command, with completion, or the slot to go to. */
#pragma once

#include "slots/slot-grid.h"

typedef enum { TC_PROMPT_RENAME, TC_PROMPT_JUMP } TcPromptKind;

G_DECLARE_FINAL_TYPE(TcSlotPrompt, tc_slot_prompt, TC, SLOT_PROMPT, GtkPopover)

/* It becomes a child of the grid. */
TcSlotPrompt *tc_slot_prompt_new(TcSlotGrid *grid);
void tc_slot_prompt_ask(TcSlotPrompt *self, TcPromptKind kind);
/* Shows a popover of the grid at the selected slot. */
void tc_slot_grid_pop_up(TcSlotGrid *grid, GtkPopover *popover);

/* The 256 slots in 16 columns, with their numbers. It shows; slot-input.c makes it act. */
#pragma once

#include "slots/slot-cell.h"

enum { TC_GRID_COLUMNS = 16 };

G_DECLARE_FINAL_TYPE(TcSlotGrid, tc_slot_grid, TC, SLOT_GRID, GtkWidget)

void tc_slot_grid_bind(TcSlotGrid *self, TcSession *session);
/* As in a TcView. */
void tc_slot_grid_forget(TcSlotGrid *self);
void tc_slot_grid_refresh(TcSlotGrid *self);
TcSession *tc_slot_grid_session(const TcSlotGrid *self);
TcSlotCell *tc_slot_grid_cell(const TcSlotGrid *self, int number);
/* -1 outside the slots. */
int tc_slot_grid_slot_at(TcSlotGrid *self, double x, double y);
/* 8, 10 or 16 */
int tc_slot_grid_base(const TcSlotGrid *self);
/* A step in (1) or out (-1), or 0 to fit the whole grid. */
void tc_slot_grid_zoom(TcSlotGrid *self, int direction);
/* Gives one slot a CSS class, and takes it from the rest; -1 for none. */
void tc_slot_grid_single_out(TcSlotGrid *self, const char *style, int number);
/* The slot that has the class, or -1. */
int tc_slot_grid_singled_out(const TcSlotGrid *self, const char *style);

/* Adds the keys, clicks and drag-and-drop. */
void tc_slot_grid_add_input(TcSlotGrid *self);

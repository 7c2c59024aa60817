/* Picks a view of the tab on show: with a button for each where there is room, and else from a menu. */
#pragma once

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(TcViewPicker, tc_view_picker, TC, VIEW_PICKER, AdwBin)

/* `stack` may be NULL. */
void tc_view_picker_set_stack(TcViewPicker *self, AdwViewStack *stack);

/* Keeps the text view that has the focus in step with its scrollbars. */
#pragma once

/* GTK 4.8 may draw right after a key, before a text view has scrolled to its cursor. The view then scrolls
 * while it is drawn, and GTK warns and leaves out the scrollbar. After this call, the view catches up before
 * each frame. It holds for the whole process. */
void tc_catch_up_with_typing(void);

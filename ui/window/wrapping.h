/* Wrapped text takes its height from its width, and never its width from its height. */
#pragma once

/* GTK's stacks, viewports and boxes also ask how narrow a child could be at the height that they have. Labels
 * and boxes answer by trial, one inside the other, which sets a sentence hundreds of times. After this call
 * they answer as they do for any height. It holds for the whole process. */
void tc_wrap_by_width_only(void);

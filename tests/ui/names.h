/* The check that a screen reader can name every control. */
#pragma once

/* Fails the test if a control that is on show, in any window, has no accessible name. */
void tc_assert_controls_named(void);

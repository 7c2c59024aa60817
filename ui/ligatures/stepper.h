/* Takes a typed text through TeX's lig/kern machine, a step at a time.
 *
 * Signal: "stepped", when another step is on show. */
#pragma once

#include "ligatures/scene.h"

G_DECLARE_FINAL_TYPE(TcStepper, tc_stepper, TC, STEPPER, GtkBox)

/* With NULL it lets go of the scene, but keeps its text and its place. */
void tc_stepper_show(TcStepper *self, const TcScene *scene);
/* Types the rule's pair, and goes to the step at which it applies. */
void tc_stepper_try(TcStepper *self, const TcLigatureRule *rule);
/* Stops at either end. */
void tc_stepper_move(TcStepper *self, int steps);
/* The ligature of the step on show, or NULL. */
const TcLigatureRule *tc_stepper_rule(const TcStepper *self);

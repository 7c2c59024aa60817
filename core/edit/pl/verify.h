/* Checks of a property list that was read again. */
#pragma once

#include "edit/pl/table.h"

/* The goal is a TcPlGoal. */
TcVerify tc_pl_verify;
/* A ligature from which TeX would never move on, or NULL. */
const TcLigKern *tc_pl_find_loop(const TcTfm *tfm);

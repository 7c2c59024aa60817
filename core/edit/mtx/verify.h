/* Whether an MTX file that was read again shows the intended change and no other. */
#pragma once

#include "edit/kerns.h"
#include "edit/plan.h"

/* The goal is a TcKernChanges. */
TcVerify tc_mtx_verify;
/* fontinst has only whole amounts. */
int tc_mtx_amount(const TcKernChange *change);

/* What whole processes cost. */
#pragma once

#include "support/support.h"

typedef struct {
    double wall, processor; /* in milliseconds */
    double peak;            /* in megabytes */
} TcCost;

/* Runs a program in the folder and adds to `cost`. `input` names a file there for standard input, or is NULL.
 */
void tc_cost_run(TcScratch *scratch, const char *const *arguments, const char *input, TcCost *cost);
/* Prints and gives the median times and the highest peak. */
TcCost tc_cost_report(const char *title, const TcCost *costs, gsize count);

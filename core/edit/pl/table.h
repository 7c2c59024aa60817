/* Changing some programs of a lig/kern table, and no others. Programs share their steps: several labels
 * may stand at one step, and a program may run or skip into the middle of another. */
#pragma once

#include "edit/pl/layout.h"
#include "edit/plan.h"

typedef struct {
    TcLigKern step;
    int origin; /* its index in the table, or TC_TFM_NONE if it is new */
    gboolean changed, removed;
} TcPlRule;

typedef struct {
    /* TcPlRule: all the steps that a program runs through, and then the new ones. NULL if it stays. */
    GArray *programs[TC_PL_PROGRAMS];
    int boundary_slot;
} TcPlGoal;

typedef struct {
    TcPlRule rule;
    int following; /* a node, or TC_TFM_NONE */
    guint gap;     /* a new node stands before the labels of this old step */
    guint users;   /* how many programs run through an old node */
    gboolean dead;
    int number; /* its index in the new table; for a dead node, that of the next old step's text */
} TcPlNode;

typedef struct {
    GArray *nodes; /* the old steps, and then the new ones */
    int first[TC_PL_PROGRAMS];
} TcPlTable;

int tc_pl_program(const TcTfm *tfm, int program);

/* Which of the changed programs are written anew at the end of the table, which needs no SKIP. The others
 * stay in their place, and copy only the shared steps that they must. */
typedef enum { TC_PL_MOVE_SHARED, TC_PL_MOVE_NONE, TC_PL_MOVE_ALL } TcPlMoving;

TcPlTable *tc_pl_table_new(const TcTfm *tfm, const TcPlGoal *goal, TcPlMoving moving);
void tc_pl_table_free(TcPlTable *table);
TcPlNode *tc_pl_table_node(const TcPlTable *table, guint index);
/* How many steps a live node passes over, or TC_TFM_NONE if it stops. */
int tc_pl_table_skip(const TcPlTable *table, const TcPlNode *node);
/* Whether a TFM file can hold every skip. */
gboolean tc_pl_table_fits(const TcPlTable *table);

/* write.c: the patches that turn the plan's table into this one. */
void tc_plan_write_table(TcPlan *plan, const TcPlLayout *layout, const TcPlTable *table, int boundary_slot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcPlTable, tc_pl_table_free)

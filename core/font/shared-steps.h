/* A font's lig/kern programs, laid out so that they share steps. */
#pragma once

#include "font/tfm.h"

typedef struct {
    const TcLigKern *rule; /* its `following` means nothing here */
    gboolean is_last;      /* otherwise the next in the table follows */
} TcSharedStep;

/* It points into its font. */
typedef struct {
    GArray *steps;
    /* The first step of each slot, even of an empty one, and then of the boundary; or TC_TFM_NONE. */
    int starts[TC_SLOT_COUNT + 1];
} TcSharedSteps;

TcSharedSteps *tc_shared_steps_new(const TcTfm *tfm);
void tc_shared_steps_free(TcSharedSteps *shared);

static inline const TcSharedStep *tc_shared_step(const TcSharedSteps *shared, guint index)
{
    return &g_array_index(shared->steps, TcSharedStep, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcSharedSteps, tc_shared_steps_free)

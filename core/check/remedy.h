/* A change to one file that mends a finding. */
#pragma once

#include "edit/edit.h"

/* It has intents, or else a replacement. */
typedef struct {
    const char *title; /* translated */
    TcSource *source;  /* the file to change, as it was checked */
    gboolean safe;     /* it needs no decision, so `check --fix` applies it */

    const TcIntent *intents;
    guint intent_count;
    guint start, end; /* these bytes give way to `replacement` */
    const char *replacement;
} TcRemedy;

/* The checked edit for a model of the remedy's file. A replacement is refused if the text has changed. */
TcEdit *tc_remedy_plan(const TcRemedy *remedy, TcModel *model, const TcReadOptions *options);
/* Makes the edits of remedies for one file, and takes those that are refused out of `remedies`. Gives the
 * file as it is after them. */
TcSource *tc_remedies_apply(GPtrArray *remedies, const TcReadOptions *options);

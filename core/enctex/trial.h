/* A text on its way through a table: its bytes, the tokens that TeX reads, and what \write makes of them. */
#pragma once

#include "base/limits.h"
#include "enctex/write.h"

typedef struct {
    TcTableToken token;
    guint line;          /* from 0 */
    guint start, length; /* of the bytes that it took; a line's end is none of them */
    guint written_start, written_length;
    const TcRule *input, *output; /* either may be NULL */
    gboolean ends_line;           /* it is the end of the line, which \write adds by itself */
    char *problem;                /* why its bytes have no meaning in the table, or NULL */
    GBytes *undecoded;            /* with a problem, the sequence that lacks a rule */
} TcTrialStep;

typedef struct {
    const TcByteTable *table; /* borrowed */
    GBytes *text;
    GArray *steps;       /* TcTrialStep */
    GByteArray *written; /* each line ends in LF */
} TcTrial;

TcTrial *tc_trial_new(const TcByteTable *table, GBytes *text, TcWriteLevel level);
void tc_trial_free(TcTrial *trial);
/* Whether the step is written as the bytes that it was read from. */
gboolean tc_trial_step_survives(const TcTrial *trial, const TcTrialStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcTrial, tc_trial_free)

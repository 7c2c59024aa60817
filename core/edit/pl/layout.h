/* Where the parts of a property list's lig/kern table stand in its text. */
#pragma once

#include "font/tfm.h"

/* Programs are numbered by their slot, and this is the one for the start of a word. */
enum { TC_PL_START = TC_SLOT_COUNT, TC_PL_PROGRAMS };

/* A span has no source where the file lacks the thing. */
typedef struct {
    TcSpan span;
    int skip; /* TC_TFM_NONE for STOP */
} TcPlJump;

typedef struct {
    TcFix units;
    TcSpan table;           /* "(LIGTABLE" of the first table */
    TcSpan first_character; /* its "(CHARACTER" */
    TcSpan labels[TC_PL_PROGRAMS];
    TcSpan spellings[TC_SLOT_COUNT]; /* "C a" or "O 141", as the slot's CHARACTER has it */
    GArray *jumps;                   /* a TcPlJump for each step */
} TcPlLayout;

TcPlLayout *tc_pl_layout_read(const TcTfm *tfm);
void tc_pl_layout_free(TcPlLayout *layout);

/* The property with any comment after it on its line, and the whole line if nothing else is there. */
TcSpan tc_pl_extent(TcSpan property);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcPlLayout, tc_pl_layout_free)

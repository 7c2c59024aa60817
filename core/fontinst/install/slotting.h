/* Which glyph has which slots. The first pass over an encoding decides that, and later passes ask. */
#pragma once

#include "fontinst/language.h"

enum { TC_LEFT_BOUNDARY = G_MININT };

typedef struct TcAssignment TcAssignment;

struct TcAssignment {
    int slot;
    gboolean is_boundary; /* the name stands for the end of a word, and not for the slot's character */
    TcAssignment *next;
};

struct TcSlotting {
    gboolean decided; /* the first pass is over */
    TcArena *arena;
    GHashTable *assignments; /* a name to its first TcAssignment */
    int boundary;            /* the first slot that was made the right boundary, or -1 */
    /* For multislot.sty: a slot's number to the place, among all items, of the one that has it. */
    GHashTable *claims;
    guint items;
};

TcSlotting *tc_slotting_new(void);
void tc_slotting_free(TcSlotting *slotting);
/* The last slot of the glyph, which is the one that a ligature gives, or -1. */
int tc_slotting_find(const TcSlotting *slotting, const char *glyph);

/* These two are for the encoding commands, and do nothing unless a font is being made. */
/* FALSE if another item of the encoding has this slot, and this one is to be skipped. */
gboolean tc_slotting_claim(TcFontinst *fontinst, int slot);
void tc_slotting_assign(TcFontinst *fontinst, const char *glyph, int slot, gboolean is_boundary);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcSlotting, tc_slotting_free)

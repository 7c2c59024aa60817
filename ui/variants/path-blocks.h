/* A search path while it is rearranged: its blocks, and after them usual ones that it lacks. */
#pragma once

#include "latex/relenc.h"

typedef struct {
    const char *notation; /* as edit/latex/blocks.h has it */
    const char *prefix;   /* what it is for the font */
    const char *meaning;
} TcListedBlock;

typedef struct {
    GArray *all; /* TcListedBlock */
    guint used;
    TcNfssName font;
    TcArena *arena;
} TcBlockList;

/* It keeps nothing of `font`. */
TcBlockList *tc_block_list_new(const TcFontVariants *font);
void tc_block_list_free(TcBlockList *list);

const TcListedBlock *tc_block_list_get(const TcBlockList *list, guint index);
/* Adds a spare block at the end. FALSE unless `notation` is one block. */
gboolean tc_block_list_add_spare(TcBlockList *list, const char *notation);
/* Makes the block the path's at `to`, or with -1 the first spare one. */
void tc_block_list_move(TcBlockList *list, guint from, int to);
/* Where a spare block belongs: before those that serve more fonts. */
guint tc_block_list_place_for(const TcBlockList *list, guint index);
/* The path, for TC_EDIT_SET_PATH. */
char *tc_block_list_spell(const TcBlockList *list);

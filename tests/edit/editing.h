/* What the tests of edits share. */
#pragma once

#include "edit/edit.h"
#include "support/support.h"

/* clang-format off */
#define SET_GLYPH(number, name) {.operation = TC_EDIT_SET_GLYPH, .slot = (number), .glyph = (name)}
#define CLEAR(number) {.operation = TC_EDIT_CLEAR_SLOT, .slot = (number)}
#define MOVE(from, to) {.operation = TC_EDIT_MOVE_SLOT, .slot = (from), .target = (to)}
#define SWAP(one, other) {.operation = TC_EDIT_SWAP_SLOTS, .slot = (one), .target = (other)}
#define SET_LIGATURE(number, kind, after, result) \
    {.operation = TC_EDIT_SET_LIGATURE, .slot = (number), .op = (kind), .next = (after), .glyph = (result)}
#define REMOVE_LIGATURE(number, after) \
    {.operation = TC_EDIT_REMOVE_LIGATURE, .slot = (number), .next = (after)}
#define COMMENT(number, text) {.operation = TC_EDIT_SET_COMMENT, .slot = (number), .comment = (text)}
/* clang-format on */

TcModel *tc_editing_read(TcKind kind, const char *text);
char *tc_editing_text(const TcModel *model);
/* Plans the edit, and checks what holds for every plan: a refusal is one error with no patches, and otherwise
 * the patches give the result and their inverse gives the old bytes. */
TcEdit *tc_editing_plan(TcModel *model, const TcIntent *intent);
/* Replaces `*model` by the result. A refusal fails the test. */
void tc_editing_apply(TcModel **model, const TcIntent *intent);
void tc_editing_assert_text(const TcModel *model, const char *expected);
